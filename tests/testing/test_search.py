import pytest
from support.networks import ALL_IS_CREDITED
from support.scripted import (
    ALLOWS_EMPTY,
    HARMLESS_GENERATOR,
    PROBLEM,
    RARELY_WRONG,
    REFERENCE,
    RIGHT,
    SHARP_GENERATOR,
    SPEC,
    WITNESS,
    WRONG_REFERENCE,
    ScriptedModel,
    analysis,
    as_json,
    block,
    changed,
    patch,
)

from solvita import loop
from solvita.agents.hacker.examining import round_reward
from solvita.core.errors import ModelError
from solvita.inputs import Spec
from solvita.loop.rewards import PASSED_OVER
from solvita.problem import Source, make_problem
from solvita.testing.evidence.facts import AttackTally
from solvita.testing.search.attacks import ATTACKS

COUNT = make_problem("Count the distinct items.", [("2\n1 1\n", "1\n")], time_limit_ms=500, id="count")
HASHED = Source(
    code="""#include <cstdio>
#include <set>
const long long BASE = 911382323, MOD = 972663749;
int main() {
    std::set<long long> seen;
    char word[40];
    for (scanf("%*d"); scanf("%s", word) == 1;) {
        long long hash = 0;
        for (char* letter = word; *letter; letter++) hash = (hash * BASE + *letter) % MOD;
        seen.insert(hash);
    }
    printf("%zu", seen.size());
}
"""
)
UNORDERED = Source(
    code="""#include <cstdio>
#include <unordered_set>
int main() {
    std::unordered_set<long long> seen;
    long long key;
    for (scanf("%*d"); scanf("%lld", &key) == 1;) seen.insert(key);
    printf("%zu", seen.size());
}
"""
)


def with_line(line):
    return changed(RIGHT, "    long long best", f"    {line}\n    long long best")


async def attack(session, source, seconds=3, **kit):
    """The time is a setting and not a hard stop, so every attack gets its turn however slow the machine is."""
    session.settings = session.settings.changed(**{"loop.hack_seconds": seconds})
    await loop.equip_as_given(session, **kit)
    await loop.bring(session, source)
    return await loop.hack(session)


async def test_a_wrong_answer_is_valid_shrunk_and_kept(start):
    session = start()
    hacked = await attack(session, ALLOWS_EMPTY, spec=SPEC, reference=REFERENCE)
    example = hacked.hack.counterexample
    assert (hacked.hack.result, example.verdict, example.trust) == ("broken", "WA", "trusted reference")
    path = session.export_test(hacked.hack_test)
    assert (path.read_text(), path.with_suffix(".ans").read_text()) == ("1\n-1\n", "-1\n")
    assert (await loop.test(session.app, PROBLEM, ALLOWS_EMPTY)).failure.name == "hack 1"


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("if (n > 1500) return *(volatile int*)nullptr;", "RE"),
        ("for (volatile int spin = n; spin > 1500;) {}", "TLE"),
        ('if (n > 1500) printf("%p", (void*)new char[n * 500000L]);', "MLE"),
    ],
)
async def test_without_a_reference_crashes_and_limits_are_found(start, line, verdict):
    session = start(problem=PROBLEM.model_copy(update={"time_limit_ms": 200}))
    hacked = await attack(session, with_line(line), spec=SPEC)
    example = hacked.hack.counterexample
    assert (hacked.hack.result, example.verdict, example.route) == ("broken", verdict, "stress")
    assert Spec.parse(SPEC).check(session.find_test(hacked.hack_test).input) is None


async def test_what_only_a_sanitizer_sees_is_suspect_with_its_line(start):
    hacked = await attack(
        start(),
        changed(RIGHT, "long long best = -2000000000, run = 0;", "long long best = -2000000000; int run = 0;"),
        8,
        spec=SPEC,
    )
    finding = hacked.hack.counterexample.result.finding
    assert (hacked.hack.result, finding.line) == ("suspect", 7) and "overflow" in finding.message


async def test_a_right_program_survives_and_the_report_says_what_was_checked(start):
    session = start()
    blind = (await attack(session, RIGHT, 2, spec=SPEC)).hack
    assert blind.result == "survived" and "answers were not checked" in str(blind)
    checked = (await attack(session, RIGHT, 3, reference=WITNESS)).hack
    assert checked.at_largest and checked.largest == "n=2000" and int(checked.largest_checked[2:]) <= 40
    assert session.standing().status == "unverified"


