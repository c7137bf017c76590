"""A problem as it stands, ready to be shown. A view never changes, so any thread may read it."""

from dataclasses import dataclass

from solvita.contest.state import RoundEntry, SeenSubmission
from solvita.core.result_names import Agent, Verdict
from solvita.llm import Usage
from solvita.loop.attempt import Attempt, Candidate
from solvita.loop.session import Session
from solvita.problem import Problem
from solvita.problem.model import sample_name
from solvita.testing.evidence.results import Failure, Standing, TestRow

FROM_ANOTHER_COMMAND = "from another command"


@dataclass(frozen=True, eq=False)
class ProgramView:
    """One candidate, numbered as the user sees it."""

    number: int
    digest: str
    name: str
    """The user's file, how the Solver came by it, or FROM_ANOTHER_COMMAND."""
    candidate: Candidate
    standing: Standing
    failure: Failure | None
    lines: dict[str, TestRow]
    """Its runs on the tests as they are now, by name."""
    patched: str | None
    """The code that it is a patch of."""


@dataclass(frozen=True, eq=False)
class ProblemView:
    entry: RoundEntry
    problem: Problem
    attempt: Attempt
    programs: tuple[ProgramView, ...]
    test_names: tuple[str, ...]
    verdict: Verdict | None
    """The real judge's: AC if any program has it, else the latest."""
    usage: Usage
    usage_by_agent: dict[Agent, Usage]

    def program(self, digest: str | None = None) -> ProgramView | None:
        """The one with this digest, else the current one."""
        by_digest = {each.digest: each for each in self.programs}
        return by_digest.get(digest or "") or by_digest.get(self.attempt.current or "")

    @property
    def last_copied(self) -> str | None:
        return next((each.program for each in reversed(self.entry.copies_and_saves) if each.kind == "copied"), None)

    @property
    def question(self) -> SeenSubmission | None:
        return next((each for each in self.entry.submissions if each.asking), None)

    @property
    def passed_pretests(self) -> bool:
        return any(each.verdict == Verdict.AC and not each.final for each in self.entry.submissions)


def summary_line(standing: Standing, problem: Problem) -> str:
    """The one sentence that says most about a program."""
    if standing.badge != "untested":
        return standing.headline
    if problem.judging.interactive:
        return "It has not been run: an interactive problem needs an interactor.cpp in its folder, and tests."
    return next((gap for gap in standing.gaps if "could not be judged" in gap), "It has not been run on a sample.")


def view_of(session: Session, entry: RoundEntry) -> ProblemView:
    attempt, problem = session.attempt, session.problem
    verdicts = [outcome.verdict for outcome in session.knowledge.outcomes(session.id)]

    def program(number: int, candidate: Candidate) -> ProgramView:
        digest, origin = candidate.digest, candidate.origin
        parent = attempt.find(candidate.parent) if origin == "patch" else None
        # The Solver's own program counts as given once a repair starts from it, but keeps its advice.
        given = entry.own.get(digest, origin if candidate.advice else FROM_ANOTHER_COMMAND)
        return ProgramView(
            number=number,
            digest=digest,
            name=given if origin == "given" else origin,
            candidate=candidate,
            standing=attempt.standing(candidate),
            failure=attempt.failure_of(candidate),
            lines={line.name: line for line in candidate.trial.tests},
            patched=parent.source.code if parent else None,
        )

    return ProblemView(
        entry=entry.model_copy(deep=True),
        problem=problem,
        attempt=attempt,
        programs=tuple(program(number, each) for number, each in enumerate(attempt.candidates, 1)),
        test_names=(*map(sample_name, problem.samples), *(test.name for test in attempt.tests)),
        verdict=Verdict.AC if Verdict.AC in verdicts else verdicts[-1] if verdicts else None,
        usage=attempt.spending.total,
        usage_by_agent=attempt.spending.by_agent,
    )
