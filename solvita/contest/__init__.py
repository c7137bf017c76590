"""A round of problems, played from one folder. `Round` is the way in, and has a `Workbench` for each problem."""

from solvita.contest.activity import Activity, Note
from solvita.contest.round import Round
from solvita.contest.views import ProblemView, Version
from solvita.contest.workbench import Workbench

__all__ = ["Activity", "Note", "ProblemView", "Round", "Version", "Workbench"]
