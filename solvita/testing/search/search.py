"""Feeds inputs to a program, and turns the first failure into a confirmed, shrunk counterexample."""

import asyncio
import time
from collections import Counter
from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass

from solvita.core.concurrency import in_order
from solvita.core.events import Progress, emit
from solvita.core.result_names import HackResult, Verdict
from solvita.inputs import Generated
from solvita.problem.model import Test
from solvita.testing.search.report import Counterexample, HackReport, Tried, severity
from solvita.testing.search.stream import DrawnInput, InputStream
from solvita.testing.search.target import ConfirmedFailure, QuickCheck, Symptom, Target
from solvita.testing.valid_inputs import GeneratorFailed

QUICK_RUNS_A_SECOND = 100
SHRINK_SECONDS = 3
DOUBTS_FOR_EACH_SYMPTOM = 2


@dataclass(frozen=True)
class SuspectInput:
    made: Generated
    quick_check: QuickCheck


class Search:
    def __init__(self, target: Target, known_inputs: Sequence[str], seed: int = 0) -> None:
        """`known_inputs` are valid. Another `seed` draws other inputs."""
        self.target = target
        self.source = target.program.source
        self.known_inputs = known_inputs
        self.seed = seed
        self.tried: dict[str, Tried] = {}
        self.notes: list[str] = []
        self.skipped: list[str] = []
        self.counterexample: Counterexample | None = None
        self.evidence: ConfirmedFailure | None = None
        self.slowest_ms, self.slowest_input = 0, ""
        self.lab = target.lab
        self._started = time.monotonic()
        self._doubts = Counter[Symptom]()
        self._largest = self._largest_checked = ""
        self._largest_allowed = 0 if self.lab.inputs.spec else 4 * min(map(len, known_inputs), default=0)
        self._large = Counter[bool]()
        """How many runs at the largest sizes had their answer checked, and how many had not."""

    @property
    def broken(self) -> bool:
        return bool(self.counterexample and not self.counterexample.doubt)

    @property
    def over(self) -> bool:
        """With a promise unchecked, no further failure could be more than suspect either."""
        return self.broken or bool(self.counterexample and self.lab.unchecked_promises)

    def gave_up_on(self, symptom: Symptom) -> bool:
        return self._doubts[symptom] >= DOUBTS_FOR_EACH_SYMPTOM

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
        tried = self.tried.setdefault(stream.attack, Tried(attack=stream.attack, route=stream.route))
        suspects, dry = list[SuspectInput](), False

        async def burst() -> AsyncIterator[DrawnInput]:
            nonlocal dry
            until, fed = None, 0
            async for each in stream.inputs:
                until = until or time.monotonic() + seconds  # getting ready, as by a compile, does not count
                yield each
                if (fed := fed + 1) >= fewest and time.monotonic() > until:
                    return
            dry = True

        async def look(each: DrawnInput) -> SuspectInput | None:
            return await self._look(stream, tried, *each)

        fault: GeneratorFailed | None = None
        began, before = time.monotonic(), tried.inputs

        def window(each: DrawnInput) -> int:
            """Many runs in flight are quicker, but slow ones would go on long after the stream's time."""
            quick = tried.inputs - before > QUICK_RUNS_A_SECOND * (time.monotonic() - began) + 8
            return self.lab.judge.window_for(each.made.text) if quick else self.lab.sandbox.workers + (not stream.heavy)

        try:
            async with asyncio.timeout_at(deadline), in_order(look, burst(), window) as looked:
                async for suspect in looked:
                    suspects += [suspect] if suspect else []
                    if suspect and (not whole or suspect.quick_check.cpu_ms > self.lab.judge.limits.cpu_ms):
                        break
        except TimeoutError:
            dry = False
        except GeneratorFailed as error:
            fault = error  # what it made before it failed still counts
        for suspect in sorted(
            suspects, key=lambda suspect: (suspect.quick_check.result is None, len(suspect.made.text))
        )[:3]:
            await self._follow(stream, suspect)
            if self.broken and self.evidence:
                failures = [suspect.quick_check.result for suspect in suspects if suspect.quick_check.result] or [
                    self.evidence.result
                ]
                tried.severities += map(severity, failures)
                break
        if fault and not self.broken:
            raise fault
        return not dry

    async def report(self) -> HackReport:
        result: HackResult = "survived" if self._largest else "inconclusive"
        if self.counterexample:
            result = "broken" if self.broken else "suspect"
        describe = self.lab.inputs.describe
        return HackReport(
            result=result,
            counterexample=self.counterexample,
            tried=tuple(each for each in self.tried.values() if each.inputs),
            skipped=() if self.over else tuple(self.skipped),
            at_largest=bool(self._large),
            checked_at_largest=self._large[True] > self._large[False],
            largest=self._largest and await describe(self._largest),
            largest_checked=self._largest_checked and await describe(self._largest_checked),
            slowest_ms=self.slowest_ms,
            seconds=round(time.monotonic() - self._started, 2),
            notes=tuple(dict.fromkeys(self.notes)),
        )

    async def _look(self, stream: InputStream, tried: Tried, family: str, made: Generated) -> SuspectInput | None:
        text = made.text
        if family == "largest" and stream.fits_spec:
            self._largest_allowed = max(self._largest_allowed, len(text))
        if family != "known" and (refusal := await self.lab.inputs.objection(text, fits_spec=stream.fits_spec)):
            tried.inputs, tried.refusal = tried.inputs + 1, tried.refusal or refusal
            return None
        if stream.sanitized:
            quick_check = QuickCheck(symptom="sanitizer" if await self.target.objection(text) else None)
        else:
            # The witnesses have already failed to answer a known test that has no answer.
            answers = not self.gave_up_on("wrong") and (family != "known" or text in self.target.known)
            quick_check = await self.target.quick_check(text, family, answers=answers)
            if quick_check.fault:
                self.notes.append(f"Some runs could not be judged: {quick_check.fault}")
                return None
            self._measure(family, made, quick_check, stream.fits_spec)
        tried.inputs, tried.valid, tried.checked = (
            tried.inputs + 1,
            tried.valid + 1,
            tried.checked + quick_check.checked,
        )
        return (
            SuspectInput(made, quick_check)
            if quick_check.symptom and not self.gave_up_on(quick_check.symptom)
            else None
        )

    def _measure(self, family: str, made: Generated, quick_check: QuickCheck, from_spec: bool) -> None:
        if family == "known":
            return
        # Many packed tiny cases make a long text, but say nothing about large sizes.
        if not (family.startswith("packed") and self._largest):
            self._largest = max(self._largest, made.text, key=len)
        if quick_check.checked and not (family.startswith("packed") and self._largest_checked):
            self._largest_checked = max(self._largest_checked, made.text, key=len)
        # A generator's word that an input is large is not enough.
        if family == "largest" and (from_spec or 4 * len(made.text) > self._largest_allowed):
            self._large[quick_check.checked] += 1
        if quick_check.cpu_ms > self.slowest_ms:
            self.slowest_ms, self.slowest_input = quick_check.cpu_ms, made.text

    async def _follow(self, stream: InputStream, suspect: SuspectInput) -> None:
        text, symptom = suspect.made.text, suspect.quick_check.symptom
        assert symptom
        found_after = round(time.monotonic() - self._started, 2)
        emit(Progress("Confirming and shrinking a failure", "hacker"))
        if symptom == "sanitizer" and (ordinary := await self.target.quick_check(text, "")).result:
            suspect = SuspectInput(suspect.made, ordinary)
        smaller = await self._shrunk(text, suspect.quick_check)
        evidence = await self.target.evidence(smaller, symptom)
        if smaller != text and (not evidence or evidence.doubt):
            # Shrinking may have slipped to an input that proves less.
            whole = await self.target.evidence(text, symptom)
            evidence = whole if whole and (not evidence or not whole.doubt) else evidence
        if not evidence and (seen := suspect.quick_check.result) and seen.verdict != Verdict.TLE:
            doubt = "it failed once, but not when it was run again"
            evidence = ConfirmedFailure(Test(name="", input=text), seen, "no answer needed", doubt, "no answer needed")
        self._doubts[symptom] += bool(evidence and evidence.doubt)
        if evidence and (not self.counterexample or not evidence.doubt):
            self.evidence = evidence
            self.counterexample = Counterexample(
                result=evidence.result,
                route=stream.route,
                attack=stream.attack,
                label=suspect.made.label,
                found_after=found_after,
                size=await self.lab.inputs.describe(evidence.test.input),
                trust=evidence.trust,
                doubt=evidence.doubt,
            )

    async def _shrunk(self, text: str, quick_check: QuickCheck) -> str:
        async def fails_alike(smaller: str) -> bool:
            if quick_check.symptom == "sanitizer":
                return await self.target.objection(smaller) is not None
            again = await self.target.quick_check(smaller, "shrunk", answers=quick_check.symptom == "wrong")
            return again.symptom == quick_check.symptom and _verdict(again) == _verdict(quick_check)

        known = self.target.known.get(text)
        if quick_check.symptom == "slow" or (known and known.trust == "official"):
            return text
        # A slow input stays only if it is still stopped well past the limit, and each such run is long.
        seconds = SHRINK_SECONDS + (
            quick_check.cpu_ms / 1000 if _verdict(quick_check) == Verdict.TLE and quick_check.cpu_ms < 4000 else 0
        )
        return await self.lab.inputs.shrunk(text, fails_alike, seconds)


def _verdict(quick_check: QuickCheck) -> Verdict | None:
    return quick_check.result.verdict if quick_check.result else None
