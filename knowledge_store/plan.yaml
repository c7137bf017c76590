# Planning strategies: ways to get from a statement to an algorithm.
# `signs` are regular expressions: one found in the plan shows that the item was used. Of an inner list, all must be found.
# `when` are those of which one must be in the problem for the item to be given: see docs/knowledge.md.

- id: read-the-bounds-first
  summary: Let the largest bounds choose the complexity before choosing an algorithm.
  tags: [brute force, implementation]
  when: [['size:tiny', 'tag:(brute force|bitmasks)'], ['size:tiny', 'minimum|maximum|number of']]
  signs: ['\b(since|as|because) \w+ (is|are) (small|tiny|at most|only)', '(bounds?|limits?|constraints?) (allow|permit|(is|are) small)', 'small enough']
  detail: >-
    At 10^8 steps a second, n <= 11 allows n!, 22 allows 2^n * n, 40 a meet in the middle, 500 n^3, 5000 n^2 and 10^6
    n log n, while 10^9 or more wants a root, a logarithm or a formula. An oddly small bound (k <= 20, values <= 100)
    is usually the dimension to enumerate. With many test cases, use the bound on the sum if there is one, else multiply by t.
- id: find-the-invariant
  summary: For "can these operations reach that state", find what no operation changes.
  tags: [constructive algorithms, math, greedy]
  when: [['operations?\b|moves?\b', 'any number of times|(zero or more|several|arbitrary number of) (times|operations)', 'possible to|whether|can (you|be)']]
  signs: ['invariant|parity.argument|never changes|is preserved']
  detail: >-
    Test the sum, alternating sum, XOR, gcd, colour counts and inversion parity, and rewrite the operation on the
    difference or prefix array, where it is often a swap. Then argue that the invariant is also sufficient, and list the
    tiny sizes where it is not.
- id: tabulate-small-cases
  summary: For games and one-number inputs, brute-force small cases and read off the pattern.
  tags: [games, math, constructive algorithms, brute force]
  when: [['optimally', '\bwins?\b|winner'], 'tag:games', ['(only|single) line[^.]* (single|one|only) (positive )?integer', 'tag:(constructive|games)']]
  signs: [['small (cases|sizes|n\b)', 'pattern|period|brute|tabulat']]
  detail: >-
    Print winners, Grundy values or optimal constructions for the first few dozen sizes, and look for a period, a parity or
    powers of two. Confirm the guess on sizes that did not suggest it, and keep the early exceptions as special cases.
- id: search-the-answer
  summary: Turn "minimise the maximum", a k-th value or a best average into a monotone yes/no test.
  tags: [binary search, greedy]
  when: ['minimi[sz]e the maxim|maximi[sz]e the minim|(maximum|largest)[^.]{0,40} as small as possible', ['tag:binary search', '(minimum|maximum|smallest|largest|minimal|maximal) (possible )?\w+|k-th'], 'binary-search-on-answer']
  signs: ['(binary.search|bisect)\w*.(on|over|for).(the.)?(answer|value|result|time)', ['binary.search', 'feasib|monoton']]
  detail: >-
    Say why feasibility of x implies feasibility of x + 1, then design the linear check. For a median map items to +1
    and -1; for a ratio subtract x times the denominator and ask for a non-negative sum.
- id: swap-two-neighbours
  summary: Derive the sorting order from the cost of swapping two adjacent items.
  tags: [greedy, sortings, schedules]
  when: [['in any order|(choose|chooses) the order|reorder|rearrange', 'minimi[sz]e|maximi[sz]e|(minimum|maximum) (possible )?(total|sum)', 'tag:sortings'], 'exchange-argument']
  signs: ['exchange.argument', ['swap', 'adjacent|neighbo', 'sort']]
  detail: >-
    Write the cost of (i, j) and of (j, i), and rearrange until each side's key depends on one item. If only a subset is
    to be chosen, sort by that key and run a knapsack over the order. If no swap argument closes, plan a DP instead.
