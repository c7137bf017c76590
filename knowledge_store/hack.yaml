# Attack patterns. `cues` are regular expressions: any one found in a program's source makes the pattern worth trying.
# `signs` show its use: in the hypothesis or the generator of an attack that ran.

- id: int-sum-overflow
  kind: pattern
  summary: A total, distance or prefix sum is kept in 32 bits.
  tags: [implementation, greedy, dp, shortest paths]
  signs: [['overflow|32.bit', '\bsum|total|distance|accumul']]
  bug_class: overflow
  route: stress
  trigger: The most items, all at the largest value; then all at the smallest.
  detail: Random signs cancel, so use one sign. In a graph, use a single path of the heaviest edges.
  cues: ['\bint\s+(sum|total|ans|res|cost)\w*\s*[=;,]', 'accumulate\s*\([^;]*,\s*0\s*\)']
- id: narrow-product
  kind: pattern
  summary: Two ints are multiplied before the result is widened or reduced.
  tags: [math, combinatorics, geometry]
  signs: [['overflow|32.bit', 'product|multipl']]
  bug_class: overflow
  route: semantic
  trigger: Two factors above 46341, such as a count of 10^5 equal items or two values of 10^9.
  detail: Check the operands' types, not the destination's. Pair counts n * (n - 1) / 2 peak when all items fall in one group.
  cues: ['\b(long long|ll)\s+\w+\s*=\s*[a-z]\w*\s*\*\s*[a-z(]', '\b(\w+)\s*\*\s*\(\s*\1\s*[-+]\s*1\s*\)\s*/\s*2']
- id: narrow-shift
  kind: pattern
  summary: A 32-bit shift or bit builtin is applied to 64-bit values.
  tags: [bitmasks, math]
  signs: [['shift|1\s*<<\s*[a-z]|popcount', 'overflow|32|31']]
  bug_class: overflow
  route: semantic
  trigger: Values that differ only in bit 31 or above, such as 2^31, 2^32 and 2^59.
  detail: Also count the bits that the loop visits, since 10^9 needs 30 and 10^18 needs 60.
  cues: ['\b1\s*<<\s*[A-Za-z(]', '__builtin_(popcount|clz|ctz)\s*\(']
- id: product-past-64-bits
  kind: pattern
  summary: An lcm, a power or a product of large values passes 2^63.
  tags: [number theory, math, chinese remainder theorem]
  signs: [['overflow|wrap', 'lcm|64.bit|2\^63']]
  bug_class: overflow
  route: semantic
  trigger: Several large coprime values, or factors such as 2^32 and 2^32 whose product wraps to zero.
  detail: A test of `product > limit` after multiplying comes too late. Choose factors whose wrapped product is small, so that it passes.
  cues: ['\blcm\s*\(', '\*\s*\w+\s*/\s*(__)?gcd']
- id: search-check-overflow
  kind: pattern
  summary: A binary search overflows in its midpoint or in the sum that its check builds.
  tags: [binary search]
  signs: [['overflow', '\bmid|binary search']]
  bug_class: overflow
  route: stress
  trigger: The most items, each at the rate that adds most to the sum, with the largest target.
  detail: The first midpoint is near half the upper bound, so a sum of mid / a[i] with every a[i] = 1 wraps unless the loop leaves early.
  cues: ['\bint\s+mi?d?\s*=\s*\(\s*\w+\s*\+\s*\w+', '\+=\s*\(?\s*mid\s*[/*]']
- id: infinity-too-small-or-large
  kind: pattern
  summary: The value used as infinity is below a real answer, or overflows when added to.
  tags: [dp, shortest paths, binary search]
  signs: ['infinity|\binf\b|sentinel']
  bug_class: overflow
  route: stress
  trigger: An input whose only solution has the greatest possible cost; then one with unreachable states.
  detail: Compare the constant with count times largest value. The same test breaks a binary search whose upper bound is too low.
  cues: ['\b(INT_MAX|LLONG_MAX|LONG_MAX)\b', '\b0x3f3f3f3f\b', '(?i)\binf\w*\s*=\s*1e9']
