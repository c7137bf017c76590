"""Draws a suite's inputs from the spec and the generator, and has the references answer them."""

import time
from collections.abc import AsyncIterator
from itertools import islice
from typing import NamedTuple

from solvita.core.concurrency import computed, in_order
from solvita.core.events import Progress, emit
from solvita.core.settings.loop import LoopSettings
from solvita.core.text import counted
from solvita.languages import Source
from solvita.testing import recipes
from solvita.testing.catching_up import answer_inputs
from solvita.testing.evidence.facts import SuiteDraw
from solvita.testing.evidence.suite import missing_parts
from solvita.testing.evidence.trust import ENOUGH_AGREEMENTS, Rulings, is_disputed
from solvita.testing.kit import Flaw
from solvita.testing.recipes import DrawnInput
from solvita.testing.recorder import Case, Recorder
from solvita.testing.refusals import RefusalCounter
from solvita.testing.valid_inputs import GeneratorFailed, Size

SHARES = {"exhaustive": 0.2, "small": 0.3, "boundaries": 0.15, "wide": 0.15, "medium": 0.17, "largest": 0.03}
TRIES_FOR_EACH_INPUT = 8
PROGRESS_SECONDS = 3
SHRINK_SECONDS = 3


class _Quota(NamedTuple):
    family: str
    wanted: int
    inputs: AsyncIterator[DrawnInput]
    fits_spec: bool


async def draw_suite(recorder: Recorder, flaws: list[Flaw], settings: LoopSettings) -> None:
    """`flaws` say what became of the parts that are not in the kit. Inputs that are in the pool are not run again."""
    await recorder.probe_checker()
    drawing = _SuiteDrawing(recorder, list(flaws), settings)
    if not missing_parts(recorder.evidence()):
        emit(Progress(f"Certifying up to {settings.suite_size} tests", "oracle"))
        await drawing.run()
    few = len(drawing.cases) < min(ENOUGH_AGREEMENTS, settings.suite_size // 2)
    draw = SuiteDraw(
        makers=recorder.setup.makers,
        kit=recorder.setup.kit_digest,
        wanted=settings.suite_size,
        gate=settings.gate,
        whole=bool(recorder.setup.spec) and few and not drawing.cut_short,
        refusals=drawing.refusals.counted(),
        flaws=tuple(drawing.flaws),
    )
    recorder.note(suite=draw)
    await answer_inputs(recorder)


class _SuiteDrawing:
    def __init__(self, recorder: Recorder, flaws: list[Flaw], settings: LoopSettings) -> None:
        self.recorder = recorder
        self.flaws = flaws
        self.settings = settings
        self.cases: list[Case] = []
        self.refusals = RefusalCounter()
        self.cut_short = False

    async def run(self) -> None:
        recorder, told = self.recorder, time.monotonic()

        async def answer(case: Case) -> Case:
            case.facts.join("suite")
            await recorder.ask_every_reference(case)
            return case

        async with in_order(answer, self._valid_inputs(), recorder.lab.sandbox.workers + 1) as answered:
            async for case in answered:
                self.cases.append(case)
                if is_disputed(Rulings(case.facts, recorder.setup)):
                    await self._keep_smaller_dispute(case)
                    self.cut_short = True
                    break
                if time.monotonic() > told + PROGRESS_SECONDS:
                    emit(Progress(f"Certifying: {counted(len(self.cases), 'input')} answered", "oracle"))
                    told = time.monotonic()
        self._replace_old_suite()

    def _replace_old_suite(self) -> None:
        recorder = self.recorder
        for key, facts in recorder.evidence().pool.inputs.items():
            if facts.group != "suite":
                continue
            recorder.dropped.add(key)
            if facts.failures:  # what is known against a program must not be lost
                recorder.news.inputs[key] = facts.model_copy(update={"group": "edge", "name": ""})
                recorder.placed.add(key)
        own = [case for case in self.cases if case.facts.group == "suite"]
        for number, case in enumerate(sorted(own, key=lambda case: len(case.text)), 1):
            case.facts.name = f"suite {number}"
        for case in self.cases:
            recorder.keep(case)

    async def _valid_inputs(self) -> AsyncIterator[Case]:
        """Distinct ones, the small ones first."""
        quotas, seen = self._quotas(), set[str]()
        for family, wanted, inputs, fits_spec in quotas:
            # Slow references, or a validator that refuses nearly everything, get a smaller suite and not a longer wait.
            until, made = time.monotonic() + self.settings.suite_seconds / len(quotas), 0
            try:
                async for drawn in inputs:
                    if made and time.monotonic() > until:
                        self.cut_short = True
                        break
                    case = self.recorder.case(drawn.made.text, family, drawn.recipe)
                    if case.key in seen:
                        continue
                    if not await self.recorder.validate(case, drawn.made.extents, fits_spec=fits_spec):
                        self.refusals.add(case.facts.refusal)
                        self.cut_short = True
                        continue
                    seen.add(case.key)
                    yield case
                    made += 1
                    if made == wanted:
                        break
            except GeneratorFailed as error:
                self.flaws.append(Flaw(part="generator", message=f"does not work: {error}", crashed=True))

    def _quotas(self) -> list[_Quota]:
        spec, generator = self.recorder.setup.spec, self.recorder.setup.kit.usable_generator
        quotas: list[_Quota] = []
        for family, share in SHARES.items():
            count = max(1, round(self.settings.suite_size * share))
            by_generator = 0
            if generator:
                by_generator = count // 3 if spec else count
            if spec:
                # The ladder of medium sizes is long, and a suite wants a few from each rung.
                step = 5 if family == "medium" else 1
                drawn = recipes.from_spec(spec, family, refused=self.refusals.by_require)
                drawn = islice(drawn, 0, count * TRIES_FOR_EACH_INPUT * step, step)
                quotas.append(_Quota(family, count - by_generator, computed(drawn), fits_spec=True))
            if generator and by_generator:
                sizes: dict[str, Size] = {"largest": "large", "medium": "medium"}
                seeds = range(1000 * len(quotas), 1000 * len(quotas) + 2 * by_generator)
                inputs = self._generated(generator, sizes.get(family, "small"), seeds)
                quotas.append(_Quota(family, by_generator, inputs, fits_spec=False))
        return quotas

    async def _generated(self, generator: Source, size: Size, seeds: range) -> AsyncIterator[DrawnInput]:
        for seed in seeds:
            yield await recipes.from_generator(self.recorder.lab.inputs, generator, size, seed)

    async def _keep_smaller_dispute(self, found: Case) -> None:
        recorder, disputed = self.recorder, {found.text: found}

        async def is_still_disputed(text: str) -> bool:
            case = recorder.case(text, "dispute")
            await recorder.ask_every_reference(case)
            if not is_disputed(Rulings(case.facts, recorder.setup)):
                return False
            disputed[text] = case
            return True

        smallest = disputed.get(await recorder.lab.inputs.shrunk(found.text, is_still_disputed, SHRINK_SECONDS))
        if smallest and smallest is not found and await recorder.validate(smallest):
            recorder.keep(smallest)
