"""Each shortfall keeps a program from `passed`, names its remedy, and is mended by it."""

import pytest
from support.scripted import (
    ARBITER,
    PROBLEM,
    RARELY_WRONG,
    REFERENCE,
    RIGHT,
    SPEC,
    WITNESS,
    ScriptedModel,
    as_json,
    block,
    changed,
    plan,
)

from solvita import loop
from solvita.inputs import Spec, generate
from solvita.problem import Source, make_problem
from solvita.testing.evidence.answer_kinds import kinds_of

NEEDLE = make_problem(
    "Given n (1 <= n <= 10^9), print YES if it leaves 4321 on division by 98765, and else NO.",
    [("4321\n", "YES\n"), ("5\n", "NO\n")],
    id="needle",
)
FINDS_NEEDLE = Source(
    code='#include <cstdio>\nint main() { int n; scanf("%d", &n); puts(n % 98765 == 4321 ? "YES" : "NO"); }'
)


def cpp(body):
    return Source(code=f"#include <cstdio>\n#include <cstdlib>\nint main(int, char** v) {{\n{body}\n}}\n")


COUNTS_DOWN = cpp(
    'int n; scanf("%d", &n);\nwhile (n > 98764) n -= 98765;\nif (n - 4321) printf("NO"); else printf("YES");'
)
PLANTS_NEEDLE = cpp('printf("%d\\n", (11 + atoi(v[1]) % 9000) * 98765 + 4321 + atoi(v[1]) % 2);')


async def standing_of(session, source, **kit):
    await loop.equip_as_given(session, **kit)
    await loop.certify(session)
    await loop.bring(session, source)
    await loop.hack(session)
    return session.standing()


def blocking(standing):
    return {each.part: each for each in standing.reach.shortfalls if each.keeps_from_passed}


async def test_reach_gives_the_bounds_the_answers_and_the_lines(start):
    standing = await standing_of(
        start(),
        changed(RIGHT, "run = (run", "if (gain == 777777)\n run = 0;\n run = (run"),
        spec=SPEC,
        reference=REFERENCE,
    )
    n, a = standing.reach.bounds
    assert (n.kind, n.least, n.greatest, n.greatest_checked) == ("size", 1, 2000, 2000)
    assert (a.kind, a.least, a.greatest) == ("value", -(10**9), 10**9)
    assert {"-1", "0", "a number"} == set(standing.reach.answers)
    assert (standing.status, standing.reach.lines.never_ran) == ("passed", (8,))


async def test_a_size_that_stays_far_from_its_bound_is_a_shortfall(start):
    short_only = cpp('int n; scanf("%d", &n); if (n > 100) fputs("too hard to check", stderr); return n > 100;')
    standing = await standing_of(start(), RIGHT, spec=SPEC, reference=REFERENCE, validator=short_only)
    assert standing.status == "unverified" and "of 2,000. Give a generator" in standing.headline
    (refused,) = standing.reach.supply.refused
    assert (refused.by, refused.why) == ("the validator", "too hard to check") and refused.count


async def test_a_part_of_the_input_that_never_appears_is_a_shortfall(start):
    spec = SPEC + "if n == 1234 and a[1] == 4321\n  extra: int 1..9\n"
    standing = await standing_of(start(), RIGHT, spec=spec, reference=REFERENCE)
    assert blocking(standing)["bounds"].what == "no input had any extra"


async def test_a_search_that_starves_says_what_refused_its_inputs(start):
    picky = cpp('int n; scanf("%d", &n); return n != 4321 && n != 5 && n % 1000 != 7;')
    session = start(problem=NEEDLE, **{"loop.hack_seconds": 1})
    standing = await standing_of(session, FINDS_NEEDLE, spec="n: int 1..10^9", reference=COUNTS_DOWN, validator=picky)
    assert "the validator" in blocking(standing)["supply"].what and session.current().hack.result == "inconclusive"