- id: missing-reduction
  kind: pattern
  summary: A residue goes negative, or a product is formed before its factors are reduced.
  tags: [combinatorics, math, dp, number theory]
  signs: [['residue|modul', 'negative|reduc']]
  bug_class: overflow
  route: semantic
  trigger: Mid-sized inputs whose true count passes the modulus many times, and values at or above the modulus.
  detail: A final subtraction goes negative about half the time, so try several sizes. Any output outside [0, modulus) is wrong without a reference.
  cues: ['\(\s*[\w\[\]]+\s*-\s*[\w\[\]]+\s*\)\s*%', '[\w\]]\s*\*\s*[\w\[\]]+\s*\*\s*[\w\[\]]+\s*%']
- id: cross-product-overflow
  kind: pattern
  summary: Cross products are too narrow, or two of them are multiplied to compare signs.
  tags: [geometry]
  signs: [['cross.product', 'overflow']]
  bug_class: overflow
  route: semantic
  trigger: Points at opposite corners of the coordinate range.
  detail: Differences double the bound, so coordinates of 10^9 give products of 4 * 10^18. Hull tricks that cross-multiply intercepts by slopes fail in the same way.
  cues: ['cross\s*\([^;]*\)\s*\*\s*cross\s*\(', '\bint\s+(cross|dot|area)\w*\s*\(']
- id: number-longer-than-its-type
  kind: pattern
  summary: An input number is read into a type that cannot hold it.
  tags: [implementation, strings, expression parsing]
  signs: ['stoi|stoll|read (in)?to an? int|does not fit']
  bug_class: overflow
  route: semantic
  trigger: Each field in turn at its largest, and digit strings of 20 or more characters.
  detail: A failed cin read spoils every later read, and stoi throws. Look for the one parameter whose bound is larger than the others'.
  cues: ['\b(stoi|atoi|stoll)\s*\(']

- id: wrapping-polynomial-hash
  kind: pattern
  summary: A polynomial hash relies on wrapping at 2^64.
  tags: [hashing, strings]
  signs: ['thue|2\^64']
  bug_class: hash collision
  route: anti-hash
  trigger: A Thue-Morse string of 1024 or 2048 letters and its complement, placed where they are compared.
  detail: They collide for every odd base, even a random one. With an even base, use strings that differ only in a letter whose power is 64 or more.
  cues: ['(?is)\A(?=.*(unsigned long long|uint64_t))(?=.*(hash|\bbase\b))']
- id: fixed-base-hash
  kind: pattern
  summary: A polynomial hash has constant bases and moduli.
  tags: [hashing, strings, string suffix structures]
  signs: [['hash', '(fixed|constant|known) (base|modul)']]
  bug_class: hash collision
  route: anti-hash
  trigger: Two different strings of one length that collide under all the program's bases and moduli at once.
  detail: >-
    Report the bases and the moduli, so that lattice reduction can compute the pair: about 6 letters for one 30-bit
    modulus and 12 for two. A base drawn at run time with a prime modulus cannot be attacked this way.
  cues: ['\*\s*(31|37|53|131|137|233|257|911|13331)\b', '(?i)\b(base|p|b)\d?\s*=\s*(29|31|37|53|131|137|233|257|911|13331)\b']
- id: birthday-collision
  kind: pattern
  summary: Many strings are told apart by a single hash of about 30 bits.
  tags: [hashing, strings]
  signs: ['birthday', ['hash', '30.bit|single modul']]
  bug_class: hash collision
  route: stress
  trigger: At least 10^5 distinct random strings or substrings whose hashes go into one set.
  detail: k values make about k^2 / (2 * modulus) colliding pairs, whatever the base. It needs all pairs to be compared, as counting distinct values does.
  cues: ['(?i)(insert|count|push_back)\s*\(\s*(get_?)?hash']
- id: zero-valued-letter
  kind: pattern
  summary: A hash maps a letter to zero, or has a base smaller than the alphabet.
  tags: [hashing, strings]
  signs: [['hash', 'zero|small base']]
  bug_class: hash collision
  route: semantic
  trigger: The strings a, aa and aaa together; or two-letter strings where a carry equals the next digit.
  detail: Leading zeros vanish when strings of different lengths are compared by hash alone.
  cues: ['\*\s*\w+\s*\+\s*\(?\s*[\w\[\]]+\s*-\s*''a''\s*[);]']
