"""`solvita-mcp bench`."""

import asyncio
import json
from pathlib import Path

import click
from rich import box
from rich.console import Console
from rich.table import Column, Table

from solvita.bench.runs.benchmark import benchmark
from solvita.bench.runs.dispatch import RunLimits, raise_if_unfinished
from solvita.bench.runs.html_report import write_report
from solvita.bench.runs.scoring import Score
from solvita.bench.runs.selection import TaskSelection
from solvita.bench.runs.summary import BenchmarkRun, RunComparison
from solvita.core.cli import with_settings
from solvita.core.result_names import AGENTS
from solvita.core.settings import Settings
from solvita.loop import Solvita

from .progress import RunFlags, plain, showing_progress, with_dataset

ENSEMBLE = 3


def _networks(_context: click.Context, _option: click.Parameter, text: str | None) -> dict[str, bool]:
    names = {name.strip() for name in (text or "").split(",")} - {"none"}
    if text is not None and not names <= set(AGENTS):
        raise click.BadParameter(f"Write none, or some of {','.join(AGENTS)}.")
    return {} if text is None else {f"knowledge.{agent}": agent in names for agent in AGENTS}


@click.command()
@with_settings
@with_dataset
@click.option("--one-call", is_flag=True, help="The baseline: ask once for a program, with no loop or networks.")
@click.option("--networks", metavar="NAME,...", callback=_networks, help=f"Only these of {', '.join(AGENTS)}; or none.")
@click.option("--rewrite", is_flag=True, help="Repair by rewriting, never by a patch.")
@click.option("--no-skill-choice", is_flag=True, help="Use the sampled skills, without the model's choice.")
@click.option("--ensemble", is_flag=True, help=f"{ENSEMBLE} Solvers side by side.")
@click.option("--learn", is_flag=True, help="Let the store learn from the loop's own findings.")
@click.option("--seed", type=int, help="For exploration and the sampling of skills; by default 0.")
@click.option("--compare", type=click.Path(path_type=Path), metavar="RUN", help="Set another run's folder beside it.")
def bench(
    settings: Settings,
    selection: TaskSelection,
    limits: RunLimits,
    flags: RunFlags,
    one_call: bool,
    networks: dict[str, bool],
    rewrite: bool,
    no_skill_choice: bool,
    ensemble: bool,
    learn: bool,
    seed: int | None,
    compare: Path | None,
) -> None:
    """Solve a data set, and score it on its hidden tests.

    Run the same command again to carry on after a kill, a cap or an outage. If DATASET is a run's folder, it is only
    reported.
    """
    ablations = {
        **networks,
        "knowledge.seed": seed,
        "loop.patching": False if rewrite else None,
        "loop.skill_choice": False if no_skill_choice else None,
        "loop.branches": ENSEMBLE if ensemble else None,
    }

    async def solve() -> tuple[Path, str]:
        async with Solvita(settings.changed(**ablations)) as app:
            return await benchmark(app, selection, flags.out, limits, one_call=one_call, learn=learn)

    other = BenchmarkRun.read(compare.absolute()) if compare else None
    folder, stopped = Path(selection.dataset).absolute(), ""
    if not (folder / "run.json").is_file():
        with showing_progress(_describe, verbose=flags.verbose):
            folder, stopped = asyncio.run(solve())
    run = BenchmarkRun.read(folder)
    comparison = RunComparison.of(run, other) if other else None
    report = write_report(run, other)
    if flags.as_json:
        paths = {"folder": str(folder), "report": str(report)}
        compared = {"comparison": comparison.model_dump(mode="json")} if comparison else {}
        click.echo(json.dumps({**run.summary.model_dump(mode="json"), **compared, **paths, "stopped": stopped}))
    else:
        _print(run, comparison, report)
    raise_if_unfinished(stopped, run.rows)


def _describe(row: Score) -> str:
    if row.ending == "unjudged":
        return f"unjudged ({row.doubt or row.marks.detail})"
    return (
        f"{row.ending} ({row.marks.passed}/{row.marks.total} tests, {row.usage.tokens:,} tokens, {row.seconds:.1f} s)"
    )


def _print(run: BenchmarkRun, comparison: RunComparison | None, report: Path) -> None:
    console, summary = Console(), run.summary
    if not console.is_terminal:
        console.width = 120

    def say(*lines: str) -> None:
        for line in lines:
            console.print(plain(line), soft_wrap=True)

    say(f"pass@1 of {run.manifest.model}: {summary.overall.pass_at_1}")
    first, *rest = summary.overall.cells
    columns = [Column(name, justify="right", overflow="fold") for name in rest]
    table = Table(Column(first, no_wrap=True), *columns, box=box.SIMPLE_HEAD, padding=0)
    for group in (*summary.by_difficulty, summary.overall):
        table.add_row(*map(plain, group.cells.values()))
    console.print(table)
    say(*summary.findings, *run.manifest.findings)
    if comparison:
        say(
            "",
            *comparison.findings,
            *(f"  {each.id}: {each.ours} here, {each.theirs} there" for each in comparison.changed),
        )
    say("", f"Report: {report}")
