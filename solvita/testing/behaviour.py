"""Groups programs by what they did on the pool's inputs."""

from collections.abc import Sequence

from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.core.text import shorten
from solvita.languages import Source
from solvita.sandbox import Program
from solvita.testing.evidence.outcomes import RunOutcome
from solvita.testing.recorder import Case, Recorder

SHOWN = 600
SHRINK_SECONDS = 2


class Parting(Record):
    """An input on which programs differ."""

    input: str
    outputs: tuple[str, ...]
    """For each program, what it printed or how it ended."""
    expected: str | None
    """A reference's answer, if one could give it."""


async def group_by_behaviour(recorder: Recorder, sources: Sequence[Source]) -> tuple[list[list[int]], Parting | None]:
    """The groups, by index, and a small input that parts some of them. Each program must have been judged."""
    evidence = recorder.evidence()
    runs = [evidence.of(source) for source in sources]
    programs = {
        at: await recorder.lab.sandbox.compile(each.source) for at, each in enumerate(runs) if not each.compile_error
    }
    behaviours: list[list[str]] = [[Verdict.CE] if each.compile_error else [] for each in runs]
    shortest: Case | None = None
    for key in sorted(evidence.inputs, key=lambda key: evidence.inputs[key].length):
        outcomes = {at: runs[at].outcomes[key] for at in programs if key in runs[at].outcomes}
        if len({_behaviour(recorder, outcome) for outcome in outcomes.values()}) < 2:
            continue
        for case in await recorder.cases([key]):
            seen, _ = await _compared(recorder, case, programs, outcomes)
            if len(set(seen.values())) > 1:
                shortest = shortest or case
                for at in programs:
                    behaviours[at].append(seen.get(at, "not run"))
    groups: dict[tuple[str, ...], list[int]] = {}
    for at, behaviour in enumerate(behaviours):
        groups.setdefault(tuple(behaviour), []).append(at)
    return list(groups.values()), await _parting(recorder, shortest, programs, len(sources)) if shortest else None


async def _parting(recorder: Recorder, found: Case, programs: dict[int, Program], count: int) -> Parting:
    async def outcomes_on(case: Case) -> dict[int, RunOutcome]:
        await recorder.ask_first_reference(case, recorder.setup.references)
        return {at: await recorder.outcome(case, program) for at, program in programs.items()}

    async def parts_them(text: str) -> bool:
        case = recorder.case(text, "shrunk")
        seen, _ = await _compared(recorder, case, programs, await outcomes_on(case))
        return len(set(seen.values())) > 1

    case = found
    if found.facts.group not in ("sample", "added", "hack"):
        case = recorder.case(await recorder.lab.inputs.shrunk(found.text, parts_them, SHRINK_SECONDS), "shrunk")
    _, texts = await _compared(recorder, case, programs, await outcomes_on(case))
    answer = await recorder.answer(case)
    expected = (
        await recorder.output(case, answer.output)
        if answer.output and (answer.by or answer.trust == "official")
        else None
    )
    return Parting(
        input=shorten(case.text, SHOWN),
        outputs=tuple(shorten(texts.get(at, "[it does not compile]"), SHOWN) for at in range(count)),
        expected=expected and shorten(expected, SHOWN),
    )


async def _compared(
    recorder: Recorder, case: Case, programs: dict[int, Program], outcomes: dict[int, RunOutcome]
) -> tuple[dict[int, str], dict[int, str]]:
    """Each program's behaviour on one input, and what it printed."""
    seen = {at: _behaviour(recorder, outcome) for at, outcome in outcomes.items()}
    texts = {at: await _output(recorder, case, programs[at], outcome) for at, outcome in outcomes.items()}
    await _merge_equal_outputs(recorder, case, seen, texts)
    return seen, texts


def _behaviour(recorder: Recorder, outcome: RunOutcome) -> str:
    """A verdict, or the digest of an output that no judge has accepted."""
    if not outcome.run.ok:
        return outcome.verdict
    accepted = outcome.checked and outcome.verdict == Verdict.AC
    return Verdict.AC if accepted or recorder.setup.needs_checker else outcome.run.output


async def _output(recorder: Recorder, case: Case, program: Program, outcome: RunOutcome) -> str:
    if not outcome.run.ok or recorder.setup.interactive:
        return f"[{outcome.verdict}] {outcome.run.message}".strip()
    return await recorder.output(case, outcome.run.output, program) or "[its output changes from run to run]"


async def _merge_equal_outputs(recorder: Recorder, case: Case, seen: dict[int, str], texts: dict[int, str]) -> None:
    """Outputs that differ only within the tolerance, or in spacing, are one behaviour."""
    unjudged = [at for at, behaviour in seen.items() if behaviour not in Verdict.__members__]
    for place, at in enumerate(unjudged):
        for earlier in unjudged[:place]:
            if seen[at] != seen[earlier] and await recorder.lab.agree(case.text, texts[at], texts[earlier]):
                seen[at] = seen[earlier]
                break
