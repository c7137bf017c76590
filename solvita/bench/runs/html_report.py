"""A run as one HTML file, with no script and nothing to fetch."""

import math
from functools import cache
from importlib import resources
from pathlib import Path

import jinja2

from solvita.bench.runs.atomic_files import write_whole
from solvita.bench.runs.summary import NO_VERDICT, BenchmarkRun, RunComparison


def write_report(run: BenchmarkRun, other: BenchmarkRun | None = None) -> Path:
    runs = [run, other] if other else [run]
    most = max(row.usage.tokens for each in runs for row in each.rows)
    step = 10 ** max(1, math.floor(math.log10(most or 1)))
    axis = step * (most // step + 1)
    page = _template().render(
        run=run,
        dataset=Path(run.manifest.dataset).name,
        summary=run.summary,
        comparison=other and RunComparison.of(run, other),
        curves=[(each.folder.name, _solved_within(each, axis)) for each in runs],
        axis=axis,
        tone=lambda ending: "good" if ending == "AC" else "open" if ending in NO_VERDICT else "bad",
    )
    write_whole(path := run.folder / "report.html", page)
    return path


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    return environment.from_string(resources.files("solvita.bench.runs").joinpath("report.html").read_text("utf-8"))


def _solved_within(run: BenchmarkRun, axis: int) -> list[tuple[float, float]]:
    """The corners of a step curve in the unit square: tokens, and the share of problems solved with no more."""
    corners = [(0.0, 0.0)]
    for count, tokens in enumerate(sorted(row.usage.tokens for row in run.rows if row.solved), 1):
        corners += [(tokens / axis, corners[-1][1]), (tokens / axis, count / len(run.rows))]
    return [*corners, (1.0, corners[-1][1])]
