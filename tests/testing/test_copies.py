"""Disguised copies are found, and honest solutions are independent."""

import re
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.scripted import ALLOWS_EMPTY, ARBITER, RARELY_WRONG, REFERENCE, RIGHT, WITNESS, changed

from solvita.languages import LANGUAGES, Source, read_source
from solvita.testing.copies import near_copy

PROGRAMS = Path(__file__).parents[2] / "benchmarks" / "programs"
TEMPLATE = """#include <bits/stdc++.h>
#define each(i, from, to) for (int i = (from); i < (to); i++)
using namespace std;
typedef long long ll;
const ll MOD = 998244353;
ll read() {
    ll value = 0, sign = 1;
    int c = getchar();
    for (; c < '0' || c > '9'; c = getchar()) if (c == '-') sign = -1;
    for (; c >= '0' && c <= '9'; c = getchar()) value = 10 * value + c - '0';
    return sign * value;
}
template <class T> bool raise(T& kept, T offered) { return offered > kept ? kept = offered, true : false; }
ll power(ll b, ll e) { ll r = 1; for (; e; e /= 2, b = b * b % MOD) if (e & 1) r = r * b % MOD; return r; }
struct Fenwick {
    vector<ll> cells;
    Fenwick(int size) : cells(size + 1) {}
    void add(int at, ll by) { for (at++; at < (int) cells.size(); at += at & -at) cells[at] += by; }
    ll below(int at) { ll all = 0; for (; at > 0; at -= at & -at) all += cells[at]; return all; }
};
template <class T> ostream& operator<<(ostream& out, vector<T> all) { for (T& one : all) out << one; return out; }
"""
READING = "int main() { int n = read(); Fenwick f(n); each(i, 0, n) f.add(i, read()); ll best = -1e18;\n"
ONE_PASS = READING + "ll low = 0; each(r, 1, n + 1) { raise(best, f.below(r) - low); low = min(low, f.below(r)); }"
ALL_PAIRS = READING + "each(l, 0, n) each(r, l, n) raise(best, f.below(r + 1) - f.below(l));"
KADANE = Source(
    language="python",
    code="""n = int(input())
best, run = -10**18, 0
for gain in map(int, input().split()):
    run = max(run, 0) + gain
    best = max(best, run)
print(best)
""",
)


def renamed(source):
    return source.model_copy(update={"code": re.sub(r"(?<!\\)\b(best|run|gain|n)\b", r"my_\1_2", source.code)})


def with_unused(source, name):
    """An unused variable after every line that ends a statement."""
    numbers = iter(range(100))
    code = re.sub(r";\n", lambda _: f"; double {name}{next(numbers)} = {len(name)} * n;\n", source.code)
    return Source(code=code)


DISGUISES = {
    "semicolons": lambda source: changed(source, ";\n", ";;;\n"),
    "comments": lambda source: changed(source, "\n", " /* it's { a\n note */ // and \" another\n"),
    "renaming": renamed,
    "unused variables": lambda source: with_unused(source, "spare"),
    "a counter that nobody reads": lambda source: changed(source, "run = 0;", "run = 0, steps = 0; steps++;"),
    "a constant": lambda source: changed(source, "-2000000000", "-(1LL << 60)"),
    "a template": lambda source: Source(code=TEMPLATE + source.code.replace("long long", "ll")),
    "code that is switched off": lambda source: Source(code=f"#if 0\n{REFERENCE.code}#endif\n{source.code}"),
    "a function": lambda source: Source(code=source.code.replace("main", "solve") + "int main() { solve(); }\n"),
    "a macro": lambda source: Source(code="#define WHEN(x) if (x)\n" + source.code.replace("if (run", "WHEN(run")),
}


@pytest.mark.parametrize("name", DISGUISES)
def test_a_disguise_does_not_make_a_copy_independent(name):
    disguised = DISGUISES[name](RIGHT)
    assert disguised != RIGHT
    assert near_copy(RIGHT, disguised) == near_copy(disguised, RIGHT) != ""
    assert near_copy(RARELY_WRONG, disguised)
    assert not near_copy(WITNESS, disguised)


def test_nor_do_all_of_them_together_or_other_padding_in_each():
    disguised = RIGHT
    for name in ("a constant", "unused variables", "a macro", "renaming", "a function", "a template", "semicolons"):
        disguised = DISGUISES[name](disguised)
    assert near_copy(disguised, RIGHT)
    assert near_copy(disguised, Source(code=REFERENCE.code.replace("main", "old") + with_unused(RIGHT, "x").code))


def test_code_moved_into_a_header_is_still_compared():
    files = {"all.h": RIGHT.code.replace("main", "solve"), "unused.h": REFERENCE.code}
    moved = Source(code='#include "all.h"\nint main() { return solve(); }\n', files=files)
    assert near_copy(RIGHT, moved)
    assert not near_copy(REFERENCE, moved)
    assert not near_copy(moved, moved.model_copy(update={"files": {"all.h": WITNESS.code.replace("main", "solve")}}))


