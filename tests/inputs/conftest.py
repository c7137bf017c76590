import pytest

from solvita.inputs import Spec

# Between them these use every part of the language.
SPECS = {
    "cases": """
        t: int 1..10^4
        repeat t
          n: int 2..2*10^5, k: int 1..n
          a: int[n] -10^9..10^9
          s: str[n] a-z
          w: str[1..20] 01
          tree n
        total n <= 2*10^5
    """,
    "array": "n: int 1..2e5, d: int 1..1e9\na: int[n] 0..10**9",
    "numbers": "l: int 1..10^18, r: int l..10^18",
    "one-line cases": "t: int 1..1000\nrepeat t\n  a, b: int 1..10^9\n  require a != b",
    "orders": """
        n: int 1..10^5
        a: int[n] 1..10^9 distinct
        b: int[n] 0..a[i]
        c: int[n] -10^6..10^6 decreasing
        p: perm[n] from 0
        q: parents[n]
    """,
    "queries": """
        n, q: int 1..2*10^5
        repeat q
          one of
            "1", p: int 1..n, v: int 0..10^9
            "2", l: int 1..n, r: int l..n
    """,
    "weighted tree": "n: int 1..2*10^5\ntree n from 0, w: int 1..10^9",
    "rooted tree": "n: int 2..1000\ntree n directed",
    "connected graph": """
        n: int 7..343, m: int 7..2401
        graph n m simple connected ordered, d: int 1..7^5, c: char ROYGBIV
        require "R" in c and "V" in c
    """,
    "roads": "n, m: int 1..2000\ngraph n m simple directed, t: int -100..100\nrequire reaches(1, n)",
    "dag": "n: int 1..10^5, m: int 0..2*10^5\ngraph n m directed acyclic reachable",
    "forest": "n: int 1..1000, m: int 0..1000\ngraph n m acyclic",
    "multigraph": "n: int 1..10^5, m: int 0..10^5\ngraph n m",
    "maze": """
        n, m: int 1..10^6
        require n * m <= 10^6
        g: grid[n][m] .#ST
        require count(g, "S") == 1 and count(g, "T") == 1
    """,
    "matrices": "t: int 1..100\nrepeat t\n  n, m: int 1..500\n  g: int[n][m] 0..9\ntotal n*m <= 250000",
    "dictionary": "n: int 1..10^5\nrepeat n\n  w: str[1..10^6] a-z distinct\ntotal len(w) <= 10^6",
    "reals": """
        n: int 2..100
        repeat n distinct
          x, y: real -1000..1000 at most 8 decimals, r: real 0.5..10 exactly 2 decimals
    """,
    "rising rows": "n: int 1..2*10^5, k: int 0..n\nrepeat k\n  h: int 1..n increasing",
    "primes": "a, b, c: int 2..10^6 prime distinct\nx: int 0..a-1, y: int -1|1..b, z: int -9..9 odd",
    "ragged": """
        n: int 1..10^4
        repeat n as i
          id: int 1..10^9 increasing, k: int 0..i-1, c: int[k] 1..n distinct
        total k <= 10^5
    """,
    "branches": """
        k: int 0..50, mode: word fast|slow
        if k > 0 and mode == "fast"
          a: real[k] 0..1
        else
          "no data"
        line: str[0..30] "a-c ,"
        rest: int[1..9] 1..5 sorted
    """,
    "until": 'repeat 1..50 until "0 0"\n  a, b: int 0..9',
    "texts": "n: int 1..10^4\ns: str[2*n] ()[] balanced\nd: digits[1..10^5] nonzero\nw: str[n][1..5] ab\nc: char[n] +-",
    "sums": """
        n: int 2..10^5, s: int n..10^9
        require n % 2 == 1
        a: int[n] 1..10^9
        require sum(a) == s
        p: perm[n]
        require all(p[i] != i for i in 1..n)
    """,
    "twins": "n: int 1..10^5\na: int[2*n] 1..n\nrequire all(count(a, c) == 2 for c in 1..n)",
    "shelves": """
        n: int 1..300
        repeat n + 1
          x, y: int 0..n
          require x >= y
        require all(count(x, c) + count(y, c) == 2 for c in 1..n)
    """,
    "unknown points": 'n: int 1..100\nrepeat n\n  one of\n    "-1 -1"\n    x, y: int 0..1000\nrequire len(x) >= 1',
    "names": """
        n: int 2..10^5, m: int 0..10^5
        repeat n
          name: str[1..10] a-z distinct
        repeat m distinct
          a, b: from name distinct
    """,
    "named tree": "n: int 1..10^5\nname: str[n][1..8] a-z distinct\ntree n from name, w: int 1..9",
    "subset": "n: int 1..10^5, k: int 1..10^5\na: int[n] 1..10^9 distinct\nb: int[k] from a distinct",
    "pieces": """
        n, q: int 1..1000
        repeat n
          piece: str[1..6] a-z distinct
        repeat q
          w: str[1..300] made of piece
        long: str[1..10^5] made of piece joined by "-"
    """,
    "tokens": """
        n: int 1..10^5
        notes: word[n] like "[A-G][#b]?[0-9]"
        repeat n
          time: like "{00..23}:{00..59}", part: like "{1..n}/{n}( [a-c]{1,3})?"
    """,
    "sentence": 's: str[1..10^5] like "[a-z]{1,15}( [a-z]{1,15})*"\ndictionary "ae"',
    "stock": """
        q: int 2..10^5
        let stock = 0
        repeat q
          one of
            "+", x: int 1..10^9
              stock += x
            "-", x: int 1..stock
              stock -= x
        require stock == 0
    """,
    "visitors": """
        q: int 1..10^5
        let inside = []
        repeat q
          one of
            "in", who: str[1..5] a-z
              require who not in inside
              add who to inside
            "out", who: from inside
              remove who from inside
        require len(inside) == 0
    """,
    "accounts": """
        n, q: int 1..10^5
        let money[n] = 0
        repeat q
          t: int 1..10^9 increasing, op: char +-, who: int 1..n, x: int 1..100
          if op == "+"
            money[who] += x
          else
            money[who] -= x
          require money[who] >= 0
    """,
    "apart": "n: int 1..10^5\nlet end = 0\nrepeat n\n  l: int end+1..10^9, r: int l..10^9\n  end = r",
    "batches": """
        q: int 1..2000
        let queue = []
        repeat q
          kind: word push|pop
          if kind == "push"
            x: int 1..9
            add x to queue
          else
            remove first from queue
    """,
    "bosses": """
        n: int 1..10^5
        repeat n
          p: parent root -1, w: int 1..9
        q: parents[n] any order
        r: parents[n] roots 0
    """,
    "staff": "n: int 1..2000\nrepeat n\n  p: parent root self from 0, k: int 0..3, c: int[k] 1..9",
    "castle": 'n, m: int 3..2000\ng: grid[n][m] .#S border # with 1 door .\nrequire count(g, "S") == 1',
    "factorial": "k: int 1..9\nd: digits[1..10^6] factorial",
    "long numbers": """
        k: int 2..10^9
        a: digits[1..10^5] multiple of k
        b: digits[1..10^5] square
        c: digits[1..10^5]
        require c % k == 1
        d: digits[1..10^5] = j^j for j in 1..10^9
        e: int[3] 1..10^18 power of 2 distinct
    """,
    "walk": "n: int 1..2*10^5\na: int[n] 1..10^9\nrequire all(abs(a[i] - a[i+1]) == 1 for i in 1..n-1)",
    "gaps": "n: int 1..10^5, k: int 1..1000\na: int[n] 1..10^9\nrequire all(a[i+1] - a[i] >= k for i in 1..n-1)",
    "divisors": "n: int 1..10^5\na: int[n] 1..10^9\nrequire all(a[i] % a[i-1] == 0 for i in 2..n)",
    "zigzag": "n: int 5..10^5\np: perm[n]\nrequire all(abs(p[i] - p[i+1]) != 1 for i in 1..n-1)",
    "no doubles": "n: int 1..10^5\ns: str[n] abc\nrequire all(s[i] != s[i+1] for i in 1..n-1)",
    "two arrays": """
        n: int 1..10^5
        a: int[n] 3..10^9
        b: int[n] 1..10^9
        require all(b[i] < a[i] and (a[i] + b[i]) % 2 == 0 for i in 1..n)
    """,
    "prefixes": """
        n: int 1..10^5
        a: int[n] -10^9..10^9
        require all(sum(a[1..i]) >= 0 for i in 1..n) and sum(a) == 0
        s: str[n] ab
        require all(2 * count(s[1..i], "a") >= i for i in 1..n)
    """,
    "remainders": """
        k: int 2..6, n: int 1..10^5
        require n % k == 0
        a: int[n] 1..10^9
        require sum(a) % n == 0
        b: int[n] 1..10^9
        require gcd(b) > 1
        c: int[n] 1..10^9
        require count(x % 2 == 1 for x in c) == k
    """,
    "product": "n: int 1..10^5\na: int[n] 1..10^9\nrequire product(a) <= 10^18",
    "rare rows": """
        n: int 1..10^5
        repeat n
          a: int 7..10^9, b: int 1..10^9, c: int 8..10^9
          require a + b == c and a % 7 == 0
    """,
    "columns": "n: int 1..10^5\nrepeat n\n  l: int 1..10^9, r: int l..10^9\nrequire all(r[i] < l[i+1] for i in 1..n-1)",
    "points": "n: int 3..10^5\nrepeat n distinct\n  x, y: int -10^9..10^9",
    "segments": "n: int 1..10^5\nrepeat n\n  x1, y1, x2, y2: int 0..10^6\n  require x1 != x2 or y1 != y2",
}


@pytest.fixture(params=SPECS)
def spec(request):
    return Spec.parse(SPECS[request.param])


@pytest.fixture
def named():
    return lambda name: Spec.parse(SPECS[name])
