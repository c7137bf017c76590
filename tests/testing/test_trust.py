"""A wrong program must not pass, and a right one must not be blamed."""

import pytest
from support.scripted import (
    ALLOWS_EMPTY,
    ARBITER,
    PROBLEM,
    RARELY_WRONG,
    REFERENCE,
    RIGHT,
    SPEC,
    STATEMENT,
    WITNESS,
    WRONG_REFERENCE,
    ScriptedModel,
    block,
    changed,
)

from solvita import Verdict, loop
from solvita.problem import Judging, Source, make_problem

NARROW = changed(REFERENCE, 'printf("%lld\\n", best)', 'printf("%d\\n", (int)best)')
TIMID = changed(
    WITNESS,
    "    for (int l = 0",
    "    for (int i = 0; i < n; i++) if (a[i] * a[i] > 1e6) return 3;\n    for (int l = 0",
)
SPLIT = make_problem(
    "Print two positive integers with sum n, 2 <= n <= 10^9. If there are several answers, print any.",
    [("5\n", "2 3\n")],
    id="split",
)


def checker(accepts):
    head = "#include <fstream>\n#include <iostream>\n#include <string>\nint main(int, char** files) {\n"
    return Source(code=f"{head}    std::ifstream input(files[1]), answer(files[2]);\n    {accepts} ? 42 : 43;\n}}\n")


COMPARING = checker("long long ours, theirs;\n    return std::cin >> ours && answer >> theirs && ours == theirs")
CRASHING = checker(
    "std::string ours, theirs;\n    std::cin >> ours, answer >> theirs;\n    return stoll(ours) == stoll(theirs)"
)
VERIFYING = checker("long long n, a, b;\n    return input >> n && std::cin >> a >> b && a > 0 && b > 0 && a + b == n")


def splitter(first):
    return Source(
        code=f'#include <cstdio>\nint main() {{ int n; scanf("%d", &n); printf("%d %d", {first}, n - ({first})); }}\n'
    )


async def examined(session, source):
    await loop.certify(session)
    await loop.bring(session, source)
    return await loop.hack(session)


async def test_an_edited_header_makes_another_program(start):
    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=REFERENCE)
    code = '#include "start.h"\n' + RIGHT.code.replace("-2000000000", "START")
    await examined(session, Source(code=code, files={"start.h": "#define START -2000000000\n"}))
    assert session.standing().status == "passed"
    await loop.bring(session, Source(code=code, files={"start.h": "#define START 0\n"}))
    assert session.standing().status == "failed"


async def test_other_flags_make_another_program(start, settings):
    session = start()
    await loop.bring(session, RIGHT)
    assert session.standing().badge == "passes samples"
    other = next(each for each in (17, 20) if each != settings.judge.standard)
    async with loop.Solvita(settings.changed(**{"judge.standard": other})) as app:
        assert app.session(PROBLEM.id).standing().badge == "untested"


async def test_a_lone_reference_past_its_witness_cannot_break_a_program(start):
    session = start()
    await loop.equip(session, "oracle", spec=SPEC, reference=NARROW, witness=TIMID)
    hack = (await examined(session, RIGHT)).hack
    assert (hack.result, session.standing().status) == ("suspect", "unverified")
    assert hack.counterexample.trust in ("confirmed reference", "one witness")
    evidence = session.attempt.evidence
    for test in (each for each in session.attempt.tests if each.trust == "two witnesses"):
        assert all(evidence.inputs[test.input].runs[each].ok for each in evidence.setup.reference_ids)


async def test_the_loop_settles_such_a_failure_and_patches_nothing(start):
    model = ScriptedModel(reference=[block(NARROW), block(REFERENCE)], witness=block(TIMID))
    result = await loop.solve(start(model))
    assert (result.status, result.source) == ("passed", RIGHT), result.evidence
    assert "settle" in model.steps and "repair" not in model.steps


async def test_a_persons_two_references_that_disagree_break_nothing(start):
    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=WRONG_REFERENCE, witness=WITNESS)
    assert (await examined(session, RIGHT)).hack.result == "suspect"
    assert session.attempt.suite.dispute.input == "1\n-1\n"


async def test_whichever_reference_reaches_an_input_answers_it(start):
    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=WITNESS, witness=REFERENCE)
    hack = (
        await examined(session, changed(RIGHT, 'printf("%lld\\n", best)', 'printf("%lld\\n", best + (best > 1e11))'))
    ).hack
    assert (hack.result, hack.counterexample.trust) == ("broken", "trusted reference")


async def test_an_empty_audit_confirms_no_promise(start):
    promised = PROBLEM.model_copy(update={"statement": STATEMENT + "\nIt is guaranteed that all gains are distinct.\n"})
    relies = changed(
        RIGHT, "run = (run", "static int last = 2e9; if (gain == last) return 1; last = gain;\n        run = (run"
    )
    model = ScriptedModel(draft=block(relies))
    result = await loop.solve(start(model, promised, **{"loop.oracle_tries": 2}))
    assert result.status == "unverified" and "all gains are distinct" in result.headline
    assert "repair" not in model.steps and "Account for each" in model.prompts("inputs")[1]