- id: weak-combined-key
  kind: pattern
  summary: A pair or a multiset is identified by a sum, an XOR or a packing that overlaps.
  tags: [hashing, data structures, trees]
  signs: [['\bkeys?\b|hash', 'xor|pack|same sum']]
  bug_class: hash collision
  route: semantic
  trigger: "{1, 4} against {2, 3}; {0, 3, 5, 6} against {1, 2, 4, 7}; or (x, K) against (x + 1, 0) for the key x * K + y."
  detail: The second pair of sets agrees in sum, sum of squares and XOR. Negative coordinates also break packed keys.
  cues: ['\.first\s*\)?\s*\^', '\w\s*\*\s*10{3,}(LL)?\s*\+\s*\w']
- id: default-hash-table
  kind: pattern
  summary: Input integers are the keys of a hash table with the default hash.
  tags: [data structures, hashing]
  signs: ['unordered_|bucket|gp_hash']
  bug_class: hash collision
  route: anti-hash
  trigger: The most distinct keys, all multiples of a bucket count that the table reaches.
  detail: >-
    Bucket counts depend on the library's version and on reserve(), so take them from the sandbox. If the keys are prefix sums, feed
    their differences; for gp_hash_table use multiples of a large power of two.
  cues: ['unordered_(map|set|multiset)\s*<\s*(int|long|ll|int64_t|unsigned)\b', 'gp_hash_table']

- id: array-sized-by-the-wrong-bound
  kind: pattern
  summary: A fixed array is smaller than the largest index that reaches it.
  tags: [implementation, graphs, data structures]
  signs: [['array|buffer', 'too (small|short)|overrun|out of (range|bounds)']]
  bug_class: index out of range
  route: stress
  trigger: Every size exactly at its bound, with the last position and the largest value in use.
  detail: >-
    Compare each declared size with its own bound: n + 1 for 1-based use, 2m for undirected edges, 2n for a doubled circle. A small
    overrun may show only under a sanitizer.
  cues: ['\b(int|long|ll|char|bool)\s+\w+\s*\[\s*[1-9]0{2,}\s*\]']
- id: value-used-as-index
  kind: pattern
  summary: A table is indexed by a value, a sum or an XOR that can leave its range.
  tags: [dp, bitmasks, number theory, sortings]
  signs: [['\bindex', 'value|negative', 'out of|exceed|beyond']]
  bug_class: index out of range
  route: semantic
  trigger: One or two items with the largest value, a negative value, or a weight above the capacity.
  detail: An XOR of values up to 10^5 reaches 131071. A table of size n fails as soon as a value exceeds n.
  cues: ['\w\[\s*\w+\[\w+\]\s*\]', '\[\s*\w+\s*[-+^]\s*\w+\[\w+\]\s*\]']
- id: empty-container-access
  kind: pattern
  summary: The top, back or first element is read when there is none.
  tags: [data structures, greedy, expression parsing]
  signs: [['empty', 'stack|queue|top\b|back\b|container|vector']]
  bug_class: index out of range
  route: semantic
  trigger: An input that starts with a closing or removing step, or in which no item passes the filter.
  detail: Strictly monotone arrays empty a monotonic stack at every step.
  cues: ['while\s*\(\s*[^&|;{]*\.(top|back|front)\(\)', '\*\s*\w+\.r?begin\(\)']
- id: unsigned-size-underflow
  kind: pattern
  summary: Subtracting from size() wraps round when the container is short.
  tags: [strings, implementation]
  signs: [['size\(\)\s*-|unsigned', 'underflow|wrap']]
  bug_class: index out of range
  route: semantic
  trigger: An empty list, a string of one letter, or a pattern longer than the text.
  detail: The loop bound becomes about 2^64. Aim at derived lists, which can be empty even when the input cannot.
  cues: ['<=?\s*\w+\.(size|length)\(\)\s*-\s*\w']
- id: search-past-the-end
  kind: pattern
  summary: The result of lower_bound, find or prev is used without a check.
  tags: [binary search, data structures, two pointers]
  signs: [['lower_bound|upper_bound|iterator', '\bend\b|\bbegin\b']]
  bug_class: index out of range
  route: semantic
  trigger: A query above every stored value, and one below them all.
  detail: Also remove the last stored element and query again, and let a moving pointer reach n.
  cues: ['\*\s*(\w+\.)?(lower|upper)_bound', '\*\s*(prev\s*\(|--)', 'erase\s*\(\s*\w+\.find']
