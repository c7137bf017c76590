"""A program is checked against itself: with wider types, and on inputs changed in ways that do not matter."""

from itertools import accumulate, islice

import pytest
from support.scripted import ARBITER, PROBLEM, RIGHT, SPEC, changed

from solvita.inputs import Spec, generate
from solvita.inputs.edit.rearrangements import rearrangements
from solvita.judge import Judge
from solvita.languages import Source
from solvita.problem import Comparison, Judging, Test
from solvita.testing.self_checks import SelfChecks, checks

ARRAY = "n: int 1..2000\na: int[n] 0..1000\n"
CASES = "t: int 1..100\nrepeat t\n  n: int 1..50\n  a: int[n] 1..100\n"
LONG_ARRAY = f"300\n{' '.join(map(str, range(300)))}\n"


@pytest.fixture
def prepared(sandbox, monkeypatch):
    """Gives the names of the checks, and a function that checks an input. The reference is a function of numbers."""
    monkeypatch.setattr(checks, "SECONDS", 600)

    async def prepare(source, checked, spec=None, answer=None, valid=lambda text: True, **rules):
        judge = Judge(sandbox, PROBLEM.model_copy(update={"judging": Judging(**rules)}))
        program, spec = await sandbox.compile(source), spec and Spec.parse(spec)

        async def is_valid(text):
            return spec.check(text) is None and valid(text)

        async def reference(text):
            return answer and f"{answer(*map(int, text.split()))}\n"

        async def difference(text):
            execution = await judge.execute(program, Test(name="large", input=text))
            assert execution.ok
            return await self_checks.difference(text, execution.output)

        self_checks = SelfChecks(judge, spec, program, is_valid, reference)
        return await self_checks.prepare(checked), difference

    return prepare


def cpp(body, before=""):
    return Source(code=f"#include <bits/stdc++.h>\nusing namespace std;\n{before}\nsigned main() {{ {body} }}\n")


def plain_cpp(body):
    return Source(code=f"#include <cstdio>\nint main() {{ {body} }}\n")


async def test_a_cast_to_int_shows_on_a_large_answer(prepared):
    narrowed = changed(RIGHT, '"%lld\\n", best', '"%d\\n", (int) best')
    names, difference = await prepared(narrowed, [PROBLEM.samples[0].input])
    assert names == ["wider integers"]
    assert await difference("2\n1000000000 1000000000\n") is None
    found = await difference("3\n1000000000 1000000000 1000000000\n")
    assert found.how == "built with wider integers, it prints another answer"
    assert (found.other_input, found.other_output) == ("", "3000000000\n")


async def test_each_kind_of_narrowing_shows(prepared):
    body = """long long kind, x; cin >> kind >> x; vector<long long> v{x, x};
        if (kind == 0) { int r = x; cout << r; }
        if (kind == 1) printf("%d", x);
        if (kind == 2) cout << accumulate(v.begin(), v.end(), 0);
        if (kind == 3) cout << x * x % 1000000007;
        if (kind == 4) { float f = x; printf("%.0f", f); }
        if (kind == 5) cout << short(x);"""
    _, difference = await prepared(cpp(body), [f"{kind} 7\n" for kind in range(6)])
    x = 10**10 + 1
    for kind, right in enumerate([x, x, 2 * x, x * x % 1000000007, x]):
        assert (await difference(f"{kind} {x}\n")).other_output == str(right)
    assert (await difference("5 70000\n")).other_output == "70000"


IDIOMS = r"""
    int n; ll big; double real; char word[9], buffer[40]; short little;
    if (scanf("%d %lld %lf %8s %hd", &n, &big, &real, word, &little) != 5) return 1;
    static int near[4][4]; static std::int64_t far[4];
    memset(near, 0x3f, sizeof near); memset(far, 0x3f, sizeof(far));
    unordered_map<ll, int> seen{{big, 1}};
    Counter counter; counter++;
    sprintf(buffer, "%05d|%x", n, -n);
    printf("%s %c %*d %.3f %09lld %d%%\n", buffer, 'a' + n, n, little, real / 2, big, near[1][1] == INF);
    cout << (far[2] == 0x3f3f3f3f3f3f3f3f) << max(n, 0) << max(big, 0LL) << min(n, word[0] - 'a') << abs(-big) << ' '
         << max<ll>(0, string(word).size() - 7) << gcd(big, 6) << to_string(big) << (ll) sqrt(big) << seen[big] << ' '
         << numeric_limits<int>::max() << double(n) << 1'000 << twice(n) << twice(big) << "int %d" << 1e3 << '\n';
"""
IDIOMS_BEFORE = """#define ll long long
typedef unsigned long long ull;
const int INF = 0x3f3f3f3f;
struct Counter { int value = 0; void operator++(int) { value++; } };
int twice(int x) { return 2 * x; }
ll twice(ll x) { return 3 * x; }
"""


