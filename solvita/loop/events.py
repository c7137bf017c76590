"""What the loop reports, beside Progress and Notice."""

from dataclasses import dataclass

from solvita.core.events import Event, Notice
from solvita.loop.attempt import Candidate
from solvita.testing.evidence.results import Standing


@dataclass(frozen=True)
class AttemptSaved(Event):
    problem_id: str


@dataclass(frozen=True)
class CandidateJudged(Event):
    problem_id: str
    candidate: Candidate
    standing: Standing


@dataclass(frozen=True)
class Learned(Notice):
    """A network was taught something."""
