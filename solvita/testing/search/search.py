"""Feeds inputs to a program, and turns the first failure into a confirmed, shrunk counterexample."""

import asyncio
import time
from collections import Counter
from collections.abc import AsyncIterator
from typing import NamedTuple

from solvita.core.concurrency import in_order
from solvita.core.events import Progress, emit
from solvita.core.result_names import Verdict
from solvita.judge.coverage import LineCoverage, line_coverage
from solvita.testing.evidence.facts import KNOWN_TESTS, AttackTally, Discovery, HackTally, Route
from solvita.testing.evidence.outcomes import RunOutcome
from solvita.testing.evidence.results import HackReport
from solvita.testing.evidence.setup import TestSetup
from solvita.testing.recipes import DrawnInput
from solvita.testing.recorder import Case
from solvita.testing.refusals import RefusalCounter
from solvita.testing.search.confirming import ConfirmedFailure, shrunk_and_confirmed
from solvita.testing.search.frontier import Frontier
from solvita.testing.search.stream import InputStream
from solvita.testing.search.target import QuickCheck, Symptom, Target, symptom_of
from solvita.testing.valid_inputs import GeneratorFailed

QUICK_RUNS_A_SECOND = 100
DOUBTS_FOR_EACH_SYMPTOM = 2
TRACED_FOR_EACH_ATTACK, LONGEST_TRACED = 40, 20_000
SEVERITY = {Verdict.WA: 0.50, Verdict.TLE: 0.65, Verdict.OLE: 0.65, Verdict.MLE: 0.75, Verdict.RE: 0.85}


class SuspectInput(NamedTuple):
    case: Case
    label: str
    check: QuickCheck


