import pytest
from support.scripted import PROBLEM as STRETCH

from solvita import loop
from solvita.core.errors import BadInput
from solvita.core.settings.judge import JudgeSettings
from solvita.judge import Judge
from solvita.languages import LANGUAGES, Source, allowed_ms
from solvita.problem.model import Problem, Test
from solvita.sandbox import Sandbox
from solvita.testing import Kit
from solvita.testing.evidence.setup import TestSetup as Setup
from solvita.testing.reference_runner import ReferenceRunner

SAMPLE = Test(name="1", input="0\n", output="0\n")
PROBLEM = Problem(id="busy", title="Busy", statement="Print the number.", samples=(SAMPLE,), time_limit_ms=100)
BUSY = Source(
    code="import time\nms = int(input())\nwhile time.process_time() < ms / 1000: pass\nprint(ms)", language="python"
)
SLOW_TEST = Test(name="slow", input="300\n", output="300\n")


@pytest.fixture(scope="module")
def generous(sandbox):
    own = Sandbox(sandbox.settings.changed(**{"judge.time_factors.python": "20"}))
    yield own
    own.close()


def test_only_java_has_one_by_default_and_keeps_it_when_another_is_set():
    assert [name for name in LANGUAGES if allowed_ms(1000, name, JudgeSettings()) != 1000] == ["java"]
    settings = JudgeSettings(time_factors={"pypy": 1.5})
    assert [allowed_ms(1000, name, settings) for name in ("java", "pypy", "python")] == [2000, 1500, 1000]


def test_an_unknown_language_is_refused():
    with pytest.raises(BadInput, match=r"time_factors: there is no language 'py'"):
        allowed_ms(1000, "cpp", JudgeSettings(time_factors={"py": 2}))


def test_it_makes_another_program_only_of_its_own_language():
    plain, more = (Setup(STRETCH, Kit(), JudgeSettings(time_factors=factors)) for factors in ({}, {"python": 2}))
    cpp = Source(code="int main() {}")
    assert plain.program_id(cpp) == more.program_id(cpp) and plain.program_id(BUSY) != more.program_id(BUSY)


async def test_the_judge_applies_and_reports_it(sandbox, generous):
    plain, more = [await Judge(each, PROBLEM).judge(BUSY, [SLOW_TEST]) for each in (sandbox, generous)]
    assert (plain.verdict, plain.time_allowance) == ("TLE", None)
    assert (more.verdict, more.time_allowance.time_limit_ms) == ("AC", 2000)


async def test_a_reference_is_waited_for_longer(sandbox, generous):
    runs = [await ReferenceRunner(Judge(each, PROBLEM), BUSY).run("300", cpu_ms=100) for each in (sandbox, generous)]
    assert [run.output for run in runs] == [None, "300\n"]


@pytest.mark.parametrize(("ms", "doubt"), [(200, None), (1650, "is near the limit of 2000 ms")])
async def test_a_hack_measures_nearness_against_it(generous, settings, ms, doubt):
    app = loop.Solvita(settings.changed(judge=generous.settings.judge.model_dump()), sandbox=generous)
    session = app.add(PROBLEM)
    await loop.equip_as_given(session, validator=Source(code="pass", language="python"))
    await loop.bring(session, BUSY)
    found = (await loop.hack_on_request(session, BUSY.digest, inputs=[f"{ms}\n"], seconds=0.1)).hack.counterexample
    assert doubt in found.doubt if doubt else not found
    assert "Python gets 20 times the time limit: 2000 ms (judge.time_factors)." in session.standing().evidence
    app.knowledge.close()
