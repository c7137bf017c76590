"""Problems and tests, and one reader for each source."""

from solvita.core.record import Record
from solvita.languages import guess_source, read_source
from solvita.problem.building import make_problem, merge
from solvita.problem.model import Comparison, Judging, Problem, Source, Test
from solvita.problem.readers.directory import hidden_tests
from solvita.problem.readers.dispatch import parse_text, read_problems
from solvita.problem.wording.judging_rules import describe, judging_from_statement

__all__ = [
    "Comparison",
    "Judging",
    "Problem",
    "Record",
    "Source",
    "Test",
    "describe",
    "guess_source",
    "hidden_tests",
    "judging_from_statement",
    "make_problem",
    "merge",
    "parse_text",
    "read_problems",
    "read_source",
]