- id: node-pool-runs-out
  kind: pattern
  summary: A trie or segment tree needs more nodes than were set aside.
  tags: [data structures, strings, string suffix structures]
  signs: [['\bnodes\b', 'pool|4n|run out|too few']]
  bug_class: index out of range
  route: stress
  trigger: The most keys with no shared prefixes, or updates spread over the whole range with n just above a power of two.
  detail: A recursive segment tree needs up to 4n nodes, a suffix automaton 2n (try abbb...b), and a persistent tree log n + 1 for each update.
  cues: ['=\s*\+\+\s*(tot|cnt|idx|sz|nodes)\b', '\[\s*\w+\s*\]\s*\[\s*(2|26)\s*\]']
- id: grid-sides-confused
  kind: pattern
  summary: Rows and columns are swapped, or a neighbour is read before its bounds check.
  tags: [implementation, dfs and similar, dp]
  signs: [['rows|grid', 'swapp|border|non.square|1 ?(x|by) ?m']]
  bug_class: index out of range
  route: semantic
  trigger: Grids of 1 by m and n by 1 at the greatest length, with the important cells on the border.
  detail: Square samples hide the swap. When only n * m is bounded, a fixed square array is too short on one side.
  cues: ['\bd[xr]\s*\[']
- id: recursion-too-deep
  kind: pattern
  summary: Recursion goes as deep as the input is long.
  tags: [trees, dfs and similar, graphs]
  signs: ['stack overflow|recursion']
  bug_class: index out of range
  route: stress
  trigger: A path of the greatest length that starts at the root, or a grid that is one winding corridor.
  detail: It matters most in Python, and where each frame holds a container or an array.
  cues: ['\b(void|int|bool|def)\s+dfs\w*\s*\(', 'function\s*<']
- id: comparator-not-strict
  kind: pattern
  summary: A sort's comparator is true for equal items.
  tags: [sortings, greedy]
  signs: ['comparator|strict weak']
  bug_class: index out of range
  route: semantic
  trigger: A hundred or more items that all compare equal.
  detail: std::sort partitions only above 16 elements, and then scans past the array's end. Cross-multiplied ratios with a (0, 0) item break the order too.
  cues: ['return\s+[^;<>&|]*[^<>](<=|>=)[^;&|]*;\s*\}\s*\)']

- id: reset-for-every-case
  kind: pattern
  summary: Each test case clears or builds a table of the maximum size.
  tags: [implementation, dp, number theory]
  signs: [['memset|clears?\b|rebuil', '(each|every|per|many) (test|case)']]
  bug_class: too slow
  route: stress
  trigger: The greatest number of test cases, each of the smallest size.
  detail: A bound on the sum of n does not limit work that depends on a constant or on the values, so make the values large too.
  cues: ['memset\s*\([^;]*sizeof', '\bvector\s*<[^;]*>\s*\w+\s*\(\s*(MAX\w*|N|\d{5,})\b']
- id: scan-that-usually-stops-early
  kind: pattern
  summary: An inner loop is short on random data and linear on ordered data.
  tags: [brute force, two pointers, greedy, sortings]
  signs: [['quadratic|n\^2', 'sorted|equal|increasing|decreasing']]
  bug_class: too slow
  route: stress
  trigger: The largest array that is all equal, increasing, decreasing, or rising and then falling.
  detail: Read the inner loop's exit condition and build the input that never meets it. The same shapes make a home-made quicksort quadratic.
  cues: ['for\s*\([^;]*=\s*i\s*[-+]\s*1\s*;', '\b(quick_?sort|partition)\s*\(']
- id: linear-library-call
  kind: pattern
  summary: A call that looks cheap copies or walks a whole container.
  tags: [data structures, strings]
  signs: [['erase|insert|cop(y|ies)|by value', 'linear|quadratic|slow']]
  bug_class: too slow
  route: stress
  trigger: Grow the container to its greatest size, then repeat the operation at its costly end.
  detail: Suspect erasing at the front, s = s + c, arguments passed by value, std::lower_bound on a set, and multiset::count with all values equal.
  cues: ['\.(erase|insert)\s*\(\s*\w+\.begin\(\)', '\b(\w+)\s*=\s*\1\s*\+\s*\w+\[', '\bmultiset\b', '\.pop\(0\)']