class Search:
    def __init__(self, target: Target) -> None:
        self.target = target
        self.recorder = target.recorder
        self.lab = target.lab
        self.source = target.program.source
        self.before = self.recorder.evidence().of(self.source)
        """What was known about the program when the search began."""
        self.known_inputs: list[str] = []
        """The samples and the kept tests."""
        self.tried: dict[str, AttackTally] = {}
        self.refusals = RefusalCounter()
        self.frontier = Frontier(self.before)
        self.notes: list[str] = []
        self.skipped: list[str] = []
        self.exhausted: list[str] = []
        self.found: ConfirmedFailure | None = None
        self.slowest_ms, self.slowest_input = 0, ""
        self.unanswered = sum(not self.before.is_checked(each) for each in self.before.outcomes.values())
        """How many inputs ran with nothing to check their answers."""
        self._started = time.monotonic()
        self._doubts = Counter[Symptom]()
        self._kinds = Counter[str]()
        self._to_trace: list[str] = []

    def inputs_before(self, attack: str | None = None) -> int:
        """How many inputs earlier hacks drew, so that this one can carry on from there."""
        tried = self.before.tally.tried if self.before.tally else ()
        return sum(each.inputs for each in tried if attack in (None, each.attack))

    @property
    def broken(self) -> bool:
        return bool(self.found and self.found.breaks)

    @property
    def over(self) -> bool:
        """With a promise unchecked, no further failure could be more than suspect either."""
        return self.broken or bool(self.found and self.lab.unchecked_promises)

    def gave_up_on(self, symptom: Symptom) -> bool:
        return self._doubts[symptom] >= DOUBTS_FOR_EACH_SYMPTOM

    async def begin(self) -> None:
        """Load the known tests, and shrink or look again at the one that the program already fails, if any."""
        inputs, before = self.before.view.inputs, self.before
        kept = [key for key, facts in inputs.items() if facts.group in ("sample", "added", "hack")]
        self.known_inputs = [case.text for case in await self.recorder.cases(kept)]
        tried = self.tried[KNOWN_TESTS] = AttackTally(
            attack=KNOWN_TESTS, route="semantic", inputs=len(kept), valid=len(kept)
        )
        tried.checked = sum(key in before.outcomes and before.outcomes[key].checked for key in kept)
        slow = [key for key, outcome in before.outcomes.items() if outcome.doubt == "near the limit"]
        for case in await self.recorder.cases([*before.failing, *slow][:1]):
            outcome = before.outcomes[case.key]
            await self._follow(
                SuspectInput(case, "a known test", QuickCheck(outcome, symptom_of(outcome))), KNOWN_TESTS, "semantic"
            )
            if self.broken:
                tried.severities.append(_severity(case, outcome))

    async def feed(
        self,
        stream: InputStream,
        seconds: float,
        deadline: float | None = None,
        *,
        fewest: int = 1,
        whole: bool = False,
    ) -> bool:
        """Feed inputs for `seconds`, and at least `fewest`, until `deadline`. Returns whether any were left to feed.

        With `whole`, it goes on past the first failure, to count them.
        """
        tried = self.tried.setdefault(stream.attack, AttackTally(attack=stream.attack, route=stream.route))
        suspects, dry = list[SuspectInput](), False
        began, before = time.monotonic(), tried.inputs

        async def burst() -> AsyncIterator[DrawnInput]:
            nonlocal dry
            until, fed = None, 0
            async for each in stream.inputs:
                until = until or time.monotonic() + seconds  # getting ready, as by a compile, does not count
                yield each
                fed += 1
                if fed >= fewest and time.monotonic() > until:
                    return
            dry = True

        async def look(each: DrawnInput) -> SuspectInput | None:
            return await self._look(stream, tried, each)

        def window(each: DrawnInput) -> int:
            """Many runs in flight are quicker, but slow ones would go on long after the stream's time."""
            if tried.inputs - before > QUICK_RUNS_A_SECOND * (time.monotonic() - began) + 8:
                return self.lab.judge.window_for(each.made.text)
            return self.lab.sandbox.workers + (0 if stream.heavy else 1)

        fault: GeneratorFailed | None = None
        try:
            async with asyncio.timeout_at(deadline), in_order(look, burst(), window) as looked:
                async for suspect in looked:
                    if not suspect:
                        continue
                    suspects.append(suspect)
                    outcome = suspect.check.outcome
                    if not whole or (outcome and outcome.verdict == Verdict.TLE):
                        break
        except TimeoutError:
            dry = False
        except GeneratorFailed as error:
            fault = error  # what it made before it failed still counts
        failing = [
            (each.case, each.check.outcome) for each in suspects if each.check.outcome and each.check.outcome.fails
        ]
        suspects.sort(key=lambda each: (each.check.symptom not in ("wrong", "fails"), len(each.case.text)))
        for suspect in suspects[:3]:
            await self._follow(suspect, stream.attack, stream.route)
            if self.broken and self.found:
                tried.severities += [_severity(*each) for each in failing or [(self.found.case, self.found.outcome)]]
                break
        if fault and not self.broken:
            raise fault
        return not dry

    async def trace_lines(self, seconds: float) -> None:
        """Find the lines that never run, on the pool's inputs and some from each attack."""
        earlier = self.recorder.evidence().pool.coverage.get(self.target.id)
        if earlier and set(earlier.ran) >= set(earlier.lines):
            return
        pool = [case.text for case in await self.recorder.cases(self.before.outcomes)]
        inputs = dict.fromkeys([*pool, *(case.text for case in self.frontier.cases()), *self._to_trace])
        if coverage := await line_coverage(self.lab.judge, self.source, list(inputs), seconds):
            ran = tuple(sorted({*coverage.ran, *(earlier.ran if earlier else ())}))
            traced = max(coverage.inputs, earlier.inputs if earlier else 0)
            self.recorder.note(coverage={self.target.id: LineCoverage(lines=coverage.lines, ran=ran, inputs=traced)})

    def report(self) -> HackReport:
        """Write down what has been found so far, and say what it amounts to. It can be called again later."""
        recorder, setup = self.recorder, self.recorder.setup
        for case in self.frontier.cases() if not self.broken else ():
            recorder.keep(case)
        if self.found:
            recorder.keep(self.found.case, "hack")
        tally = HackTally(
            validated_by=setup.validated_by,
            references=setup.reference_ids,
            rules=setup.rules,
            tried=tuple(each.model_copy(deep=True) for each in self.tried.values()),
            kinds=dict(self._kinds.most_common(12)),
            refusals=self.refusals.counted(),
            skipped=tuple(self.skipped),
            exhausted=tuple(self.exhausted),
            slowest_ms=self.slowest_ms,
            seconds=round(time.monotonic() - self._started, 2),
            notes=tuple(dict.fromkeys(self.notes)),
        )
        recorder.note(hacks={self.target.id: (tally,)})
        report = recorder.evidence().of(self.source).hack
        assert report
        return report

    async def _look(self, stream: InputStream, tried: AttackTally, drawn: DrawnInput) -> SuspectInput | None:
        case = self.recorder.case(drawn.made.text, drawn.family, drawn.recipe)
        extents = drawn.made.extents
        if not await self.recorder.validate(case, extents, fits_spec=stream.fits_spec or extents is not None):
            tried.inputs += 1
            tried.refusal = tried.refusal or case.facts.refusal
            self.refusals.add(case.facts.refusal)
            return None
        if stream.watcher == "sanitizers":
            check = QuickCheck(symptom="sanitizer" if await self.target.sanitizer_finding(case.text) else None)
        else:
            check = await self.target.quick_check(case, answers=not self.gave_up_on("wrong"))
        if (outcome := check.outcome) and not check.symptom:
            checked = self.before.is_checked(outcome)
            if stream.watcher == "self-checks" and not checked and await self.target.difference(case):
                check = QuickCheck(outcome, "self-check")
            else:
                self._count_pass(case, outcome, tried, checked=checked)
        tried.inputs += 1
        tried.valid += 1
        if check.symptom and not self.gave_up_on(check.symptom):
            return SuspectInput(case, drawn.made.label, check)
        return None

    def _count_pass(self, case: Case, outcome: RunOutcome, tried: AttackTally, *, checked: bool) -> None:
        self.frontier.see(case, outcome)
        tried.checked += checked
        self.unanswered += not checked
        self._kinds.update(outcome.kinds)
        if tried.valid < TRACED_FOR_EACH_ATTACK and len(case.text) < LONGEST_TRACED:
            self._to_trace.append(case.text)
        if outcome.run.cpu_ms > self.slowest_ms:
            self.slowest_ms, self.slowest_input = outcome.run.cpu_ms, case.text

    async def _follow(self, suspect: SuspectInput, attack: str, route: Route) -> None:
        whole = suspect.case
        discovery = Discovery(
            attack=attack, route=route, label=suspect.label, seconds=round(time.monotonic() - self._started, 2)
        )
        emit(Progress("Confirming and shrinking a failure", "hacker"))
        found = await shrunk_and_confirmed(self.target, whole, suspect.check)
        if whole.key in self.before.view.inputs:
            self.recorder.keep(whole)
        if not found:
            return
        self._doubts[found.symptom] += not found.breaks
        if found.outcome.verdict == Verdict.JUDGE_ERROR:
            self.recorder.keep(found.case)
        elif found.breaks or not self.found:
            found.case.facts.discoveries.setdefault(self.target.id, discovery)
            self.found = found


def empty_tally(setup: TestSetup, why: str) -> HackTally:
    """For a hack that could not begin."""
    return HackTally(validated_by=setup.validated_by, references=setup.reference_ids, rules=setup.rules, notes=(why,))


def _severity(case: Case, outcome: RunOutcome) -> float:
    fatal_signal = outcome.verdict == Verdict.RE and case.execution and case.execution.run.status < 0
    return 1.0 if fatal_signal else SEVERITY.get(outcome.verdict, 0)
