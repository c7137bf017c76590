from pathlib import Path

import pytest

from solvita.judge import Judge
from solvita.problem import hidden_tests, read_problems, read_source

PROGRAMS = Path(__file__).parents[2] / "benchmarks" / "programs"


@pytest.mark.parametrize(
    "folder", sorted(path for path in PROGRAMS.iterdir() if path.is_dir()), ids=lambda path: path.name
)
async def test_a_right_solution_is_accepted(sandbox, shared_data, folder):
    (problem,) = read_problems(str(shared_data / "packages" / folder.name))
    jury = {path.stem: read_source(path) for path in folder.glob("*.*") if path.stem in ("checker", "interactor")}
    problem = problem.model_copy(update={"judging": problem.judging.model_copy(update=jury)})
    solution = read_source(min((folder / "right").iterdir()))
    report = await Judge(sandbox, problem).judge(solution, [*problem.samples, *hidden_tests(problem)])
    assert report.verdict == "AC", report.failure or report.message
    assert len(report.tests) > len(problem.samples)