- id: stale-heap-entries
  kind: pattern
  summary: Dijkstra expands a vertex again for each stale entry, or pops the farthest first.
  tags: [shortest paths, graphs]
  signs: ['stale']
  bug_class: too slow
  route: stress
  trigger: A hub whose distance improves n / 2 times, and which has n / 2 outgoing edges.
  detail: Join the source to vertex i at cost i, and vertex i to the hub at cost C - 2i, so that each in turn improves it.
  cues: ['priority_queue\s*<\s*(std::)?pair', '\bheappush\b']
- id: queue-relaxation-worst-case
  kind: pattern
  summary: Shortest paths use a plain queue that lets vertices re-enter.
  tags: [shortest paths, graphs, flows]
  signs: ['spfa|re-?enter']
  bug_class: too slow
  route: stress
  trigger: A grid of about 10 rows and very many columns, with light edges across it and heavy random edges along it.
  detail: Shuffle the edges. If a BFS marks vertices only when they are popped, an open grid makes its queue grow exponentially.
  cues: ['(?i)\bspfa\b', '(?i)\bin_?q(ueue)?\s*\[']
- id: unbalanced-merging
  kind: pattern
  summary: Sets are merged without regard to size, or ancestors are reached one step at a time.
  tags: [dsu, trees, data structures]
  signs: ['union by|path compression|small.to.large|long chain']
  bug_class: too slow
  route: stress
  trigger: Unions that build one chain, in each argument order, followed by queries on its deepest element.
  detail: For trees use a path and a broom with queries between the far ends, and a star for work that is quadratic in the degree.
  cues: ['return\s+find\w*\s*\(\s*\w+\[', '\b(\w+)\s*=\s*(p|par|parent|fa)\[\1\]']
- id: naive-string-matching
  kind: pattern
  summary: Substrings are compared or searched letter by letter.
  tags: [strings, string suffix structures]
  signs: [['substr|naive match|letter by letter', 'slow|quadratic|repeated']]
  bug_class: too slow
  route: stress
  trigger: A text of one repeated letter, and a pattern of half its length that differs only in its last letter.
  detail: For many patterns use a, aa, aaa and so on, which also defeats an automaton that walks every suffix link.
  cues: ['\.substr\s*\(', '\bstrstr\s*\(', '<\s*strlen\s*\(']
- id: work-that-grows-with-the-value
  kind: pattern
  summary: Trial division or repeated subtraction runs for each item.
  tags: [number theory, math]
  signs: ['trial division|repeated subtraction|large prime']
  bug_class: too slow
  route: stress
  trigger: Every item a prime near the bound, such as 999999937; or the largest value paired with 1.
  detail: Use distinct primes if results are cached, and 735134400, with 1344 divisors, against loops over divisors.
  cues: ['\b(\w+)\s*\*\s*\1\s*<=', '<=\s*sqrt\s*\(']
- id: memo-that-forgets
  kind: pattern
  summary: A memo's "not computed" mark is also a possible result.
  tags: [dp, games, dfs and similar]
  signs: [['memo', 'zero|recomput|exponential']]
  bug_class: too slow
  route: stress
  trigger: The largest input on which nearly every state is worth zero, or is impossible.
  detail: Those states are recomputed on each visit, so the search turns exponential. Block only the very last step, so that nothing is pruned early.
  cues: ['if\s*\(\s*(dp|memo|f)(\[[^\]]+\])+\s*(!=\s*0\s*|>\s*0\s*)?\)\s*return']
- id: flush-on-every-line
  kind: pattern
  summary: Output is flushed line by line, or input is read through synchronised streams.
  tags: [implementation, data structures]
  signs: [['flush|sync', 'slow']]
  bug_class: too slow
  route: stress
  trigger: The most queries, all of the kind that prints, with the longest numbers.
  detail: It decides the verdict only near 10^6 lines, or when the rest already uses most of the limit.
  cues: ['<<\s*(std::)?endl']

- id: smallest-input
  kind: pattern
  summary: The general method assumes at least two items, an edge or one operation.
  tags: [implementation, constructive algorithms, math, trees]
  signs: ['\bn\s*(==?|is)\s*[012]\b|single (element|item|vertex)|smallest input']
  bug_class: logic branch
  route: semantic
  trigger: Each parameter at its minimum, alone and together; then n = 2, n = 3, k = 0 and k = n.
  detail: Look for an answer that is only set inside a loop, and for a division by n - 1 or by a difference that can be zero.
