"""A compiled checker, which is asked about outputs in whichever convention it was found to follow."""

from collections.abc import Sequence

from solvita.core.result_names import Verdict
from solvita.core.text import digest_of
from solvita.judge.calibration import VERSION, Calibration, Calibrator
from solvita.judge.conventions import CONVENTIONS, JuryReply
from solvita.judge.verdicts import Ruling
from solvita.problem.model import Problem, Test
from solvita.sandbox import Program, Sandbox
from solvita.sandbox.cache import CompileCache

SAMPLES_TRIED = 3
CACHE_MB = 1


class _NotLearned(Exception):
    """Keeps a calibration out of the cache."""

    def __init__(self, calibration: Calibration) -> None:
        self.calibration = calibration


class Checker:
    def __init__(self, sandbox: Sandbox, program: Program, problem: Problem) -> None:
        self._sandbox = sandbox
        self._program = program
        self._flags = problem.judging.validator_args
        self._samples = [sample for sample in problem.samples if (sample.output or "").strip()][:SAMPLES_TRIED]
        # After an interactor, which has judged already, a checker that accepts anything is a usual formality.
        self._may_accept_anything = problem.judging.interactive
        self._cache = CompileCache(sandbox.settings.cache / "checkers", CACHE_MB)
        self._found = Calibration()

    async def try_on_samples(self) -> str:
        """Why it must be refused, if so. The trials are run once, for all judges and processes."""

        async def calibrate() -> bytes:
            return (await self._calibrate(self._samples)).model_dump_json().encode()

        if self._samples:
            self._found = Calibration.model_validate_json(await self._cache.get(self._key(self._samples), calibrate))
        return self._found.trouble if self._found.accepts_anything and not self._may_accept_anything else ""

    async def check(self, test: Test, output: str) -> Ruling:
        """With no expected answer, the output stands in for it."""
        test = test.model_copy(update={"output": output}) if test.output is None else test
        found = self._found if self._found.convention else await self._learn_from(test, output)
        if not self._is_usable(found):
            return Ruling(Verdict.JUDGE_ERROR, f"the checker {found.trouble}")
        ruling = await self._ruling(found.convention, found, test, output)
        if found.or_else and output != test.output:
            swapped = await self._ruling(found.or_else, found, test, output)
            if swapped.verdict != ruling.verdict:
                return await self._settle_order(found, test, output, ruling, swapped)
        return ruling

    async def _learn_from(self, test: Test, output: str) -> Calibration:
        """Where the samples tell nothing, the first answer or output that it accepts serves as a sample."""

        async def calibrate() -> bytes:
            texts = dict.fromkeys((test.output, output))
            found = await self._calibrate([test.model_copy(update={"output": text}) for text in texts])
            if not self._is_usable(found):
                raise _NotLearned(found)
            return found.model_dump_json().encode()

        try:
            self._found = Calibration.model_validate_json(await self._cache.get(self._key([]), calibrate))
        except _NotLearned as failure:
            return failure.calibration
        return self._found

    async def _settle_order(self, found: Calibration, test: Test, output: str, usual: Ruling, other: Ruling) -> Ruling:
        """The samples could not show which file is the output, and here it matters. This test's answer may."""
        here = await self._calibrate([test])
        if here.convention in (found.convention, found.or_else) and not (here.or_else or here.accepts_anything):
            self._found = here
            return usual if here.convention == found.convention else other
        if (usual.verdict, other.verdict) != (Verdict.AC, Verdict.WA):
            return usual
        # An output that is unfit to be an answer, such as one in another letter case, explains the rejection.
        as_answer = test.model_copy(update={"output": output})
        if (await self._ruling(found.convention, found, as_answer, output)).verdict != Verdict.AC:
            return usual
        return Ruling(
            Verdict.JUDGE_ERROR,
            "the checker's verdict depends on which of its two files is the output, and trying it did not show which. "
            "Make it follow the testlib or the Kattis convention.",
        )

    async def _ruling(self, convention: str, found: Calibration, test: Test, output: str) -> Ruling:
        reply = await self._ask(convention, test, output)
        if reply.points is None:
            return Ruling(reply.verdict, reply.message)
        if found.full_points:
            full, earned_all = found.full_points, reply.points in (found.full_points, 100)
        elif full := (await self._ask(convention, test, test.output or "")).worth or 0:
            earned_all = reply.points >= full
        else:
            return Ruling(Verdict.JUDGE_ERROR, f"{reply.message}, and gives the expected answer none to compare with")
        if earned_all:
            return Ruling(Verdict.AC)
        return Ruling(Verdict.WA, f"{reply.message}; a right answer gets {full:g}" if reply.points else reply.message)

    async def _ask(self, name: str, test: Test, output: str) -> JuryReply:
        convention = CONVENTIONS[name]
        job = convention.job(self._program, self._flags, test.input, test.output or "", output)
        return convention.read(await self._sandbox.run(job), self._program)

    async def _calibrate(self, tests: Sequence[Test]) -> Calibration:
        return await Calibrator(self._sandbox, self._program, self._flags, tests).calibrate()

    def _is_usable(self, found: Calibration) -> bool:
        return bool(found.convention) and (self._may_accept_anything or not found.accepts_anything)

    def _key(self, samples: Sequence[Test]) -> str:
        texts = [(sample.name, sample.input, sample.output) for sample in samples]
        return digest_of(ascii((VERSION, self._program.key, self._flags, self._may_accept_anything, texts)))
