import pytest
from support.scripted import (
    ALLOWS_EMPTY,
    PROBLEM,
    REFERENCE,
    RIGHT,
    SPEC,
    STATEMENT,
    WITNESS,
    WRONG_REFERENCE,
    ScriptedModel,
    analysis,
    as_json,
    block,
    changed,
    patch,
    plan,
)

from solvita import loop
from solvita.agents.planner.plan import Plan
from solvita.problem import Source, make_problem

DISTINCT = PROBLEM.model_copy(
    update={"id": "promised", "statement": STATEMENT + "It is guaranteed that a gain is positive."}
)
SPLIT = make_problem(
    "Print two positive integers with sum n, 2 <= n <= 10^9. If there are several answers, print any.",
    [("5\n", "2 3\n")],
    id="split",
)
SPLIT_CHECKER = Source(
    code="""import sys
words = sys.stdin.read().split()
fine = len(words) == 2 and all(word.isdigit() and int(word) > 0 for word in words)
sys.exit(42 if fine and sum(map(int, words)) == int(open(sys.argv[1]).read()) else 43)
""",
    language="python",
)
GUESS = make_problem("This is an interactive problem. Guess a number from 1 to 50 in 6 tries, and flush.", id="guess")
INTERACTOR = Source(
    code="""#include <cstdio>
int main(int, char** files) {
    int secret, guess;
    if (fscanf(fopen(files[1], "r"), "%d", &secret) != 1) return 1;
    for (int left = 6; left-- && scanf("%d", &guess) == 1;) {
        printf("%d\\n", (secret > guess) - (secret < guess)), fflush(stdout);
        if (guess == secret) return 42;
    }
    return 43;
}
"""
)
BISECTS = Source(
    code="""#include <cstdio>
int main() {
    for (int low = 1, high = 50, sign = 1; sign;) {
        int middle = (low + high) / 2;
        printf("%d\\n", middle), fflush(stdout);
        if (scanf("%d", &sign) != 1) return 0;
        if (sign > 0) low = middle + 1; else high = middle - 1;
    }
}
"""
)


def python(code):
    return Source(code=code + "\n", language="python")


def splitter(first):
    return Source(
        code=f'#include <cstdio>\nint main() {{ int n; scanf("%d", &n); printf("%d %d", {first}, n - ({first})); }}\n'
    )


async def test_two_witnesses_certify_and_one_does_not(start):
    session = start()
    await loop.equip(session, "assistant", spec=SPEC, reference=REFERENCE)
    lone = await loop.certify(session)
    assert (lone.accepted, lone.ratio, lone.reward, {test.trust for test in lone.tests}) == (
        False,
        0,
        -0.6,
        {"one witness"},
    )
    await loop.equip(session, "assistant", witness=WITNESS)
    suite = await loop.certify(session)
    assert (suite.accepted, suite.ratio, suite.reward) == (True, 1, 0.9)
    inputs = [session.load_test(test).input for test in suite.tests]
    assert len(set(inputs)) == 40 and inputs[-1].startswith("2000\n")


async def test_a_reference_that_overflows_is_not_believed_past_the_witness(start):
    narrow = changed(
        RIGHT,
        "run = (run > 0 ? run : 0) + gain;",
        "run = n > 100 ? int(run > 0 ? run : 0) + gain : (run > 0 ? run : 0) + gain;",
    )
    session = start()
    await loop.equip(session, "assistant", spec=SPEC, reference=narrow, witness=WITNESS)
    await loop.certify(session)
    candidate = await loop.submit(session, RIGHT)
    assert candidate.trial.failure.trust == "confirmed reference" and not candidate.trial.failed
    assert session.standing().status == "unverified"


async def test_a_subtly_wrong_reference_is_caught_by_its_witness_before_the_gate(start):
    model = ScriptedModel(reference=[block(WRONG_REFERENCE), block(REFERENCE)])
    session = start(model)
    result = await loop.solve(session)
    assert (result.status, result.source) == ("passed", RIGHT)
    assert "repair" not in model.steps and model.steps.count("settle") == 1
    first, second = (prompt.partition("has often served: ")[2][:40] for prompt in model.prompts("reference"))
    assert first and second and first != second


