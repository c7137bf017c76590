"""`solvita-mcp diagnose`."""

import asyncio
import json
from pathlib import Path

import click

from solvita.bench.diagnosis import examining
from solvita.bench.diagnosis.rates import DetectionRates, DiagnosedProgram, Split, detection_rates
from solvita.bench.runs.runner import ResultsFile
from solvita.core.cli import json_flag, with_settings
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.core.text import counted
from solvita.loop import Solvita

from .progress import showing_progress

FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command()
@with_settings
@click.argument("packages", type=FOLDER)
@click.argument("programs", type=FOLDER)
@click.option(
    "-o",
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    default="diagnosis.jsonl",
    show_default=True,
    help="The results. A run carries on from those that are there.",
)
@click.option(
    "--split", type=click.Choice(["tuning", "held-out"]), help="Only these problems. Every third, by name, is held out."
)
@click.option("--only", default="*/*/*", metavar="PATTERN", help="Only the programs that match, as in '*/wrong/*'.")
@click.option(
    "--seconds", type=click.FloatRange(0, min_open=True), help="How long each program is attacked; by default 20."
)
@click.option("--learn", is_flag=True, help="Let the store learn from each hack. Otherwise it is frozen.")
@click.option(
    "--trusted", is_flag=True, help="Take each kit as your own, so that one reference alone can break a program."
)
@click.option("--no-generators", is_flag=True, help="Leave out the generators of kits that have a spec.")
@json_flag
def diagnose(
    settings: Settings,
    packages: Path,
    programs: Path,
    out: Path,
    split: Split | None,
    only: str,
    seconds: float | None,
    learn: bool,
    trusted: bool,
    no_generators: bool,
    as_json: bool,
) -> None:
    """Measure how many wrong programs the Oracle and Hacker detect, and how many right ones they preserve.

    PROGRAMS has a folder for each Kattis package in PACKAGES, with spec.txt, reference.* and witness.* (and a
    validator, generator, checker or interactor where needed). The programs are the package's submissions/, or if it
    has none, those under right/ and wrong/ in that folder. No model is used.
    """
    settings = settings.changed(no_model=True, **{"loop.hack_seconds": seconds, "knowledge.frozen": not learn})
    results = ResultsFile(out, DiagnosedProgram)

    async def work() -> None:
        async with Solvita(settings) as app:
            options = examining.DiagnosisOptions(split, only, trusted, generators=not no_generators)
            await examining.diagnose(app, packages, programs, results, options)

    with showing_progress(_describe):
        try:
            asyncio.run(work())
        except KeyboardInterrupt:
            emit(Notice(f"Interrupted. The results so far are in {out}. Run the same command to carry on."))
            raise
    rows = results.rows.values()
    groups = {name: [row for row in rows if name in ("all", row.split)] for name in ("tuning", "held-out", "all")}
    found = {name: detection_rates(group) for name, group in groups.items() if group}
    if as_json:
        click.echo(json.dumps({name: each.model_dump() for name, each in found.items()}, indent=2))
        return
    for name, each in found.items():
        if name != "all" or len(found) > 2:  # with one split, it would repeat that
            _show(name, each)


def _describe(row: DiagnosedProgram) -> str:
    if not row.hacker:
        return f"{row.label} ({row.jury}), so it is not counted"
    found = f" by {row.attack} after {row.found_after} s" if row.found_after is not None else ""
    return f"{row.label} ({row.jury}); oracle {row.oracle or 'passes it'}; hacker {row.hacker}{found}; {row.status}"


def _show(name: str, found: DetectionRates) -> None:
    programs = f"{found.wrong} wrong and {counted(found.right, 'right program')}"
    click.secho(f"{name}: {counted(found.problems, 'problem')}, {programs}", bold=True)
    for measure, counts, total in (
        ("detected", found.detected, found.wrong),
        ("preserved", found.preserved, found.right),
    ):
        if total:
            click.echo(
                f"  {measure:<10}" + "   ".join(f"{by} {count} ({count / total:.1%})" for by, count in counts.items())
            )
    for label, counts in found.statuses.items():
        ended = ", ".join(f"{counts.get(status, 0)} {status}" for status in ("passed", "unverified", "failed"))
        click.echo(f"  {label}: {ended}")
    if found.median_seconds_to_break is not None:
        click.echo(f"  the Hacker's median time to a break: {found.median_seconds_to_break:.2f} s")
    if found.missed and name != "all":
        click.echo(f"  missed ({found.suspected} of them called suspect): {', '.join(found.missed)}")
    if found.to_confirm:
        click.echo(f"  accepted programs that fail a generated test; check each by hand: {', '.join(found.to_confirm)}")
