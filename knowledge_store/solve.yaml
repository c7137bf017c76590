# Advice on writing a solution, and on repairing one.
# `signs` show its use: in a draft's code, or in a repair's changed lines and reason.

- id: widen-before-multiplying
  summary: Work out each quantity's largest value, and widen operands rather than results.
  tags: [math, implementation, number theory]
  when: ['64-bit|long long', ['10\^(9|1[0-8])\b(?! ?\+)', '\b(sum|product|total|area|cost)\b']]
  signs: ['\b1LL\s*(\*|<<)|\b0LL\b|__int128|\((long long|ll)\)\s*\w']
  detail: >-
    `long long x = a * b` still overflows when a and b are int: write `1LL * a * b`, `1LL << k` and `accumulate(..., 0LL)`.
    Past 9 * 10^18 use __int128, or compare by division.
- id: keep-residues-in-range
  summary: Reduce after every product and subtraction, and never compare or divide residues.
  tags: [combinatorics, math, dp, number theory]
  when: ['998244353|1000000007|10\^9 ?\+ ?[79]|(print|output|answer|it|number)[^.]{0,40} modulo']
  signs: ['%=?\s*(mod|md|1000000007|998244353)\b']
  detail: >-
    Copy the modulus from the statement, reduce inputs before multiplying, and add the modulus after subtracting. Divide by
    an inverse, which Fermat gives only for a prime modulus and a non-multiple of it. Return 0 from C(n, k) when k < 0 or k > n.
- id: reset-only-what-was-used
  summary: Give each test case fresh state of its own size, and read all its input before answering.
  tags: [implementation, graphs, dp]
  when: ['sum of [^.]{0,30}(over|across|in|for) all (the )?test']
  signs: [['\bsolve\w*\s*\(\s*\)\s*\{', 'vector\s*<'], '\.(assign|clear)\s*\(']
  detail: >-
    Declare vectors inside solve(), since a memset of the maximum size costs t times that size. If a case passes alone but
    fails after another, look for a global that is not reset or a return before the case's input is consumed.
- id: fast-input-and-output
  failures: [TLE]
  summary: Untie the streams, and write '\n' instead of endl.
  tags: [implementation, data structures]
  when: [['quer(y|ies)', 'size:large'], 'fast (input|i/o)']
  signs: ['sync_with_stdio|stdin\.(buffer|readline)']
  detail: >-
    Call `ios::sync_with_stdio(false); cin.tie(nullptr);` and then never mix in scanf or printf. Read reals that have a fixed
    number of decimals as text, and scale them to integers.
- id: flush-and-obey-the-judge
  summary: Flush after each query, and stop at once on the judge's error reply.
  tags: [interactive]
  when: ['interactive problem|problem is interactive|tag:interactive']
  signs: ['flush', ['\bendl\b', '["'']\?']]
  detail: >-
    Send every query through one function that flushes, counts, remembers answers and exits on -1 or end of input. Read any
    confirmation that follows a final answer. A timeout with no CPU time used means that both sides are waiting.
- id: state-the-search-invariant
  summary: Keep one end of a binary search known to be false and the other known to be true.
  tags: [binary search, ternary search]
  when: ['tag:(binary|ternary) search']
  signs: [['\w+\s*-\s*\w+\s*>\s*1\s*\)|\w+\s*\+\s*1\s*<\s*\w+\s*\)|\(\s*\w+\s*-\s*\w+\s*\)\s*/\s*2', '\bmi?d?\b']]
  detail: >-
    Loop while hi - lo > 1 with mid = lo + (hi - lo) / 2, and prove that the first hi is feasible. Leave the check as soon as
    a running total passes its target, or it will overflow. On reals run a fixed 100 rounds.
- id: mark-unreachable-states
  summary: Start impossible DP states at a sentinel, and never make a transition from one.
  tags: [dp, shortest paths]
  when: [['tag:(dp|shortest paths)', '(minimum|maximum|minimal|maximal|largest|smallest) (possible )?(total|cost|sum|number|time)']]
  signs: ['\b(neg_?)?inf\w*\b|LLONG_M(AX|IN)|\b[1-4]e18\b|=\s*-\s*\d{9,}']
  detail: >-
    Zero is a wrong default when values may be negative or a count must be exact. Pick an infinity above every real answer
    whose double still fits, such as 2e18 for long long. Clear the next layer of a rolling table, and run 0/1 knapsack capacities downwards.
