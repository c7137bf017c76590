# Families of simple reference solvers, and hints for generating tests.
# `signs` show their use: a family's in the reference, and a hint's in the generator.

- id: nested-enumeration
  kind: family
  summary: Loop over every pair, triple or subarray, and test the definition directly.
  tags: [brute force, two pointers, data structures, math]
  when: ['\bpairs?\b|triple|subarray|subsegment|in a row|consecutive']
  signs: ['\bfor\b[^\n]*\n?[^\n]*\bfor\b|\bcombinations\s*\(']
  detail: >-
    Write one loop for each quantifier in the statement, and recompute the property from scratch in a function of its own.
    Use no sorting, pruning or prefix trick that would need a proof.
- id: subset-enumeration
  kind: family
  summary: Try every subset as a bit mask, and keep or count those that are allowed.
  tags: [bitmasks, greedy, dp, meet-in-the-middle, 2-sat]
  when: ['subset|subsequence|choose some|select some']
  signs: ['<\s*\(?\s*1(LL|u)?\s*<<|range\s*\(\s*(1,\s*)?(1\s*<<|2\s*\*\*)|\bcombinations\s*\(']
  detail: >-
    Keep `allowed(mask)` apart from `value(mask)`, and decide from the statement whether the empty set counts. It reaches about
    20 items; for a partition of a sequence, let the mask choose the cut points.
- id: permutation-enumeration
  kind: family
  summary: Try every order or assignment, and score each by the statement's rules.
  tags: [greedy, sortings, schedules, graph matchings, combinatorics]
  when: ['permutation|any order|rearrange|reorder']
  signs: ['permutation']
  detail: >-
    Permute indices when equal items are distinct and sorted values when they are not. It reaches about 9 items, and meets the
    lexicographically smallest optimum first if only strict improvements are kept.
- id: backtracking-construction
  kind: family
  summary: Fill positions one at a time with every value, and check the finished object.
  tags: [constructive algorithms, combinatorics, brute force, flows]
  when: ['(print|output) any|any of them|(number of|how many) (different |distinct |possible |such |valid )*(ways|arrays|sequences|permutations|strings|subsets|subsequences|colou?rings|trees)']
  signs: ['backtrack|\bproduct\s*\(', '\b(rec|go|dfs|fill|place|search)\w*\s*\(\s*\w+\s*\+\s*1']
  detail: >-
    Prune only on a rule that is already broken, so that "impossible" is proved by exhaustion. When counting distinct results,
    put their canonical forms in a set.
- id: state-space-search
  kind: family
  summary: Breadth-first search over whole configurations, with the statement's operations as edges.
  tags: [shortest paths, greedy, constructive algorithms, strings]
  when: ['minimum number of (operations|moves|steps|swaps)']
  signs: [['queue|deque', 'seen|visited|dist']]
  detail: >-
    Use the whole array or string as the key, and apply every legal operation; use Dijkstra if costs differ. Where values can
    grow without end, cap them well beyond the input's range and see that doubling the cap changes nothing.
- id: memoised-search
  kind: family
  summary: Recurse over every legal move, and remember results by the full state.
  tags: [dp, dfs and similar, brute force]
  signs: ['memo|cache']
  detail: >-
    Key a map by everything that remains, without compressing it, since the compression is what a fast solution gets wrong.
    Clear it between test cases. If moves can return to a state, search breadth-first instead.
- id: top-down-dp
  kind: family
  summary: Write the plain recurrence with every transition tried in a loop.
  tags: [dp, divide and conquer, matrices, fft]
  signs: ['memo|cache|\bdp\b']
  detail: >-
    Accept an extra factor of n rather than use monotonicity, a hull or a transform. Keep a separate "computed" flag and an
    explicit "impossible" value. It reaches sizes in the hundreds, where exponential references cannot go.
- id: all-paths
  kind: family
  summary: Walk every simple path by depth-first search, and evaluate each one whole.
  tags: [graphs, trees, shortest paths, dfs and similar]
  signs: ['\b(dfs|walk)\w*\s*\(']
  detail: >-
    Check whether the statement allows a vertex or an edge to repeat; if so, bound the walk's length instead. In a tree, find each
    query's one path by a fresh search, which reaches a few thousand vertices.
- id: relax-until-stable
  kind: family
  summary: Apply every local rule again and again until nothing changes.
  tags: [shortest paths, graphs, dsu]
  signs: ['changed|relax|floyd|bellman']
  detail: >-
    Bellman-Ford, Floyd-Warshall and label spreading depend on no visiting order. For bridges, cut vertices or connectivity under
    changes, remove the item and flood-fill again.