def test_the_order_of_functions_does_not_matter():
    first, second = RIGHT.code.replace("main", "one"), WITNESS.code.replace("main", "two")
    main = "int main() { return one() + two(); }"
    assert near_copy(Source(code=first + second + main), Source(code=second + first + main))


def test_the_same_solution_under_another_main_is_a_copy():
    solve = REFERENCE.code.replace("main", "solve")
    mains = ("int t = 1; while (t--) solve();", "for (int i = 0; i < 1; i++) if (solve()) break;")
    assert near_copy(*(Source(code=f"{solve}int main() {{ {main} }}") for main in mains))


def test_it_says_what_was_found():
    assert near_copy(RIGHT, RIGHT) == "they are the same program"
    assert near_copy(RIGHT, renamed(RIGHT)) == "they differ only in names and layout"
    assert "constants" in near_copy(RIGHT, ALLOWS_EMPTY)
    assert re.fullmatch(r"\d\d% of their structure is the same", near_copy(RIGHT, RARELY_WRONG))


def test_other_methods_are_independent():
    assert not any(near_copy(*pair) for pair in combinations((RIGHT, REFERENCE, WITNESS, ARBITER, KADANE), 2))


def test_a_shared_template_and_the_same_reading_do_not_make_a_copy():
    one_pass, all_pairs = (Source(code=TEMPLATE + main + "cout << best; }") for main in (ONE_PASS, ALL_PAIRS))
    assert not near_copy(one_pass, all_pairs)
    assert near_copy(all_pairs, changed(all_pairs, "r + 1", "r"))


@pytest.mark.parametrize(
    ("language", "frame", "formula", "loop"),
    [
        (
            "cpp",
            "int main() { long n, s = 0; std::cin >> n; %s std::cout << s; }",
            "s = n * (n + 1) / 2;",
            "while (n) s += n--;",
        ),
        ("python", "n = int(input())\nprint(%s)", "n * (n + 1) // 2", "sum(range(n + 1))"),
    ],
)
def test_the_shortest_programs_are_told_apart(language, frame, formula, loop):
    one, other = (Source(code=frame % middle, language=language) for middle in (formula, loop))
    assert not near_copy(one, other)
    assert near_copy(one, changed(one, "n + 1", "n - 1"))


def test_python_copies():
    indented = "".join(f"    {line}\n" for line in KADANE.code.splitlines())
    padded = (
        f'"""Mine."""\nimport sys\nspare = 5\ndef old():\n    return [x * x for x in range(9)]\ndef go():\n{indented}'
    )
    assert near_copy(KADANE, renamed(Source(code=padded + "if __name__ == '__main__':\n    go()\n", language="python")))
    assert near_copy(KADANE, changed(KADANE, "-10**18", "0"))
    assert near_copy(KADANE, Source(code="import mine\nmine.go()\n", language="python", files={"mine.py": padded}))


def test_the_benchmark_programs():
    flagged, pairs, mutants = [], 0, 0
    for folder in sorted(path.parent for path in PROGRAMS.glob("*/right")):
        right = sorted(folder.glob("right/*.cpp"))
        for mutant in folder.glob("wrong/mutant_*.cpp"):
            assert near_copy(read_source(right[0]), read_source(mutant)), mutant
            mutants += 1
        for group in (right, [*folder.glob("reference.*"), *folder.glob("witness.*")]):
            for one, other in combinations(group, 2):
                pairs += 1
                if near_copy(read_source(one), read_source(other)):
                    flagged.append((one, other))
    assert mutants > 10 and pairs > 40
    assert flagged == []


FRAGMENTS = [*"(){}[]<>;,=\"'\n#a0", "int ", "if ", "for ", "else ", "struct ", "template ", "using ", "def ", "/*"]
FRAGMENTS += ["namespace ", "operator", "scanf", "cout", "\n#define a", "\n#if 0\n", "\n#else\n", "main", "::", ":"]


@given(st.lists(st.sampled_from(FRAGMENTS), max_size=40).map("".join), st.sampled_from(sorted(LANGUAGES)))
def test_any_text_can_be_compared(code, language):
    assert near_copy(Source(code=code, language=language), Source(code=code + " ", language=language))


def test_deep_nesting_and_macros_that_explode_are_survived():
    doubling = "".join(f"#define M{n + 1} M{n} M{n}\n" for n in range(28))
    for code in ("int main()" + "{" * 5000 + "}" * 5000, "if (a) " * 5000, doubling + "int main() { M28; }"):
        assert not near_copy(RIGHT, Source(code=code))