async def test_a_kind_of_answer_that_is_never_generated_is_a_shortfall_until_a_generator_makes_it(start):
    session = start(problem=NEEDLE.model_copy(update={"samples": make_problem("", [("9880821\n", "YES\n")]).samples}))
    spec = "n: int 10^6..10^9"
    standing = await standing_of(session, FINDS_NEEDLE, spec=spec, reference=COUNTS_DOWN)
    assert standing.status == "unverified" and "`yes`" in blocking(standing)["answers"].what
    standing = await standing_of(session, FINDS_NEEDLE, generator=PLANTS_NEEDLE)
    assert standing.status == "passed", standing.gaps


async def test_the_loop_asks_for_the_generator_by_itself(start):
    problem = NEEDLE.model_copy(update={"samples": make_problem("", [("9880821\n", "YES\n")]).samples})
    model = ScriptedModel(
        plan=plan(spec="n: int 10^6..10^9\n"),
        inputs=[as_json(promises=[]), as_json(promises=[]) + block(PLANTS_NEEDLE, "generator")],
        draft=block(FINDS_NEEDLE),
        reference=block(COUNTS_DOWN),
        witness=block(Source(code='print("NO" if (int(input()) - 4321) % 98765 else "YES")\n', language="python")),
    )
    result = await loop.solve(start(model, problem, **{"loop.hack_rounds": 0}))
    assert result.status == "passed", result.evidence
    assert "`yes`, but no generated input" in model.prompts("inputs")[1]


async def test_answers_checked_far_below_the_bounds_are_in_the_headline_and_bring_a_faster_reference(start):
    standing = await standing_of(start(), RIGHT, spec=SPEC, reference=WITNESS)
    assert (
        standing.status == "passed"
        and "checked only up to n = " in standing.headline
        and "of 2,000" in standing.headline
    )

    model = ScriptedModel(reference=[block(WITNESS), block(REFERENCE)], witness=block(ARBITER))
    result = await loop.solve(start(model, PROBLEM.model_copy(update={"id": "again"}), **{"loop.hack_rounds": 0}))
    assert "checked only up to" in model.prompts("reference")[1]
    assert (result.status, result.reach.bounds[0].greatest_checked) == ("passed", 2000)


async def test_a_clean_stress_test_says_what_it_agreed_with(start):
    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=REFERENCE)
    await loop.bring(session, RARELY_WRONG)
    await loop.hack(session)
    assert session.standing().status == "unverified" and session.standing().headline.startswith(
        "Agreed with the reference on"
    )


@pytest.mark.parametrize(
    ("spec", "bounds"),
    [
        (
            "t: int 1..10^4\nrepeat t\n  n: int 3..10^6\n  a: int[n] 0..9\ntotal n <= 3000",
            {"t": 1000, "n": 3000, "a": 9},
        ),
        ("n: int 2..10, m: int 0..10^5\ngraph n m simple", {"n": 10, "m": 45, "u": 10, "v": 10}),
        ("s: str[1..50] ab\nr: real 0..2 at most 3 decimals", {"len(s)": 50, "r": 2}),
        ("repeat 1..30\n  a: int[1..4] 5..7", {"a": 7, "len(a)": 4, "the number of rounds": 30}),
    ],
)
def test_every_bound_of_a_spec_can_be_reached_and_is_measured_alike_from_text(spec, bounds):
    spec = Spec.parse(spec)
    assert {bound.name: bound.high for bound in spec.bounds} == bounds
    largest, packed = generate(spec, "largest"), generate(spec, "wide", pack=5)
    made = [next(largest) for _ in range(12)] + [next(packed) for _ in range(5)]
    assert all(each.extents == spec.measure(each.text) for each in made)
    assert {name: max(each.extents.get(name, (0, 0))[1] for each in made) for name in bounds} == bounds


@pytest.mark.parametrize(
    ("output", "multi_test", "kinds"),
    [
        ("YES\n1 2\n", False, ("yes",)),
        ("Impossible.\n", False, ("impossible",)),
        ("-1\n", False, ("-1",)),
        ("0.000\n", False, ("0",)),
        ("3\n-1\n", False, ("a list",)),
        ("3\n-1\nYES\n", True, ("yes", "a number", "-1")),
        ("abba\n", False, ("a text",)),
        ("", False, ("nothing",)),
    ],
)
def test_kinds_of_answer(output, multi_test, kinds):
    assert kinds_of(output, frozenset({"yes", "impossible"}), multi_test=multi_test) == kinds