async def test_the_usual_idioms_survive_the_widest_build(prepared):
    overflow = "cout << big * big % 1000000007;"
    names, difference = await prepared(cpp(IDIOMS + overflow, IDIOMS_BEFORE), ["3 16 0.5 cat 7\n"])
    assert names == ["wider integers and reals"]
    assert await difference("9 2000000000 1e9 elephant -5\n") is None
    assert await difference("9 20000000000 1e9 elephant -5\n")


async def test_int_defined_as_long_long_is_widened_too(prepared):
    source = cpp("int x; cin >> x; cout << max(x * x % 1000000007, 0LL);", "#define int long long")
    _, difference = await prepared(source, ["5\n"])
    assert (await difference(f"{10**10}\n")).other_output == str(10**20 % 1000000007)


async def test_unsigned_arithmetic_still_wraps(prepared):
    body = """long long n, base = 131; scanf("%lld", &n); unsigned long long h = 1; unsigned g = 1;
        while (n--) h = (h * base + 7) % 18446744073709551557ULL, g = (g * 31 + 1) % 4294967291U;
        printf("%llu %u", h, g);"""
    names, difference = await prepared(plain_cpp(body), ["2\n"])
    assert names == ["wider integers"]
    assert await difference("500\n") is None


async def test_a_build_that_changes_a_right_answer_is_not_used(prepared):
    low_half = 'long long x; scanf("%lld", &x); printf("%d", (int) (x << 32 | 5));'
    names, difference = await prepared(plain_cpp(low_half), ["1\n"])
    assert names == []
    assert await difference("1000\n") is None


async def test_a_wider_build_that_crashes_says_nothing(prepared):
    body = 'int x; scanf("%d", &x); if (x > 9 && sizeof x > 4) return 1; printf("%d", x);'
    names, difference = await prepared(plain_cpp(body), ["1\n"])
    assert names == ["wider integers"]
    assert await difference("1000\n") is None


async def test_reals_are_compared_with_the_tolerance(prepared):
    source = plain_cpp('float x; scanf("%f", &x); printf("%.9f", x / 3);')
    _, difference = await prepared(source, ["1\n"], comparison=Comparison(absolute=1e-4))
    assert await difference("100\n") is None
    assert (await difference("100000000\n")).other_output == "33333333.333333333"


SUM = 'int n, sum = 0; scanf("%d", &n); for (int i = 0, x; i < n && scanf("%d", &x); i++) sum += x; printf("%d", sum);'


async def test_a_shuffle_shows_a_program_that_drops_the_end_of_a_long_array(prepared):
    _, difference = await prepared(plain_cpp(SUM), ["1\n1\n"], ARRAY, lambda n, *a: sum(a))
    assert await difference(LONG_ARRAY) is None
    names, difference = await prepared(
        plain_cpp(SUM.replace("i < n", "i < n && i < 256")), [], ARRAY, lambda n, *a: sum(a)
    )
    assert "the array a shuffled" in names
    found = await difference(LONG_ARRAY)
    assert found == await difference(LONG_ARRAY)
    assert found.other_input != LONG_ARRAY and sorted(found.other_input.split()) == sorted(LONG_ARRAY.split())
    assert int(found.other_output) == sum(map(int, found.other_input.split()[1:257]))


def best_stretch(n, *a):
    return max(accumulate(a, lambda run, gain: max(run, 0) + gain))