async def test_a_checker_that_only_compares_certifies_nothing(start):
    session = start(problem=PROBLEM.model_copy(update={"judging": Judging(checker=COMPARING, official=True)}))
    await loop.equip(session, "assistant", spec=SPEC, reference=WRONG_REFERENCE)
    suite = await loop.certify(session)
    assert (suite.accepted, suite.ratio) == (False, 0) and "certifies nothing" in suite.refusal


async def test_a_checker_that_judges_by_itself_needs_no_reference(start):
    session = start(problem=SPLIT)
    await loop.equip(session, "assistant", spec="n: int 2..10^9", checker=VERIFYING)
    await examined(session, splitter("n / 2"))
    (bound,) = session.standing().reach.bounds
    assert (session.standing().status, bound.greatest_checked) == ("passed", 10**9)
    await loop.bring(session, splitter("n < 999999999 ? 1 : n"))
    assert (session.standing().status, session.current().failure.trust) == ("failed", "checker")


async def test_a_models_checker_cannot_loosen_a_problem_with_one_answer(start):
    (flaw,) = await loop.equip(start(), "assistant", checker=COMPARING)
    assert "quote the sentence" in str(flaw)


async def test_a_checker_that_crashes_is_reported_until_it_is_mended(start):
    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=REFERENCE, checker=CRASHING)
    await loop.bring(
        session, changed(RIGHT, "    long long best", '    if (n > 5) return puts("garbage") < 0;\n    long long best')
    )
    hack = (await loop.hack(session)).hack
    assert hack.result == "inconclusive" and "the checker failed" in str(hack)
    assert "could not be judged" in session.standing().headline
    await loop.equip_as_given(session, checker=COMPARING)
    assert (await loop.hack(session)).hack.result == "broken"


@pytest.mark.parametrize("author", ["assistant", "person"])
async def test_padded_copies_of_a_program_cannot_pass_it(start, author):
    session = start()
    reference, witness = (changed(ALLOWS_EMPTY, "int n;", padded) for padded in ("int n;;", "int n, unused;"))
    (flaw,) = await loop.equip(session, author, spec=SPEC, reference=reference, witness=witness)
    assert "near-copy of the reference" in str(flaw)
    hack = (await examined(session, ALLOWS_EMPTY)).hack
    assert session.standing().status == "unverified" and not hack.largest_checked
    assert any("near-copy of this program" in gap for gap in session.standing().gaps)


async def test_a_narrowing_cast_past_every_reference_is_suspect_with_both_outputs(start):
    session = start()
    await loop.equip(
        session,
        "oracle",
        spec=SPEC,
        reference=TIMID,
        witness=changed(ARBITER, "n > 60", "n > 9 or max(map(abs, a)) > 999"),
    )
    hack = (await examined(session, changed(RIGHT, 'printf("%lld\\n", best)', 'printf("%d\\n", (int)best)'))).hack
    shown = hack.counterexample.result
    assert (hack.result, hack.counterexample.attack, session.standing().status) == (
        "suspect",
        "self-checks",
        "unverified",
    )
    assert int(shown.other_output) >= 2**31 > int(shown.output)

    await loop.equip_as_given(session, reference=REFERENCE)
    assert (await loop.hack(session)).hack.result == "broken"


@pytest.mark.parametrize("accepted_by_the_real_judge", [False, True])
async def test_a_program_that_is_broken_later_stops_being_an_example(start, accepted_by_the_real_judge):
    def examples():
        return [analysis.code for each in session.knowledge.similar(STATEMENT) for analysis in each.analyses]

    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=REFERENCE)
    await examined(session, RARELY_WRONG)
    if accepted_by_the_real_judge:
        await loop.record(session, Verdict.AC)
    assert RARELY_WRONG.code in examples()
    # The counterexample is found for another program, and must still be held against this one.
    await loop.bring(session, changed(RARELY_WRONG, "int n;", "int n = 0;"))
    await loop.hack(session, inputs=["1\n777777\n"])
    assert session.standing(RARELY_WRONG.digest).status == "failed" and RARELY_WRONG.code not in examples()


async def test_what_a_false_counterexample_taught_is_taken_back(start):
    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=WRONG_REFERENCE)
    contrasts = session.knowledge.stats().contrasts
    await loop.bring(session, RIGHT)
    assert (await loop.hack(session)).hack.result == "broken" and session.knowledge.stats().contrasts == contrasts + 1
    await loop.equip_as_given(session, reference=REFERENCE)
    assert session.standing().status == "unverified" and session.knowledge.stats().contrasts == contrasts
