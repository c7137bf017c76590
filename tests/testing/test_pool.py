"""The pool keeps facts: nothing runs twice, bulk can be lost, and a status never says more than the facts allow."""

import random
import shutil
import sqlite3
from contextlib import closing

import pytest
from support.scripted import ALLOWS_EMPTY, PROBLEM, REFERENCE, RIGHT, SPEC, WITNESS, WRONG_REFERENCE, changed

from solvita import Verdict, loop
from solvita.judge import Judge
from solvita.problem import Source
from solvita.testing.evidence.evidence import Evidence
from solvita.testing.evidence.status import standing_of
from solvita.testing.text_cache import TextCache

GENERATOR = Source(
    code="""#include <cstdio>
#include <cstdlib>
int main(int, char** v) {
    int n = v[2][0] == 's' ? 5 : 900;
    srand(atoi(v[1])), printf("%d\\n", n);
    while (n--) printf("%d%c", rand() % 2001 - 1000, n ? ' ' : '\\n');
}
"""
)


@pytest.fixture
def runs(monkeypatch):
    """Each run of a program, as its digest and input."""
    seen, execute = [], Judge.execute

    def counting(self, program, test, *more, **how):
        if program.kind == "program" and program.source.digest in {RIGHT.digest, REFERENCE.digest, WITNESS.digest}:
            seen.append((program.source.digest, test.input))
        return execute(self, program, test, *more, **how)

    monkeypatch.setattr(Judge, "execute", counting)
    return seen


async def test_nothing_is_run_twice_and_a_new_witness_adds_to_what_is_known(start, runs):
    session = start()
    await loop.equip(session, "assistant", spec=SPEC, reference=REFERENCE)
    await loop.certify(session)
    await loop.bring(session, RIGHT)
    await loop.equip(session, "assistant", witness=WITNESS)
    assert (await loop.certify(session)).accepted
    await loop.bring(session, RIGHT)
    generated = [each for each in runs if each[1] != PROBLEM.samples[0].input]
    assert len(generated) == len(set(generated)) > 100
    assert session.standing().badge == "passes certified tests"


async def test_a_second_hack_carries_on_with_other_inputs(start, runs):
    session = start(**{"loop.hack_seconds": 0.01})
    await loop.equip_as_given(session, spec=SPEC)
    await loop.bring(session, RIGHT)
    first = (await loop.hack(session)).hack
    largest = {text for _, text in runs if text.startswith("2000\n")}
    runs.clear()
    second = (await loop.hack(session, seconds=1)).hack
    assert second.valid > first.valid and {text for _, text in runs if text.startswith("2000\n")} - largest


async def test_losing_the_cache_costs_only_time(start, tmp_path):
    session = start()
    session._texts = TextCache(tmp_path / "tests", 100)
    await loop.equip_as_given(session, spec=SPEC, reference=REFERENCE, generator=GENERATOR)
    await loop.certify(session)
    before = session.known_tests()
    assert len(list((tmp_path / "tests").iterdir())) >= 3
    shutil.rmtree(tmp_path / "tests")
    await loop.bring(session, RIGHT)
    assert session.standing().badge == "passes certified tests" and session.known_tests() == before


async def test_a_usual_problem_takes_under_200_kb_of_the_store(start, settings):
    def used():
        with closing(sqlite3.connect(settings.store_path)) as db:
            pages, free, size = (
                db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("page_count", "freelist_count", "page_size")
            )
        return (pages - free) * size

    session = start(**{"loop.suite_size": 200})
    before = used()
    fast = changed(REFERENCE, "sums[2001]", "sums[200001]")
    fast = changed(fast, "for (int l = 0; l < r; l++)", "for (int l : {low = sums[r - 1] < sums[low] ? r - 1 : low})")
    fast = changed(fast, "#include <cstdio>", "#include <cstdio>\n#include <initializer_list>\nint low;")
    await loop.equip_as_given(session, spec=SPEC.replace("2000", "200000"), reference=fast, witness=WITNESS)
    await loop.certify(session)
    for source in (ALLOWS_EMPTY, RIGHT):
        await loop.bring(session, source)
        await loop.hack(session)
    assert session.standing().status == "passed" and used() - before < 200_000