- id: direct-simulation
  kind: family
  summary: Carry out the process one step at a time, exactly as it is told.
  tags: [implementation, schedules, expression parsing, math]
  signs: ['simulat|\b(tick|step|turn)s?\b']
  detail: >-
    Advance by one tick or one unit, and skip no cycles. Compute simultaneous changes from a copy of the old state, and follow
    the statement's order for ties.
- id: plain-array-queries
  kind: family
  summary: Keep the data in a plain array, and serve each update and query with a loop.
  tags: [data structures, trees, dsu]
  when: ['quer(y|ies)']
  signs: ['\bquer(y|ies)\b|\bq\s*--|range\s*\(\s*q\s*\)']
  detail: >-
    Copy the array for each version, and climb parent links for ancestors. With n * q up to 10^8 this checks inputs large enough
    to exercise a tree's deeper levels.
- id: answer-scan
  kind: family
  summary: Try every possible answer in order, and test each by its definition.
  tags: [binary search, number theory, ternary search, chinese remainder theorem]
  signs: ['\bfor\s*\(?\s*(int |long long )?(ans|answer|x|candidate)\b|\bcount\s*\(\s*[01]\s*\)']
  detail: >-
    Assume neither monotonicity nor convexity. Use trial division and unbounded integers, and take the modulus only at the end;
    keep values small, since they rather than n set the cost.
- id: game-tree-search
  kind: family
  summary: Play out every move for both players with memoised minimax.
  tags: [games, dp]
  when: [['optimally', '\bwins?\b|winner|player']]
  signs: ['\bwins?\b|minimax|winning']
  detail: >-
    Use the whole position and the player to move, with no Grundy theory, and take from the statement who wins when no move is
    left. If positions can repeat, label wins and losses until stable, and call the rest draws.
- id: exact-outcome-enumeration
  kind: family
  summary: Enumerate every random outcome with its exact probability.
  tags: [probabilities, combinatorics]
  when: ['probabilit|expected (value|number)']
  signs: ['Fraction|\bprob']
  detail: >-
    Sum Python Fractions and convert to a real or a residue only when printing. For a process that may not end, solve the linear
    equations of its states; never sample.
- id: substring-enumeration
  kind: family
  summary: Cut out every substring or subsequence, and compare them as strings.
  tags: [strings, string suffix structures, hashing]
  when: ['substring']
  signs: ['substr\s*\(|\[\s*\w+\s*:\s*\w+']
  detail: >-
    Use sets of real strings, slicing and reversal, with no hash of your own. Count overlapping occurrences by testing each start,
    because Python's str.count skips them.
- id: exact-geometry-candidates
  kind: family
  summary: Try every line, circle or polygon that two or three input points define, in exact arithmetic.
  tags: [geometry, brute force]
  signs: ['\bcross\b|Fraction']
  detail: >-
    Test each candidate against all points with integer cross products or Fractions. For areas of axis-parallel shapes on small
    coordinates, paint unit cells.

- id: tiny-values-force-ties
  kind: hint
  summary: Draw most small tests from two to four distinct values.
  tags: [greedy, sortings, two pointers, dp]
  when: [['tag:(sortings|two pointers)', 'array|sequence|integers a', '\A(?!.*tag:(graphs|geometry))']]
  signs: ['(randint|next)\s*\(\s*[01]\s*,\s*[1-4]\s*\)|\bties\b|all.equal']
  detail: >-
    Wide random values almost never tie, so they miss every wrong < or <=. Choose the value range afresh for each test, apart from
    the size, and make a few tests with all values equal.
- id: exhaust-the-smallest-sizes
  kind: hint
  summary: List every input of the smallest sizes before sampling larger ones.
  tags: [constructive algorithms, games, math, brute force]
  when: [['tag:(games|constructive)', 'binary string|permutation|(single|one) integer n']]
  signs: ['\bproduct\s*\(|next_permutation|permutations\s*\(|exhaust']
  detail: >-
    All binary strings up to length 8 and all permutations up to 5 are cheap, and hold most exceptions to a pattern. Pack them into
    one input when the format has test cases.
- id: plant-a-solution
  kind: hint
  summary: Build inputs from a hidden answer, so that both YES and NO are common.
  tags: [constructive algorithms, 2-sat, graph matchings, flows]
  when: [['(print|output) "?(no|-1|impossible)\b', 'tag:(2-sat|flows|graph matchings)'], ['(print|output) "?(no|-1|impossible)\b', 'tag:constructive', 'restore|recover|reconstruct|given (an? )?(array|matrix|sequence|graph)']]
  signs: ['plant|hidden|secret']
  detail: >-
    Random inputs are nearly all NO, which a constant program passes. Make the answer first and derive the input, then change one
    element for a near miss, unless the statement promises that an answer exists.