async def test_a_lone_wrong_reference_is_withdrawn_and_the_right_solution_is_not_patched(start):
    model = ScriptedModel(reference=[block(WRONG_REFERENCE), block(REFERENCE)], witness="I cannot.")
    session = start(model)
    result = await loop.solve(session)
    assert (result.status, result.source, session.attempt.kit.reference) == ("passed", RIGHT, REFERENCE), (
        result.evidence
    )
    assert "repair" not in model.steps


async def test_a_dispute_that_cannot_be_settled_leaves_the_solution_unpatched_and_unverified(start):
    model = ScriptedModel(reference=block(WRONG_REFERENCE), witness="I cannot.", settle="Nor can I.")
    result = await loop.solve(start(model))
    assert (result.status, result.source) == ("unverified", RIGHT)
    assert "repair" not in model.steps


async def test_an_input_that_the_solver_shows_to_be_invalid_gets_the_spec_mended(start):
    validator = python("import sys\nsys.exit(max(map(int, open(0).read().split()[1:])) <= 0)")
    model = ScriptedModel(
        draft=block(ALLOWS_EMPTY),
        repair=as_json(cause="No gain is positive.", decision="dispute"),
        settle=as_json(input_is_valid=False, reason="a gain is positive"),
        inputs=[
            as_json(promises=[{"sentence": 1, "kept_by": "no restriction"}]),
            as_json(promises=[{"sentence": 1, "kept_by": "validator"}]) + block(validator, "validator"),
        ],
    )
    result = await loop.solve(start(model, DISTINCT, **{"loop.suite_size": 25}))
    assert (result.status, result.source) == ("passed", ALLOWS_EMPTY), result.evidence


async def test_an_unchecked_promise_keeps_a_failure_from_counting(start):
    session = start(problem=DISTINCT)
    await loop.equip(session, "assistant", spec=SPEC, reference=REFERENCE, witness=WITNESS)
    await loop.certify(session)
    await loop.submit(session, ALLOWS_EMPTY)
    assert (await loop.hack(session)).hack.result == "suspect"
    assert "a gain is positive" in " ".join(session.standing().gaps)
    await loop.equip(session, "assistant", promises_checked=True)
    assert (await loop.hack(session)).hack.result == "broken"


async def test_a_copy_of_the_candidate_is_no_witness(start):
    session = start()
    await loop.equip(
        session,
        "assistant",
        spec=SPEC,
        reference=Source(code="// mine\n" + RIGHT.code.replace("best", "top")),
        witness=WITNESS,
    )
    assert (await loop.certify(session)).accepted
    await loop.submit(session, RIGHT)
    await loop.hack(session, seconds=1)
    assert session.standing().status == "unverified" and "copy" in session.standing().gaps[0]


@pytest.mark.parametrize(
    ("problem", "parts", "complaint"),
    [
        (PROBLEM, {"spec": "n: int 1..4\na: int[n] -9..9"}, "refuses sample 1"),
        (PROBLEM, {"spec": "n: integr 1..9"}, "does not parse"),
        (PROBLEM, {"validator": python("pass")}, "accepts sample 1 with"),
        (PROBLEM, {"validator": python("raise SystemExit('no')")}, "must accept sample 1"),
        (PROBLEM, {"spec": SPEC, "generator": python("print(0)")}, "makes invalid inputs"),
        (PROBLEM, {"generator": python("1 / 0")}, "ZeroDivisionError"),
        (PROBLEM, {"reference": python("print(7)")}, "fails sample 1"),
        (PROBLEM, {"reference": python("print(")}, "does not compile"),
        (PROBLEM, {"reference": REFERENCE, "witness": REFERENCE}, "is a near-copy"),
        (SPLIT, {"checker": python("raise SystemExit(42 or 43)")}, "accepts an empty output"),
        (SPLIT, {"checker": python("raise SystemExit(43 or 42)")}, "rejects the official answer"),
        (
            SPLIT,
            {
                "checker": changed(
                    SPLIT_CHECKER,
                    "fine and sum",
                    "open(sys.argv[1]) and len(words) == 2 and '#' not in words[0] or fine and sum",
                )
            },
            "every altered",
        ),
        (GUESS, {"spec": "x: int 1..50", "interactor": python("raise SystemExit(42)")}, "says nothing"),
    ],
)
async def test_a_flawed_part_is_refused_with_its_reason(start, problem, parts, complaint):
    session = start(problem=problem)
    (flaw,) = await loop.equip(session, "assistant", **parts)
    assert complaint in str(flaw) and getattr(session.attempt.kit, flaw.part) is None