- id: ties-and-duplicates
  kind: pattern
  summary: A comparison is strict where it should not be, or equal items are merged.
  tags: [sortings, greedy, two pointers, data structures]
  signs: ['\bties?\b|duplicate|equal (values|items|elements|keys)']
  bug_class: logic branch
  route: semantic
  trigger: Three to six items drawn from two values, intervals that share an end, and sums exactly at the limit.
  detail: Erasing by value from a multiset removes all copies, and a monotonic stack with the same strictness on both sides miscounts equal minima.
  cues: ['\bmultiset\b', '\bunique\s*\(', '\bset\s*<']
- id: greedy-without-proof
  kind: pattern
  summary: The locally best choice blocks two choices that are better together.
  tags: [greedy, dp, schedules]
  signs: ['greedy']
  bug_class: logic branch
  route: semantic
  trigger: One item that just wins on the sorting key, against two that exactly fill its room, like coins 4, 3, 3 for 6.
  detail: Run thousands of inputs with at most 7 items and values up to 10 against an exhaustive reference, and vary the key that the sort ignores.
- id: state-left-from-the-last-case
  kind: pattern
  summary: A global survives into the next test case, or an early return leaves input unread.
  tags: [implementation, graphs]
  signs: ['not (reset|cleared)|previous (test|case)|left unread']
  bug_class: logic branch
  route: semantic
  trigger: A large case and then a smaller one; a case that is decided by its first item and then any other.
  detail: The same case given twice must get the same answer twice, which needs no reference.
  cues: ['while\s*\(\s*(t|T|tc|tt|tests?)\s*--']
- id: zero-as-the-starting-best
  kind: pattern
  summary: A maximum starts at zero, or zero or -1 also means "none".
  tags: [dp, greedy, implementation]
  signs: ['all (\w+ )?(are )?negative|(starts?|initiali[sz]ed) (at|to|with) (0|zero)']
  bug_class: logic branch
  route: semantic
  trigger: All values negative; all values zero; an input whose true answer equals the sentinel.
  detail: Check whether the statement allows the empty choice. A count that is 0 only modulo the prime is not "impossible".
  cues: ['\b(best|mx|ans|res|maxi?)\w*\s*=\s*(0|-1)\s*[;,]']
- id: negative-division
  kind: pattern
  summary: Division or remainder of a negative number is taken to round down.
  tags: [math, number theory]
  signs: [['negative', 'divi|remainder|round']]
  bug_class: logic branch
  route: semantic
  trigger: Negative odd values, negative prefix sums, and a step backwards longer than the cycle.
  detail: In C++, -3 % 2 is -1 and -3 / 2 is -1. A binary search over negative bounds with (l + r) / 2 may never end.
  cues: ['%\s*2\s*==\s*1', '\+\s*(\w+)\s*-\s*1\s*\)\s*/\s*\1']
- id: floating-point-for-integers
  kind: pattern
  summary: An exact answer passes through sqrt, pow, log or a double.
  tags: [math, number theory, geometry, binary search]
  signs: [['sqrt|\bpow\b|double|floating', 'precision|round|exact']]
  bug_class: logic branch
  route: semantic
  trigger: k^2 - 1 and k^2 for k near 10^9, 2^k - 1 for k above 53, and exact powers such as 243 and 1000.
  detail: A double holds 53 bits. For ratios use n / (n + 1) against (n - 1) / n near the bound, which differ by about 1 / n^2.
  cues: ['\b(sqrt|cbrt|pow|log|log2|log10|ceil)\s*\(']
- id: too-few-digits-printed
  kind: pattern
  summary: A real answer is printed with six significant digits, or computed in float.
  tags: [geometry, probabilities, math]
  signs: ['significant digits|setprecision|1e\+0']
  bug_class: logic branch
  route: semantic
  trigger: An answer just above a power of ten with a long fraction, and the largest possible answer.
  detail: Without fixed, cout prints 1000004.5 as 1e+06. Tangent or coincident figures can also put sqrt or acos out of range and print nan.
  cues: ['\bfloat\s+\w', '(?s)\A(?!.*(precision|printf)).*\bdouble\b']