@pytest.mark.parametrize(
    ("spec", "answer", "options", "expected"),
    [
        (SPEC, best_stretch, {}, ["the array a reversed"]),
        (ARRAY, lambda n, *a: a[0], {}, []),
        (ARRAY, lambda n, *a: int(n > 100 and a[0] > a[1]), {}, []),
        (ARRAY, lambda n, *a: n if n < 100 else a[0], {}, []),
        (ARRAY, None, {}, []),
        (ARRAY, lambda n, *a: sum(a), {"valid": lambda text: text.split()[1:] == sorted(text.split()[1:])}, []),
        (ARRAY, lambda n, *a: sum(a), {"several_answers": True}, []),
        (ARRAY, lambda n, *a: sum(a), {"interactive": True}, []),
        (
            ARRAY + "b: int[n] 0..1000\n",
            lambda n, *a: sum(x * y for x, y in zip(a, a[n:], strict=False)),
            {},
            ["the array a and the array b shuffled together"],
        ),
    ],
)
async def test_only_changes_that_were_seen_not_to_matter_are_used(prepared, spec, answer, options, expected):
    names, _ = await prepared(plain_cpp("return 1;"), [], spec, answer, **options)
    assert names == expected


async def test_python_has_no_wider_build(prepared):
    assert (await prepared(ARBITER, [PROBLEM.samples[0].input]))[0] == []


LARGEST = """int t, best = 0; scanf("%d", &t);
    for (int c = 1, n, x; c <= t && scanf("%d", &n); c++) {
        best = 0;
        while (n-- && scanf("%d", &x)) if (x > best) best = x;
        printf("Case #%d: %d\\n", c, best);
    }"""
RISING = "2\n1\n3\n2\n4 5\n"


def cases_of(*values):
    return f"{len(values)}\n" + "".join(f"1\n{value}\n" for value in values)


async def test_cases_run_alone_or_reversed_show_state_that_is_not_reset(prepared):
    names, difference = await prepared(plain_cpp(LARGEST), [RISING], CASES)
    assert names[1:] == ["cases run alone", "cases in reverse order"]
    assert await difference(cases_of(*range(30, 0, -1))) is None
    _, difference = await prepared(plain_cpp(LARGEST.replace("        best = 0;", "")), [RISING], CASES)
    found = await difference(cases_of(1, 9, 4, 10))
    assert (found.other_input, found.other_output) == (cases_of(4), "Case #1: 4\n")
    assert (await difference(cases_of(*range(1, 31)))).other_input == cases_of(*range(30, 0, -1))


async def test_rounds_that_are_meant_to_depend_on_each_other_are_not_run_alone(prepared):
    names, _ = await prepared(plain_cpp(LARGEST.replace("        best = 0;", "")), [cases_of(5, 2)], CASES)
    assert names == ["wider integers"]


async def test_several_answers_are_compared_by_the_checker(prepared):
    even = "import sys\nsys.exit(42 if int(input()) % 2 == 0 else 43)\n"
    body = 'int x; scanf("%d", &x); printf("%d", x < 5 ? int(sizeof x) : 1 + sizeof x / 8);'
    rules = {"several_answers": True, "checker": Source(code=even, language="python")}
    _, difference = await prepared(plain_cpp(body), ["1\n"], **rules)
    assert await difference("2\n") is None
    assert (await difference("7\n")).other_output == "2"


def test_rearranged_inputs_are_valid_and_renaming_keeps_the_graph():
    spec = Spec.parse(
        "n: int 2..9, m: int 1..n*(n-1)/2, s: int 1..n\nc: int[n] 1..99 distinct\n"
        "graph n m simple, w: int 1..9\nq: int 1..5\n"
        'repeat q\n  one of\n    "1", x: int 1..n\n    "2", word: str[1..5] a-z\n'
    )

    def by_colour(text):
        (_, m, start), colours, *rest = (line.split() for line in text.splitlines())
        edges = [(*sorted(colours[int(end) - 1] for end in edge[:2]), edge[2]) for edge in rest[: int(m)]]
        queries = [colours[int(value) - 1] if kind == "1" else value for kind, value in rest[int(m) + 1 :]]
        return colours[int(start) - 1], sorted(edges), sorted(queries)

    texts = [each.text for each in islice(generate(spec, "medium", size=8), 30)]
    found = rearrangements(spec)
    assert len(found) == 5
    for each in found:
        results = [each.apply(spec, spec.read(text)[0]) for text in texts]
        assert results != texts and not any(map(spec.check, results))
        assert ([*map(by_colour, results)] == [*map(by_colour, texts)]) == (each.name != "the array c shuffled")