async def test_several_answers_need_a_checker_which_then_certifies(start):
    session = start(problem=SPLIT)
    await loop.equip(session, "assistant", spec="n: int 2..10^9", reference=splitter("1"))
    assert "no checker" in (await loop.certify(session)).refusal
    await loop.submit(session, splitter("n - 1"))
    assert session.standing().status == "unverified"
    await loop.equip(session, "assistant", checker=SPLIT_CHECKER)
    suite = await loop.certify(session)
    assert suite.accepted and {test.trust for test in suite.tests} == {"checker"}
    await loop.bring(session, splitter("2"))
    assert session.standing().status == "failed"


async def test_an_interactive_problem_gets_an_interactor(start):
    off_by_one = changed(BISECTS, "high = 50", "high = 49")
    model = ScriptedModel(
        plan=plan(spec=None),
        inputs=as_json(promises=[]) + "```spec\nx: int 1..50\n```\n" + block(INTERACTOR, "interactor"),
        reference=block(BISECTS),
        draft=block(off_by_one),
        repair=patch(off_by_one, "high = 49", "high = 50"),
        analyse=analysis().replace("1\\n%s", "%.1s"),
    )
    result = await loop.solve(start(model, GUESS))
    assert (result.status, result.source) == ("passed", BISECTS), result.evidence
    assert "> 25\n< 1\n" in model.prompts("repair")[0]


async def test_a_spec_that_does_not_parse_never_goes_live_and_is_mended(start):
    mended = as_json(promises=[]) + f"```spec\n{SPEC}```\n"
    model = ScriptedModel(plan=plan(spec=None), inputs=[as_json(promises=[]) + "```spec\nn: whole 1..9\n```\n", mended])
    assert (await loop.solve(start(model))).status == "passed"
    assert "does not parse" in model.prompts("inputs")[1]


async def test_a_validator_that_is_lost_leaves_its_promise_unchecked(start):
    inputs = as_json(promises=[]) + block(python("raise SystemExit('never')"), "validator")
    model = ScriptedModel(draft=block(ALLOWS_EMPTY), inputs=inputs)
    result = await loop.solve(start(model, DISTINCT, **{"loop.oracle_tries": 1}))
    assert result.status == "unverified" and "repair" not in model.steps


async def test_a_handful_of_inputs_is_no_suite(start):
    session = start()
    await loop.equip_as_given(session, generator=python("print('1\\n5')"), reference=REFERENCE)
    suite = await loop.certify(session)
    assert (suite.accepted, suite.ratio, suite.refusal) == (False, 1, "only 1 valid input could be made and answered")


async def test_an_answer_loses_its_trust_with_the_reference_that_gave_it(start):
    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=WRONG_REFERENCE)
    await loop.bring(session, RIGHT)
    assert (await loop.hack(session, inputs=["2\n-1 -1"], seconds=0.1)).hack.result == "broken"
    await loop.equip(session, "assistant", reference=REFERENCE)
    assert [test.trust for test in session.attempt.regressions] == ["one witness"]
    assert not (await loop.bring(session, RIGHT)).trial.failed


async def test_a_reference_that_finishes_only_the_sample_is_written_again(start):
    declines = python("print(6) if open(0).read() == '5\\n2 -5 3 -1 4\\n' else exit(3)")
    model = ScriptedModel(reference=[block(declines), block(REFERENCE)])
    session = start(model)
    await loop.plan(session)
    assert (await loop.write_suite(session)).accepted
    assert "too few inputs" in model.prompts("reference")[1] and model.steps.count("witness") == 1


async def test_a_skill_that_the_sketch_names_is_proposed(start):
    session = start()
    await loop.adopt_plan(session, Plan(sketch="Solve it by Gaussian elimination.", tags=("math",)))
    assert session.attempt.plan.fine_tags == ("gaussian-elimination",)
    assert "gaussian-elimination" in [each.id for each in loop.begin_approach(session).proposal.pool]
