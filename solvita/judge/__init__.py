"""Judges a program on tests. judge.py runs it and the checker or interactor; verdicts.py decides the verdict.

checker.py asks a checker about an output, in the convention (conventions.py) that calibration.py found by trial.
"""

from solvita.judge.coverage import LineCoverage, line_coverage
from solvita.judge.debugging import DebugRun, compiler_warnings, debug_run
from solvita.judge.judge import CheckerRefused, Execution, Judge, JuryError
from solvita.judge.results import Finding, Report, TestJudged, TestResult
from solvita.judge.verdicts import Ruling

__all__ = [
    "CheckerRefused",
    "DebugRun",
    "Execution",
    "Finding",
    "Judge",
    "JuryError",
    "LineCoverage",
    "Report",
    "Ruling",
    "TestJudged",
    "TestResult",
    "compiler_warnings",
    "debug_run",
    "line_coverage",
]
