"""Tells several programs apart, and picks the best. The loop's branches are compared by the same search."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from solvita.core.record import Record
from solvita.languages import Source, with_library_files
from solvita.loop.attempt import Candidate
from solvita.loop.gathering import gathering_facts
from solvita.loop.on_request.checking import certify_if_possible
from solvita.loop.session import Session
from solvita.loop.steps import hacker
from solvita.loop.steps.drafted_spec import use_draft
from solvita.loop.steps.solver_examines import judged
from solvita.testing.behaviour import Parting, group_by_behaviour

Grounds = Literal["tests", "one reference", "majority", "all alike", "none"]
LEAST_SECONDS_EACH = 2


class ProgramComparison(Record):
    groups: tuple[tuple[int, ...], ...]
    """The programs that behaved alike on every input, by index."""
    parting: Parting | None
    """The smallest input on which the groups differ."""
    best: int | None
    grounds: Grounds
    """What `best` rests on. A majority is the last resort."""


async def compare(session: Session, sources: Sequence[Source]) -> ProgramComparison:
    """The programs join the attempt, but the current candidate stays as it is."""
    sources = [with_library_files(source, session.settings.judge) for source in sources]
    use_draft(session, quietly=True)
    with session.edit() as attempt:
        for source in (each for each in sources if not attempt.find(each.digest)):
            attempt.add(Candidate(source=source, origin="given", kept=True))
    await certify_if_possible(session)
    digests = list(dict.fromkeys(source.digest for source in sources))
    seconds = max(LEAST_SECONDS_EACH, session.settings.loop.hack_seconds / len(digests))
    for digest in digests:
        if not (await judged(session, digest, quietly=True)).trial.failed and not session.attempt[digest].hack:
            await hacker.hack(session, digest, seconds=seconds)
    groups, parting = await _grouped(session, sources)
    for group in (each for each in groups if not session.attempt[sources[each[0]].digest].trial.failed):
        members = [session.attempt[digest] for digest in dict.fromkeys(sources[at].digest for at in group)]
        for one, other in pairwise(members):
            if not (one.hack and one.hack.checked_at_largest):
                await hacker.find_disagreement(session, one, other)
    groups, parting = await _grouped(session, sources)
    best, grounds = _best([session.attempt[source.digest] for source in sources], groups)
    return ProgramComparison(groups=tuple(map(tuple, groups)), parting=parting, best=best, grounds=grounds)


async def _grouped(session: Session, sources: Sequence[Source]) -> tuple[list[list[int]], Parting | None]:
    for source in sources:
        await judged(session, source.digest, quietly=True)
    with gathering_facts(session) as recorder:
        return await group_by_behaviour(recorder, sources)


def _best(candidates: Sequence[Candidate], groups: list[list[int]]) -> tuple[int | None, Grounds]:
    def differs_from_a_reference(at: int) -> bool:
        runs = candidates[at].runs
        return any(runs.outcomes[key].answer.by for key in runs.failing)

    def worry(at: int) -> tuple[bool, int]:
        runs = candidates[at].runs
        suspect = bool(runs.counterexample and not runs.counterexample.may_be_the_tests_fault)
        return suspect, max((each.run.cpu_ms for each in runs.outcomes.values()), default=0)

    standing = [[at for at in group if not candidates[at].trial.failed] for group in groups]
    standing = [group for group in standing if group]
    grounds: Grounds = "all alike" if len(groups) == 1 else "tests"
    agreeing = [group for group in standing if not differs_from_a_reference(group[0])]
    if len(standing) > 1 and len(agreeing) == 1:
        standing, grounds = agreeing, "one reference"
    elif len(standing) > 1:
        standing = agreeing or standing
        calm = [group for group in standing if not all(worry(at)[0] for at in group)] or standing
        most = max(map(len, calm))
        standing, grounds = [group for group in calm if len(group) == most], "tests" if len(calm) == 1 else "majority"
    return (min(standing[0], key=worry), grounds) if len(standing) == 1 else (None, "none")