- id: count-the-bytes
  failures: [MLE]
  summary: Multiply out every large allocation, and shrink the largest one first.
  tags: [dp, data structures, strings]
  when: ['memory limit is|unusual memory', ['tag:dp', '\b[5-9]000\b']]
  signs: ['\[\s*\w+\s*&\s*1\s*\]|\bu?int(8|16)_t\b|\bbitset\b|swap\s*\(\s*(dp|cur|prev)|rolling']
  detail: >-
    256 MB holds about 6 * 10^7 ints or 3 * 10^7 long longs; a set or map entry takes about 48 bytes and an empty deque over
    500. Keep two DP layers, store choices as bytes, and hold trie children as int indices in one pool.
- id: avoid-attackable-tables
  summary: Prefer sorting, coordinate compression or std::map to a default unordered_map.
  tags: [hashing, data structures, sortings]
  when: [['distinct (values|numbers|elements)|number of occurrences|same value|equal (elements|numbers)', '10\^9', 'size:large']]
  signs: ['(?<!unordered_)\bmap\s*<|splitmix|custom_hash|\bunique\s*\(']
  detail: >-
    Integer keys that are multiples of the bucket count make each operation linear. If a hash table is needed, mix keys with
    a seed taken from the clock; reserve() alone only changes which keys are bad.
- id: randomise-the-string-hash
  summary: Hash modulo the prime 2^61 - 1 with a base drawn at run time.
  tags: [hashing, strings]
  when: [['tag:hashing', 'string']]
  signs: ['<<\s*61\b|2305843009213693951', ['mt19937|random_device', 'hash|\bbase\b']]
  detail: >-
    Wrapping at 2^64 fails for every base, and one 30-bit modulus collides by chance among 10^5 strings. Map letters to values
    from 1, and use the prefix or Z function instead where it is enough.
- id: strict-comparators
  summary: A comparator must be false for equal items, and must break ties as the statement does.
  tags: [sortings, greedy, data structures]
  when: [['tag:sortings', 'in case of a tie|\bties?\b|if (there are )?(several|two)[^.]{0,50}(same|equal)|sorted by']]
  signs: ['\btie\s*\(\s*\w+[.\[]|operator\s*<\s*\(', 'sort\s*\([^;]*\[&?\]']
  detail: >-
    `<=` can make std::sort run off the array. Compare tuples, cross-multiply fractions with positive denominators, and add the
    index to a set's key so that equal items are not merged.
- id: settle-each-vertex-once
  summary: Mark BFS vertices when they are pushed, and skip stale Dijkstra entries when popped.
  tags: [graphs, shortest paths, dfs and similar]
  when: ['tag:shortest paths', 'breadth-first-search|dijkstra']
  signs: ['(!=|>)\s*d\w*\[\w+\]\s*\)\s*continue', ['\bqueue\s*<', '(vis|seen|dist)\w*\[']]
  detail: >-
    Use a min-heap of long long distances with `if (d != dist[v]) continue;`. Start from every component unless connectivity
    is promised, and skip the parent edge by its id when parallel edges are allowed.
- id: walk-deep-trees-in-order
  summary: Replace deep recursion by a BFS order that is processed backwards.
  tags: [trees, dfs and similar, dsu]
  when: [['\btree\b', 'vert(ex|ices)|nodes?\b|tag:trees', 'size:large']]
  signs: [['\border\b', '\bpar(ent)?\w*\[']]
  detail: >-
    A path of 10^6 vertices overflows a small stack and counts against memory. Record parents and an order, fold children into
    parents in reverse, and always merge the smaller container into the larger by swapping first.
- id: stay-in-integers
  summary: Keep exact questions out of floating point.
  tags: [geometry, math, number theory]
  when: [['tag:geometry', 'integer', '\A(?![\s\S]*(absolute|relative) error)'], 'perfect square|square root']
  signs: ['sqrtl|isqrt|__lg\b|\bcross\s*\(|\bdist2|\bnorm2']
  detail: >-
    Compare squared distances and signs of cross products, correct sqrtl's result by stepping, and use __lg or a loop in place
    of log2 and pow. Division truncates towards zero, so floors and ceilings of negative values need a correction.
- id: print-reals-in-full
  summary: Compute in long double and print with fixed and setprecision(12).
  tags: [geometry, probabilities, math]
  when: ['(absolute|relative) (or \w+ )?error|digits after the decimal|decimal places']
  signs: ['setprecision\s*\(\s*(9|1\d)|\.(9|1\d)L?f']
  detail: >-
    The default six significant digits miss a 1e-6 tolerance. Clamp the arguments of sqrt and acos, prefer atan2, and avoid
    subtracting nearly equal large values. If the statement fixes the number of decimals, print exactly that many.
