"""A small problem with right and wrong programs, and a model that replies from a script. It tests plumbing only."""

import json

from solvita.llm import Author, Reply, Tokens
from solvita.loop import Solvita
from solvita.problem import Source, make_problem

STATEMENT = """Best Stretch

A walker notes the height gained on each of $n$ steps. Find the largest total gain of a non-empty run of steps in a row.

The first line holds $n$ ($1 \\le n \\le 2000$), and the second the gains $a_i$ ($-10^9 \\le a_i \\le 10^9$).
"""
PROBLEM = make_problem(STATEMENT, [("5\n2 -5 3 -1 4\n", "6\n")], time_limit_ms=1000, memory_limit_mb=256, id="stretch")
JUDGES_WORDING = """# Best Stretch

Find the largest total of a non-empty run of gains in a row.

## Input

The first line contains one integer $n$ ($1 \\le n \\le 2000$).

The second line contains $n$ integers $a_1, a_2, \\ldots, a_n$ ($-10^9 \\le a_i \\le 10^9$).{more}

## Output

Print one integer.
"""
"""The same problem in the usual sections, from which a spec can be drafted."""
SPEC = "n: int 1..2000\na: int[n] -10^9..10^9\n"

RIGHT = Source(
    code="""#include <cstdio>
int main() {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    long long best = -2000000000, run = 0;
    for (int gain; n-- && scanf("%d", &gain) == 1;) {
        run = (run > 0 ? run : 0) + gain;
        if (run > best) best = run;
    }
    printf("%lld\\n", best);
}
"""
)


def changed(source, old, new):
    assert old in source.code
    return Source(code=source.code.replace(old, new), language=source.language)


ALLOWS_EMPTY = changed(RIGHT, "best = -2000000000", "best = 0")
"""Passes the sample, and fails when every gain is negative."""
RARELY_WRONG = changed(RIGHT, "if (run > best)", "if (run > best && gain != 777777)")
"""Fails only on a value that no generated input has, so that only a written attack finds it."""
REFERENCE = Source(
    code="""#include <cstdio>
long long sums[2001];
int main() {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 1; i <= n && scanf("%lld", &sums[i]) == 1; i++) sums[i] += sums[i - 1];
    long long best = sums[1];
    for (int r = 1; r <= n; r++)
        for (int l = 0; l < r; l++)
            if (sums[r] - sums[l] > best) best = sums[r] - sums[l];
    printf("%lld\\n", best);
}
"""
)
WRONG_REFERENCE = changed(REFERENCE, "best = sums[1]", "best = 0")
WITNESS = Source(
    code="""#include <cstdio>
int main() {
    long long n, a[40], best = -(1LL << 60);
    if (scanf("%lld", &n) != 1 || n > 40) return 3;
    for (int i = 0; i < n; i++) if (scanf("%lld", a + i) != 1) return 1;
    for (int l = 0; l < n; l++)
        for (long long r = l, sum = 0; r < n; r++) if ((sum += a[r]) > best) best = sum;
    printf("%lld\\n", best);
}
"""
)
ARBITER = Source(
    code="""n, *a = map(int, open(0).read().split())
if n > 60:
    raise SystemExit(3)
print(max(sum(a[i:j]) for j in range(n + 1) for i in range(j)))
""",
    language="python",
)
HARMLESS_GENERATOR = Source(code='#include <cstdio>\nint main(int, char** v) { printf("1\\n%s\\n", v[1]); }\n')
SHARP_GENERATOR = changed(HARMLESS_GENERATOR, "1\\n%s", "2\\n%s 777777")

QUICK = {"loop.hack_seconds": 2, "loop.suite_size": 40, "knowledge.seed": 1}
"""Settings that keep a whole loop to a few seconds."""


def block(source, label=""):
    return f"```{source.language} {label}\n{source.code}```\n"


def as_json(**fields):
    return f"```json\n{json.dumps(fields)}\n```\n"


def plan(difficulty="easy", spec=SPEC, sketch="Keep the best run that ends at each step.", **fields):
    head = as_json(tags=["dp", "greedy"], difficulty=difficulty, confidence=0.9, sketch=sketch, **fields)
    return head + (f"```spec\n{spec}```\n" if spec else "")


def patch(source, old, new, cause="A case is missed."):
    (line,) = (line for line in source.code.splitlines() if old in line)
    edit = f"<<<<<<< SEARCH\n{line}\n=======\n{line.replace(old, new)}\n>>>>>>> REPLACE\n"
    return as_json(cause=cause, failure_class="missed edge case", decision="patch") + edit


def analysis(semantic=HARMLESS_GENERATOR, confidence=0.1):
    report = as_json(bug_class="logic branch", confidence=confidence, hypothesis="an odd value", route="semantic")
    return report + block(semantic, "semantic") + block(HARMLESS_GENERATOR, "stress")


def script(**steps):
    """Replies by step. A list is used up in order, and its last reply repeats. An exception is raised."""
    return {
        "plan": plan(),
        "inputs": as_json(promises=[]),
        "reference": block(REFERENCE),
        "witness": block(WITNESS),
        "draft": block(RIGHT),
        "repair": patch(ALLOWS_EMPTY, "best = 0", "best = -2000000000"),
        "settle": as_json(input_is_valid=True) + block(ARBITER),
        "analyse": analysis(),
        **steps,
    }


class ScriptedModel:
    name = "scripted"

    def __init__(self, **steps):
        self.script = script(**steps)
        self.requests = []

    def prompts(self, step):
        return [request.prompt.text for request in self.requests if request.step == step]

    @property
    def steps(self):
        return [request.step for request in self.requests]

    async def complete(self, request, on_chunk):
        replies = self.script[request.step]
        reply = (
            replies[min(len(self.prompts(request.step)), len(replies) - 1)] if isinstance(replies, list) else replies
        )
        self.requests.append(request)
        if isinstance(reply, BaseException):
            raise reply
        on_chunk(reply)
        return Reply(
            text=reply, tokens=Tokens(input_tokens=len(request.prompt.text) // 4, output_tokens=len(reply) // 4)
        )


def scripted_app(settings, sandbox, model=None, **changes):
    settings = settings.changed(**{**QUICK, **changes})
    return Solvita(settings, sandbox=sandbox, author=model and Author(settings, model))


def reply_to(prompt, **steps):
    """The scripted reply for a prompt's text, for a stand-in server, which is not told the step."""
    openings = {
        "You plan": "plan",
        "You prepare tests": "inputs",
        "You write reference": "reference",
        "You write brute-force": "witness",
        "You hack": "analyse",
    }
    step = next((step for opening, step in openings.items() if prompt.startswith(opening)), None)
    return script(**steps)[step or ("repair" if "# What went wrong" in prompt else "draft")]