- id: few-items-extreme-values
  kind: hint
  summary: Pair the smallest sizes with values at both ends of their range.
  tags: [math, number theory, binary search, geometry]
  when: [['10\^(9|1[0-8])\b(?! ?\+)', '\b(sum|product|total|area|cost)\b'], '10\^1[2-8]']
  signs: ['extreme|choice\s*\(\s*\[[^\]]*(max|10\s*\*\*)|\bmax\w*\s*-\s*1\b']
  detail: >-
    Three values near the maximum show overflow while a brute force can still give the answer. Include the minimum, zero, -1 and
    maximum - 1 where they are legal.
- id: vary-the-tree-shape
  kind: hint
  summary: Generate paths, stars, caterpillars and binary trees, then relabel them.
  tags: [trees, dfs and similar, dsu]
  when: [['\btree\b', 'vert(ex|ices)|nodes?\b|tag:trees']]
  signs: ['\bstar\b|caterpillar|bamboo|\bchain\b']
  detail: >-
    A uniformly random parent gives only logarithmic depth; choose it among the last few vertices for deep trees. Shuffle labels,
    edge order and endpoints unless the format fixes them.
- id: use-every-graph-freedom
  kind: hint
  summary: Include each graph feature that the statement does not forbid.
  tags: [graphs, shortest paths, flows, dsu]
  when: [['\bgraph\b|\broads\b', '\bm (\w+ )?(edges|roads)']]
  signs: ['self.loop|parallel|disconnected|components|isolated']
  detail: >-
    Try no edges, several components, an unreachable target, loops, parallel edges of different weights and zero weights. Where
    connectivity is promised, start from a spanning tree rather than reject samples.
- id: repetitive-strings
  kind: hint
  summary: Use one or two letters, short periods and palindromes.
  tags: [strings, string suffix structures, hashing]
  when: [['substring|palindrom|prefix|suffix', 'string', 'tag:(string|hashing)']]
  signs: ['period|palindrom|fibonacci|["'']ab["'']|\[ab\]']
  detail: >-
    Random text over 26 letters has no long matches. Repeat a short block and change one letter, use Fibonacci words, and cut
    patterns out of the text itself; include the alphabet's last letter.
- id: queries-that-overlap
  kind: hint
  summary: Run many updates and queries over a very short array.
  tags: [data structures, divide and conquer]
  when: [['quer(y|ies)', 'types?\b|update', 'tag:data structures']]
  signs: ['overlap|whole range']
  detail: >-
    With n near 8 and 50 operations, updates of different kinds pile up on the same cells. Include single cells and the whole range,
    and track the state so that each removal is legal.
- id: mixed-test-cases
  kind: hint
  summary: Put a large case before a small one, and an early NO before a YES.
  tags: [implementation]
  when: ['number of test cases|multiple test cases']
  signs: ['(large|big) case|many (tiny|small)|partition']
  detail: >-
    That exposes state that is not reset and input that is not consumed. Split a bound on the sum both ways: one case of full size,
    and the greatest number of tiny ones.
- id: numbers-with-structure
  kind: hint
  summary: Choose primes, prime powers, squares and neighbours of powers of two.
  tags: [number theory, bitmasks, math]
  when: ['\bgcd\b|\blcm\b|divisor|\bprimes?\b|coprime|bitwise|\bxor\b']
  signs: ['prime|720720|powers? of two']
  detail: >-
    Random numbers are mostly coprime and have half their bits set. Multiply a few small primes for shared factors, and include 1,
    2^k - 1, 2^k, 720720 and multiples of the modulus.
- id: crowded-small-grid
  kind: hint
  summary: Place points on a grid of about 5 by 5, so that degenerate positions are the rule.
  tags: [geometry]
  when: [['tag:geometry', 'points|polygon|segments']]
  signs: ['collinear|degenerate|small grid']
  detail: >-
    Collinear triples, vertical lines and touching ends then occur by themselves; filter out only what the statement forbids. Scale
    and shift the same figure to the coordinate bounds to test precision.
- id: hidden-values-at-the-edges
  kind: hint
  summary: Give the interactor secrets at the first, last and middle positions.
  tags: [interactive, binary search]
  when: ['interactive problem|problem is interactive|tag:interactive']
  signs: [['secret|hidden', 'first|last|edge']]
  detail: >-
    The worst query count comes at the largest n and just past a power of two. Try every secret for the smallest n, where a limit
    written in terms of n is tightest.