async def test_a_lone_witness_makes_it_only_suspect(start):
    session = start()
    await loop.equip(session, "assistant", spec=SPEC, reference=WRONG_REFERENCE)
    hacked = await attack(session, RIGHT, 2)
    assert (hacked.hack.result, hacked.hack.counterexample.trust) == ("suspect", "one witness")
    assert session.standing().status == "unverified"
    await loop.equip(session, "assistant", reference=REFERENCE, witness=WITNESS)
    assert [test.trust for test in session.attempt.regressions] == ["two witnesses"]
    assert not (await loop.bring(session, RIGHT)).failure


async def test_with_no_valid_input_it_is_inconclusive(start):
    session = start()
    assert (await attack(session, RIGHT, 1)).hack.result == "inconclusive"
    await loop.equip(
        session,
        "assistant",
        validator=Source(code="raise SystemExit(open(0).read() != '5\\n2 -5 3 -1 4\\n')", language="python"),
    )
    report = (await loop.hack(session, inputs=["0"], seconds=1)).hack
    assert report.result == "inconclusive" and "did not count" in str(report)


async def test_a_hash_collision_is_computed(start):
    session = start(problem=COUNT.model_copy(update={"samples": ()}))
    reference = Source(code="print(len(set(open(0).read().split()[1:])))", language="python")
    hacked = await attack(session, HASHED, 4, spec="n: int 1..50\nrepeat n\n  w: str[1..30] a-z", reference=reference)
    assert (hacked.hack.result, hacked.hack.counterexample.route) == ("broken", "anti-hash")
    assert session.find_test(hacked.hack_test).input.startswith("2\n")


async def test_an_unordered_container_is_flooded_and_that_attack_then_comes_first(start):
    spec = "n: int 1..60000\na: int[n] 1..10^12"
    # Only the plain rule learns from a single find.
    first = (await attack(start(problem=COUNT, **ALL_IS_CREDITED), UNORDERED, 2, spec=spec)).hack
    assert (first.result, first.counterexample.verdict) == ("broken", "TLE")
    other = start(problem=COUNT.model_copy(update={"id": "again"}), **{"knowledge.epsilon": 0}, **ALL_IS_CREDITED)
    second = (await attack(other, UNORDERED, 2, spec=spec)).hack
    assert [each.attack for each in second.tried][:2] == ["known tests", first.counterexample.attack]


def test_an_attack_that_keeps_finding_faults_comes_first_but_not_after_one_find(start):
    session = start(problem=COUNT, **{"knowledge.epsilon": 0})
    knowledge, firsts = session.knowledge, []
    for find in range(8):
        order = knowledge.advise("hack", session.context("HACK_ORDER", sized=True), len(ATTACKS), "family")
        firsts.append(order.items[0].name)
        knowledge.reward(f"{find}/passed-over", order, PASSED_OVER, only=["attack-small", "attack-boundaries"])
        knowledge.reward(f"{find}/found", order, 0.9, only=["attack-flood"])
    assert firsts[:2] == ["attack-small"] * 2 and firsts[-1] == "attack-flood"


async def test_a_weak_report_probes_and_a_failing_generator_is_repaired(start):
    broken = changed(SHARP_GENERATOR, "777777", "77777777777")
    probe = block(Source(code="print(6 * 7)\n", language="python"), "probe")
    model = ScriptedModel(
        analyse=[analysis(), analysis(broken) + probe, as_json(bug_class="unknown", confidence=0.2)],
        generator=patch(broken, "77777777777", "777777"),
    )
    session = start(model, **ALL_IS_CREDITED)
    await loop.equip_as_given(session, spec=SPEC, reference=REFERENCE)
    await loop.bring(session, RARELY_WRONG)
    hacked = await loop.hack(session, seconds=0.5, model_rounds=1)
    assert hacked.hack.result == "broken"
    assert "must run a probe" in model.prompts("analyse")[1] and "42" in model.prompts("analyse")[2]
    assert "Only 0 of 60 inputs were valid" in model.prompts("generator")[0]
    # Half of its inputs were valid, and each of those gave a wrong answer.
    assert session.knowledge.history(hacked.hack_advice.ids[0])[0].value == pytest.approx(0.20 / 2 + 0.55 + 0.25 * 0.5)