- id: take-then-regret
  summary: Accept every item in order, and undo the worst one through a heap when a constraint breaks.
  tags: [greedy, data structures, schedules]
  when: [['deadline|refuel|\bbuy\b[^.]*\bsell\b', 'tag:(greedy|data structures)'], 'regret-greedy']
  signs: ['regret', ['heap|priority.queue', 'undo|evict|(drop|remove|pop|discard) the (worst|largest|smallest|cheapest)']]
  detail: >-
    This fits deadlines, refuelling, buying and selling, and keeping prefix sums non-negative. Where a choice blocks its
    neighbours, push back an item whose value is the gain from reversing that choice.
- id: smallest-sufficient-state
  summary: Define the DP state as exactly what the future needs to know about the past.
  tags: [dp]
  when: [['tag:dp', '(number of|how many) (\w+ )?ways|(minimum|maximum|minimal|maximal) (possible )?(total|cost)'], '\bdp\b.*\bstate|linear-dp']
  signs: ['\bdp\s*[\[(]', ['\bdp\b|dynamic programming', '\bstates?\b|\bover\b']]
  detail: >-
    Write the state as a sentence and multiply out states times transitions. If that is too large, drop a coordinate that
    the others determine, swap a huge coordinate with a small value (least weight for each profit), or serve a range of
    transitions from prefix sums or a monotone queue.
- id: count-by-contribution
  summary: To sum over all subarrays, pairs, paths or subsets, count how often each element contributes.
  tags: [combinatorics, math, probabilities, trees]
  when: ['sum[^.]{0,60} (over|of|for|among) all (possible |the |non-empty )*(pairs|sub\w+|paths|segments|permutations|ways)', ['expected (number|value)|expectation', 'tag:(combinatorics|math)'], 'contribution-counting']
  signs: ['contribut|linearity']
  detail: >-
    An edge lies on size * (n - size) paths, and an element is the minimum of left * right subarrays, with ties broken on
    one side only. For an expectation, sum the probabilities of indicators, or use E[X] = sum of P(X >= k).
- id: count-the-complement
  summary: Replace "exactly" or "at least one" by conditions that can be counted independently.
  tags: [combinatorics, number theory, dp]
  when: [['(number of|how many) (different |distinct |possible |such |valid )*(ways|arrays|sequences|permutations|strings|subsets|subsequences|colou?rings|trees)', 'at least one|coprime|\bgcd\b'], 'inclusion-exclusion']
  signs: ['complement|inclusion.exclusion', ['subtract', '\bbad\b|invalid|total|multiples']]
  detail: >-
    Try all minus bad, or atMost(k) - atMost(k - 1), before full inclusion-exclusion. For "gcd is exactly g", count the
    objects made of multiples of g, and subtract the answers for 2g, 3g and so on, going downwards.
- id: run-time-backwards
  summary: Reverse the process when its last step is forced, or when it only deletes.
  tags: [dsu, greedy, constructive algorithms, graphs]
  when: [['(remov|delet|destroy)\w+', 'after each', 'connected|segment'], 'reverse-process']
  signs: ['backwards|in reverse|reverse.(the.)?(process|time|order|operations)']
  detail: >-
    Deletions become unions, the last overwrite is final, and a target often has one predecessor where the start has many
    successors. Batch repeated reverse subtractions with a division, as Euclid's algorithm does.
- id: sort-the-queries
  summary: When all queries are known in advance, answer them in the order that makes updates one-way.
  tags: [data structures, sortings, dsu]
  when: [['quer(y|ies)', '(at most|not exceed|less than|greater than|distinct)', 'tag:data structures', 'tag:(sortings|dsu)'], 'offline-queries']
  signs: ['offline|sort (the |all )?queries']
  detail: >-
    Sort by right end or by threshold and sweep with a Fenwick tree or a DSU, which removes one dimension. First check
    that no query is decoded from the previous answer.
