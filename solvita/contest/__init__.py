"""A round of problems, played from one folder. `Round` is the way in, and has a `RoundProblem` for each problem."""

from solvita.contest.activity import Activity, Note
from solvita.contest.round import Round
from solvita.contest.round_problem import RoundProblem
from solvita.contest.views import ProblemView, ProgramView

__all__ = ["Activity", "Note", "ProblemView", "ProgramView", "Round", "RoundProblem"]