- id: compose-lazy-tags-in-order
  summary: Write down a segment tree's identity, merge, apply and compose before coding it.
  tags: [data structures, divide and conquer]
  when: [['quer(y|ies)', '(add|assign|increase|set|replace|multiply)[^.]{0,60} (segment|range|l ?≤ ?i ?≤ ?r)', 'tag:data structures'], 'lazy-segment-tree']
  signs: ['\blazy|\bpush(_?down)?\s*\(\s*int|\bcompose\b']
  detail: >-
    An assignment cancels a pending addition, an addition to a sum is scaled by the length, and "no tag" must differ from
    "assign 0". Push before each descent, recompute after it, and keep to half-open ranges throughout.
- id: find-the-hidden-linear-step
  failures: [TLE]
  summary: When a sound algorithm is too slow, look for a linear operation inside its loop.
  tags: [data structures, strings, implementation]
  signs: ['by (value|reference)|\bcop(y|ies|ied)\b|substr|linear|const [\w:<>]+\s*&']
  detail: >-
    The usual ones are a container passed by value, s = s + c, substr, erase at the front, std::lower_bound on a set and
    multiset::count. If there is none and the time is over three times the limit, change the algorithm rather than tune it.
- id: cut-the-constant
  failures: [TLE]
  summary: Within twice the time limit, change the memory layout and the arithmetic, not the idea.
  tags: [dp, matrices, fft, bitmasks]
  signs: ['constexpr|\bbitset\b|precomput|cache|constant factor|-=\s*mod\b']
  detail: >-
    Make the inner loop run along the last index of a flat array, make the modulus constexpr, and replace % after an addition
    by a conditional subtraction. Precompute powers and inverses, and turn a boolean DP into bitset shifts.
- id: trace-the-smallest-failure
  failures: [WA]
  summary: Work the smallest failing input from the statement, and find the first value that differs.
  tags: [implementation, greedy, constructive algorithms]
  signs: ['\btrac(e|ing)\b|on (the |this )?input|for n\s*=\s*\d|instead of -?\d']
  detail: >-
    If the code does what was meant and the answer is still wrong, the idea is wrong: rewrite it, and never add a case for
    that input. An answer better than the expected one breaks a constraint; a worse one misses an option.
- id: large-only-failures
  failures: [WA, RE]
  summary: A program that fails only on large inputs has a wrong type or size, not a wrong idea.
  tags: [implementation, math, data structures]
  signs: ['overflow|too small|out of (range|bounds)|recursion depth']
  detail: >-
    A negative or wild answer points to overflow or a small infinity. A crash points to an array sized by the wrong bound
    (2m edges, 4n tree nodes, the largest value + 1) or to recursion depth.
- id: walk-the-degenerate-inputs
  failures: [WA, RE]
  summary: Run the code mentally on n = 1, equal values, zero and the impossible case.
  tags: [implementation, greedy, two pointers, strings]
  when: ['case-analysis|corner case']
  signs: ['edge case|n\s*==?\s*[01]\b|\bempty\b|all (equal|negative|zero)']
  detail: >-
    Guard each back(), top() and a[i - 1], cast size() to int before subtracting, and handle the last run after the loop ends.
    Remove one copy from a multiset with erase(find(x)).
- id: match-the-output-contract
  failures: [OLE]
  summary: Check a construction against every output rule before printing it.
  tags: [constructive algorithms, implementation, graphs]
  when: [['tag:constructive', '(print|output) any|any of them']]
  signs: ['output (format|rule|limit)|1-based|original ind|extra output']
  detail: >-
    Print the count before the list, restore original 1-based indices after sorting, and stay within the limits on values and
    operations. Copy words such as Yes and IMPOSSIBLE letter for letter, and print nothing else.
- id: mend-the-first-compile-error
  failures: [CE]
  summary: Fix only the first compiler error, since later ones mostly follow from it.
  tags: [implementation]
  signs: ['compil|undeclared|not declared|no matching|#include']
  detail: >-
    Common causes are min or max on mixed int and long long, a global named y1, rank, size or data, a recursive lambda without a
    return type, and C++20 calls such as contains or popcount under C++17.
- id: size-the-flow-network
  summary: Number a network's vertices with named offsets, and add edges through one function.
  tags: [flows, graph matchings, 2-sat]
  when: ['tag:(flows|graph matchings|2-sat)']
  signs: [['add_?edge', '\bcap\w*|\bflow\b|clause']]
  detail: >-
    Give each edge a reverse with zero capacity and negated cost, split a vertex that has a capacity, and keep Dinic's
    current-edge pointers. For 2-SAT add both implications of each clause.