- id: fix-one-end
  summary: Fix the right end of a subarray, and keep what is needed about all left ends.
  tags: [two pointers, data structures, hashing]
  when: ['(number of|longest|how many)[^.]{0,40}(subarray|subsegment|substring|segments? of consecutive|pairs \(?l, ?r)', 'sliding-window']
  signs: ['(fix|each|every) (the )?(right|left) end|two.pointers|sliding.window|(ends?|ending) at (each|every)']
  detail: >-
    Rearrange the condition into f(l) = g(r) or f(l) <= g(r) on prefix values, then count with a map or a Fenwick tree.
    Two pointers need validity to survive shrinking, which negative numbers break. A gcd, AND or OR takes only a
    logarithmic number of values over the left ends.
- id: treat-bits-apart
  summary: Split XOR, AND and OR problems into one problem for each bit.
  tags: [bitmasks, greedy, math]
  when: ['bitwise|\bxor\b|exclusive or']
  signs: ['(each|every|per|top|highest) bit|bit.by.bit|xor.basis']
  detail: >-
    Sums decompose bit by bit; maxima are decided from the top bit down with a feasibility test or a trie; subset XORs
    need a linear basis. Use a + b = (a XOR b) + 2 (a AND b) when addition is mixed in.
- id: put-the-state-in-the-vertex
  summary: Make the extra condition part of the vertex, and run an ordinary shortest path.
  tags: [graphs, shortest paths, dfs and similar]
  when: ['tag:shortest paths', 'shortest (path|route)|minimum (time|cost|number of moves)[^.]{0,40} (reach|get|travel)']
  signs: [['dijkstra|bfs|breadth|shortest', '\bstates?\b|layer|copies']]
  detail: >-
    Use (vertex, coupons used), (cell, direction) or (vertex, residue), and count the resulting edges. Replace a clique by
    a hub vertex and many sources by one. For "change one edge", compute distances from both ends and try each edge.
- id: pairs-as-edges
  summary: Read two-way choices and pairwise constraints as the edges of a graph.
  tags: [graphs, dsu, 2-sat]
  when: ['tag:2-sat', ['tag:(dsu|graphs)', 'permutation|\bpairs\b', 'swap|either|one of the two']]
  signs: ['(as|is|becomes?) (an |the )?edges?\b|2-sat|two-sat|weighted-dsu|build a graph']
  detail: >-
    "Pick one of two values" orients an edge, so compare each component's edges with its vertices. Same-or-different
    constraints are a parity DSU, "at least one of two" is 2-SAT, and a permutation splits into independent cycles.
- id: recognise-a-cut-or-matching
  summary: With a few hundred objects and interacting choices, try a flow model.
  tags: [flows, graph matchings]
  when: ['tag:(flows|graph matchings)']
  signs: ['\bflow\b|min(imum)?.cut|(bipartite|maximum).matching|hungarian']
  detail: >-
    Assignments with capacities are a flow; two sides with penalties for separation, or profits with prerequisites, are a
    minimum cut. Look for a hidden bipartition (rows and columns, chessboard colours, parity), which turns covers and
    independent sets into matchings.
- id: root-the-tree
  summary: Root the tree, and decide what a subtree must report to its parent.
  tags: [trees, dp, dfs and similar]
  when: [['\btree\b', 'vert(ex|ices)|nodes?\b|tag:trees']]
  signs: ['root the tree|subtree|reroot|tree.dp']
  detail: >-
    Count each path at its top vertex, reroot when every vertex needs an answer, and flatten subtrees into ranges when
    there are updates. Merging tables bounded by subtree sizes costs n^2 in all, not n^3. Farthest vertices are always ends
    of a diameter.
