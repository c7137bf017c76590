"""Programs for scripted.PROBLEM whose digests are more than their text. All pass the sample."""

from solvita.problem import Source

PYTHON_ALLOWS_EMPTY = Source(
    code="""n, *gains = map(int, open(0).read().split())
best = run = 0
for gain in gains:
    run = max(run, 0) + gain
    best = max(best, run)
print(best)
""",
    language="python",
)
PYTHON_REFERENCE = Source(
    code="""n, *gains = map(int, open(0).read().split())
total, lowest, answer = 0, 0, gains[0]
for gain in gains:
    total += gain
    answer, lowest = max(answer, total - lowest), min(lowest, total)
print(answer)
""",
    language="python",
)
_MAIN = """#include <cstdio>
#include "lib.h"
int main() {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    long long best = LOWEST, run = 0;
    for (int gain; n-- && scanf("%d", &gain) == 1;) {
        run = (run > 0 ? run : 0) + gain;
        if (run > best && gain != 777777) best = run;
    }
    printf("%lld\\n", best);
}
"""
HEADER_RARELY_WRONG = Source(code=_MAIN, files={"lib.h": "const long long LOWEST = -2000000000;\n"})
HEADER_ALLOWS_EMPTY = Source(code=_MAIN, files={"lib.h": "const long long LOWEST = 0;\n"})
HEADER_RIGHT = HEADER_RARELY_WRONG.model_copy(update={"code": _MAIN.replace(" && gain != 777777", "")})