- id: graph-assumed-simple-or-connected
  kind: pattern
  summary: The code assumes a property of the graph that the statement never promises.
  tags: [graphs, dfs and similar, shortest paths, trees]
  signs: ['disconnected|self.loop|parallel edge|multi.?edge|isolated']
  bug_class: logic branch
  route: semantic
  trigger: Vertex 1 isolated, a loop, two parallel edges with the heavier last, or a child listed before its parent.
  detail: An adjacency matrix keeps only the last parallel edge, and skipping the parent by vertex hides a cycle of two edges.
  cues: ['\bdfs\w*\s*\(\s*[01]\s*[,)]', '\[\s*[ua]\s*\]\s*\[\s*[vb]\s*\]\s*=']
- id: last-group-forgotten
  kind: pattern
  summary: A run is handled only when the next one starts, or a circle is treated as a line.
  tags: [implementation, strings, two pointers]
  signs: ['(last|final) (run|group|segment|block)|wraps? a?round']
  bug_class: logic branch
  route: semantic
  trigger: The best segment at the very end, covering everything, or wrapping from the end to the start.
  detail: Where the problem is symmetric, reversing or rotating the input must keep the answer, which needs no reference.
  cues: ['\[\s*i\s*\]\s*[!=]=\s*\w+\[\s*i\s*[-+]\s*1\s*\]']
- id: degenerate-geometry
  kind: pattern
  summary: Collinear, coincident or vertical figures take a branch that was never written.
  tags: [geometry]
  signs: ['collinear|coincid|vertical']
  bug_class: logic branch
  route: semantic
  trigger: All points on one line, a repeated point, segments that overlap or touch, and a query on a vertex or an edge.
  detail: Slopes divide by zero on vertical lines, and ray casting miscounts when the ray passes through a vertex.
  cues: ['\batan2l?\s*\(', '(?i)\bslope\b']
- id: lazy-tags-out-of-order
  kind: pattern
  summary: Pending range updates are composed wrongly, or zero is taken for "no update".
  tags: [data structures]
  signs: ['lazy|pending update']
  bug_class: logic branch
  route: semantic
  trigger: On 8 cells, add to all, assign 0 to all, add to half, and then query each cell.
  detail: Put no query between the updates, since a query pushes the tags down and hides the fault.
  cues: ['if\s*\(\s*!?\s*(lazy|lz|tag)\w*\s*\[']
- id: query-limit-off-by-one
  kind: pattern
  summary: An interactive strategy needs one query too many in its worst case.
  tags: [interactive, binary search]
  signs: [['quer(y|ies)', 'limit|too many']]
  bug_class: logic branch
  route: semantic
  trigger: The largest n with the secret at each end, and the smallest n.
  detail: Follow the branch that keeps the larger part each time. At the smallest n, look for a query with equal or out-of-range indices.
  cues: ['["'']\? ?["''%]']

# The attacks that need no model. The bandit learns which to try first.
- id: attack-small
  kind: family
  summary: Random inputs of a few items, with values close together.
  tags: []
  route: semantic
- id: attack-boundaries
  kind: family
  summary: Small inputs with each value at or beside its bounds.
  tags: []
  route: semantic
- id: attack-largest
  kind: family
  summary: The largest sizes, in their worst shapes.
  tags: []
  route: stress
- id: attack-collisions
  kind: family
  summary: Strings computed to collide under the program's own hashes.
  tags: []
  route: anti-hash
- id: attack-generator
  kind: family
  summary: Small and medium inputs from the Oracle's generator program.
  tags: []
  route: semantic
- id: attack-wide
  kind: family
  summary: Random inputs of a few items, with values from the whole range.
  tags: []
  route: semantic
- id: attack-medium
  kind: family
  summary: A ladder of sizes, up to where the reference gets slow.
  tags: []
  route: stress
- id: attack-large-generator
  kind: family
  summary: The largest inputs from the Oracle's generator program.
  tags: []
  route: stress
- id: attack-sanitizers
  kind: family
  summary: Edge and largest inputs under AddressSanitizer and UBSan.
  tags: []
  route: stress
- id: attack-exhaustive
  kind: family
  summary: Every tiny input.
  tags: []
  route: semantic
- id: attack-neighbours
  kind: family
  summary: Small valid changes to the samples and earlier counterexamples.
  tags: []
  route: semantic
- id: attack-flood
  kind: family
  summary: Keys that all land in one bucket of an unordered container.
  tags: []
  route: anti-hash