async def test_no_fact_can_be_taken_from_a_pass_without_losing_it(start):
    session = start()
    await loop.equip(session, "oracle", spec=SPEC, reference=REFERENCE, witness=WITNESS)
    await loop.certify(session)
    await loop.bring(session, RIGHT)
    await loop.hack(session)
    evidence = session.attempt.evidence
    assert standing_of(evidence.of(RIGHT)).status == "passed"
    for key, facts in evidence.pool.inputs.items():
        for program in facts.runs if facts.group != "edge" else [evidence.of(RIGHT).id]:
            less = facts.copied()
            del less.runs[program]
            pool = evidence.pool.model_copy(update={"inputs": evidence.pool.inputs | {key: less}})
            assert standing_of(Evidence(pool, evidence.setup, evidence.read).of(RIGHT)).status == "unverified"


def with_header(start):
    return Source(
        code='#include "start.h"\n' + RIGHT.code.replace("-2000000000", "START"),
        files={"start.h": f"#define START {start}\n"},
    )


def checker(body):
    head = "#include <cstdio>\nint main(int, char** files) {\n    long long ours, theirs;\n"
    read = '    if (scanf("%lld", &ours) != 1 || fscanf(fopen(files[2], "r"), "%lld", &theirs) != 1) return 43;\n'
    return Source(code=f"{head}{read}    return {body};\n}}\n")


SOUND, CRASHES_ON_NEGATIVES = checker("ours == theirs ? 42 : 43"), checker("theirs < 0 ? 1 : ours == theirs ? 42 : 43")


@pytest.mark.parametrize("seed", range(6))
async def test_whatever_happens_the_status_never_says_more_than_the_facts_allow(start, seed):
    """The test keeps its own account of what happened, and knows which programs are right."""
    rng, session = random.Random(seed), start(**{"loop.hack_seconds": 0.01, "loop.suite_size": 30})
    right, wrong = with_header(-2000000000), with_header(0)
    hacked_with, rejected, current = {}, set(), right

    async def hack():
        await loop.certify(session)
        await loop.hack(session)
        hacked_with.setdefault(current.digest, []).append(session.attempt.kit)

    async def new_reference():
        await loop.equip(
            session, rng.choice(["person", "assistant"]), reference=rng.choice([REFERENCE, WRONG_REFERENCE])
        )

    async def new_witness():
        await loop.equip(session, "assistant", witness=WITNESS)

    async def withdraw_witness():
        with session.edit() as attempt:
            attempt.kit = attempt.kit.without("witness")

    async def new_checker():
        await loop.equip(session, "person", checker=rng.choice([SOUND, CRASHES_ON_NEGATIVES]))

    async def edit_header():
        nonlocal current
        current = wrong if current is right else right
        await loop.bring(session, current)

    async def record_verdict():
        verdict = rng.choice([Verdict.AC, Verdict.WA])
        await loop.record(session, verdict, current)
        (rejected.add if verdict == Verdict.WA else rejected.discard)(current.digest)

    await loop.equip(session, "assistant", spec=SPEC, reference=REFERENCE, witness=WITNESS)
    for source in (wrong, right):
        await loop.bring(session, source)
    events = [new_reference, new_witness, withdraw_witness, new_checker, edit_header, record_verdict, hack, hack]
    seen = set()
    for event in [hack, *rng.choices(events, k=12)]:
        await event()
        kit = session.attempt.kit
        misled = kit.reference == WRONG_REFERENCE and kit.by_person("reference")
        for source in (right, wrong):
            status = session.standing(source.digest).status
            seen.add(status)
            if status == "passed":
                assert source.digest not in rejected and kit.checker != CRASHES_ON_NEGATIVES
                assert kit.witness or kit.by_person("reference")
                assert source is right or misled
                assert any(
                    then.checker == kit.checker
                    and then.reference == kit.reference
                    and then.witness in (None, kit.witness)
                    for then in hacked_with.get(source.digest, [])
                )
            if status == "failed":
                assert source is wrong or misled or source.digest in rejected
    assert "passed" in seen