def test_the_reward_of_a_round():
    tried = [AttackTally(attack="a", route="stress", inputs=10, valid=8, severities=[0.65, 1.0])]
    assert round_reward(tried, 1) == pytest.approx(0.2 * 0.8 + 0.55 * 0.25 + 0.25 * 0.825 - 0.1)
    assert round_reward([AttackTally(attack="a", route="stress", inputs=3)], 5) == pytest.approx(-0.9)


async def test_what_a_generator_made_before_it_crashed_still_counts(start):
    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=REFERENCE)
    await loop.bring(session, RARELY_WRONG)
    generator = changed(SHARP_GENERATOR, "{ printf", "{ if (v[2][0] == 'l') return 1; printf")
    assert (await loop.hack(session, generator=generator, seconds=0.1)).hack.result == "broken"


async def test_a_generator_that_ignores_its_size_does_not_reach_the_largest(start):
    report = (await attack(start(), RIGHT, 1, generator=HARMLESS_GENERATOR)).hack
    assert report.result == "survived" and not report.at_largest


async def test_a_failure_that_does_not_repeat_is_suspect_and_never_survived(start):
    session = start(problem=PROBLEM.model_copy(update={"samples": ()}))
    await loop.equip_as_given(session, spec=SPEC)
    await loop.bring(session, RIGHT)
    judge, crashing = session.lab.judge, await session.app.sandbox.compile(Source(code="int main() { return 1; }"))
    execute, first_runs = judge.execute, [crashing]
    judge.execute = lambda program, *more, **how: execute(first_runs.pop() if first_runs else program, *more, **how)
    report = (await loop.hack(session, inputs=["1\n0"], seconds=0.1)).hack
    assert report.result == "suspect" and "not when it was run again" in report.counterexample.doubt


async def test_a_suspicion_outlasts_an_outage_of_the_analyst(start):
    session = start(ScriptedModel(analyse=ModelError("The server is down.")))
    await loop.equip(session, "assistant", spec=SPEC, reference=WRONG_REFERENCE)
    await loop.bring(session, RIGHT)
    with pytest.raises(ModelError):
        await loop.hack(session, inputs=["1\n-1"], seconds=0.1, model_rounds=1)
    assert session.current().hack.result == "suspect"


async def test_overflow_is_sought_at_the_largest_values_however_short_the_time(start):
    narrow = changed(RIGHT, "long long best =", "int total = 0; long long best =")
    narrow = changed(narrow, "if (run > best)", "total += gain / 800;\n        if (run > best || total == 7)")
    report = (await attack(start(), narrow, 0.01, spec=SPEC)).hack
    assert (report.result, report.counterexample.attack) == ("suspect", "sanitizers")


async def test_hacking_again_starts_with_what_was_skipped_and_keeps_what_was_shown(start):
    session = start()
    await loop.equip_as_given(session, spec=SPEC, reference=REFERENCE)
    await loop.bring(session, RIGHT)
    hurried = (await loop.hack(session, seconds=1e-6)).hack
    assert "largest" in hurried.skipped and "too little time" in str(hurried)
    whole = (await attack(session, RIGHT, 0.01)).hack
    ran = {each.attack: each.valid for each in whole.tried}
    assert not whole.skipped and all(
        ran[name] >= ATTACKS[name].fewest for name in ("small", "boundaries", "largest", "sanitizers")
    )
    again = (await loop.hack(session, seconds=1e-6)).hack
    assert (again.result, again.skipped, again.checked_at_largest) == ("survived", (), True)


async def test_it_says_which_answers_a_short_sighted_reference_left_unchecked(start):
    session = start()
    await attack(session, RIGHT, 0.01, spec=SPEC, reference=WITNESS)
    report = (await loop.hack(session, inputs=["41\n" + " ".join("1" * 41)], seconds=1e-6)).hack
    assert "On 1 given input the output was not checked" in report.notes[0]
    assert report.blind_spot and report.blind_spot in session.standing().evidence
    assert "could not answer" in str(await loop.certify(session))