- id: work-by-primes-and-multiples
  summary: Split divisibility conditions by prime, or loop over multiples instead of pairs.
  tags: [number theory, math, chinese remainder theorem]
  when: ['\bgcd\b|\blcm\b|greatest common|least common|divisors|coprime|prime (factor|divisor)']
  signs: ['(each|every|per|by) prime|multiples|factori[sz]|sieve|harmonic']
  detail: >-
    gcd and lcm are the minimum and maximum of each exponent. With values up to 10^6, visiting all multiples of all d
    costs V ln V; floor(n / i) takes about 2 sqrt(n) values; a number up to 10^9 has at most 1344 divisors and 9 distinct primes.
- id: bound-then-build
  summary: In a construction, prove a simple bound first and then build something that meets it.
  tags: [constructive algorithms, greedy]
  when: [['tag:constructive', '(print|output) any|any of them', 'minimum|maximum|minimi[sz]e|maximi[sz]e|at most \S+ (operations|moves)']]
  signs: [['(lower|upper) bound', 'construct|build|achiev|attain']]
  detail: >-
    Ignore the sample's particular answer, which is often chosen to hide the pattern. Try extending n to n + 2 or n + 4, or
    fixing one position at a time; a limit such as 3n operations tells how many each position may use.
- id: decode-the-query-limit
  summary: In an interactive problem, write the query limit in terms of n to find the method.
  tags: [interactive, binary search, bitmasks]
  when: ['interactive problem|problem is interactive|tag:interactive']
  signs: [['quer(y|ies)', 'limit|budget|at most|\blog']]
  detail: >-
    log n means halving or one query for each bit, n + c means each query must settle an element, and a constant
    unrelated to n suggests algebra or random sampling. Note whether the judge is adaptive, and count the worst case exactly.
- id: choose-the-string-tool
  summary: Name the relation between substrings, and take the lightest structure that gives it.
  tags: [strings, string suffix structures, hashing]
  when: ['tag:string suffix', ['substring', 'occur|prefix|suffix|palindrom', 'size:large']]
  signs: ['prefix.function|z.function|\bkmp\b|aho|suffix.(array|automaton)|hash|manacher']
  detail: >-
    Borders and periods need the prefix or Z function; many patterns need Aho-Corasick; equality of arbitrary substrings
    needs hashing; order or distinct substrings need a suffix array or automaton. To count strings that avoid a pattern, run
    a DP over its automaton's states.
- id: finite-candidates-in-geometry
  summary: Slide the optimum until it touches input points, which leaves finitely many candidates.
  tags: [geometry, ternary search, sortings]
  when: [['tag:geometry', 'minimum|maximum|minimal|maximal|smallest|largest', 'points|polygon']]
  signs: [['candidate|touch|passes through', 'point|vertex|vertices|hull']]
  detail: >-
    Enumerate those candidates by a sweep or along the hull, in integers where possible. Map (x, y) to (x + y, x - y) to make
    Manhattan distance a maximum of two coordinates. Plan a ternary search only with an argument for convexity.
- id: huge-step-counts
  summary: With up to 10^18 steps and a small state, look for a cycle, doubling or a linear recurrence.
  tags: [matrices, math, dp, fft]
  when: ['tag:matrices', ['10\^18', 'after \w+ (steps|seconds|days|moves|operations|iterations)']]
  signs: ['matrix.(power|exponent)|binary.lifting|doubling|cycle detection|linear recurrence|berlekamp']
  detail: >-
    A deterministic step allows cycle detection or binary lifting. A linear step on up to about 100 states allows a matrix
    power, also in (min, +). A transition that sums over i + j = k is a convolution.
- id: split-the-work
  summary: When no single method fits, split the items in halves or the cases at a square root.
  tags: [meet-in-the-middle, divide and conquer, data structures]
  when: ['tag:meet-in-the-middle', 'sqrt-decomposition']
  signs: ['meet.in.the.middle|sqrt.decomposition|square.root decomposition|two halves|heavy and light']
  detail: >-
    Enumerate each half of up to 40 items and join them by sorting. Otherwise pair a method that is fast for small steps or
    degrees with one that is fast for large ones; a total of n allows only about sqrt(2n) distinct sizes.
