"""A round of problems, played from one folder. `Round` is the way in, and has a `Workbench` for each problem."""

from solvita.loop.contest.activity import Activity, Note
from solvita.loop.contest.round import Round
from solvita.loop.contest.views import ProblemView, Version
from solvita.loop.contest.workbench import Workbench

__all__ = ["Activity", "Note", "ProblemView", "Round", "Version", "Workbench"]
