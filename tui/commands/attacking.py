"""`solvita certify` and `solvita hack`."""

import sys
from pathlib import Path

import click

from solvita import loop
from solvita.core.cli import json_flag, stacked, with_settings
from solvita.core.errors import BadInput
from solvita.core.settings import Settings
from solvita.core.text import read_text
from solvita.problem import Source, read_source
from solvita.testing.search.report import HackReport

from .problems import FILE, Wanted, sources, with_problem
from .terminal import run, say, say_block, say_failure, say_json

KIT_FLAGS = {
    "spec": "An input spec.",
    "reference": "A solution that you trust; a brute force will do.",
    "generator": "A program that is run as `generator SEED small|medium|large`.",
    "validator": "A program that exits 0 if its input is valid.",
    "checker": "A testlib, Kattis or Python checker.",
    "interactor": "A testlib or Kattis interactor.",
}
with_kit = stacked(*(click.option(f"--{name}", type=FILE, help=line) for name, line in KIT_FLAGS.items()))


def _read_kit(spec: Path | None, **programs: Path | None) -> dict[str, str | Source]:
    if spec and not read_text(spec).strip():
        raise BadInput(f"{spec} is empty. Describe the input in it, as in `n: int 1..100`.")
    return {**sources(**programs), **({"spec": read_text(spec)} if spec else {})}


@click.command()
@with_settings
@with_problem
@with_kit
@json_flag
def certify(settings: Settings, wanted: Wanted, as_json: bool, **files: Path | None) -> None:
    """Build a certified test suite for PROBLEM. With a model, whatever you do not give is written for you."""
    given = _read_kit(**files)

    async def work(app: loop.Solvita) -> tuple[str, loop.Suite]:
        session = wanted.session(app)
        await loop.equip_as_given(session, **given)
        if not (session.attempt.kit.origins or session.has_model("oracle")):
            raise BadInput("There is nothing to certify with. Give --spec and --reference, or a --model.")
        return session.id, await loop.certify_on_request(session)

    problem_id, suite = run(settings, work)
    if as_json:
        shown = suite.model_dump(mode="json", include={"accepted", "ratio", "refusal", "flaws", "dispute"})
        say_json({"problem_id": problem_id, **shown, "tests": len(suite.tests)})
    else:
        say(f"{problem_id}: {suite}", "accepted" if suite.accepted else "rejected")
        for flaw in suite.flaws:
            say(flaw)
        if suite.dispute:
            say_block("Input", suite.dispute.input)
            say_block("Reference", suite.dispute.outputs[0])
            say_block("Witness", suite.dispute.outputs[1])
    sys.exit(not suite.accepted)


@click.command()
@with_settings
@with_problem
@click.argument("solution", type=FILE)
@with_kit
@click.option(
    "--seconds",
    type=click.FloatRange(0, min_open=True),
    metavar="N",
    help="Stop after this long. By default: 20 s, and longer if the programs are slow.",
)
@json_flag
def hack(
    settings: Settings, wanted: Wanted, solution: Path, seconds: float | None, as_json: bool, **files: Path | None
) -> None:
    """Look for a valid input that breaks SOLUTION.

    With --spec it needs no model, and finds crashes, overflow and time or memory failures. With --reference too,
    it finds wrong answers. What you give is remembered for the problem.
    """
    source, given = read_source(solution), _read_kit(**files)

    async def work(app: loop.Solvita) -> tuple[str, HackReport, Path | None]:
        session = wanted.session(app)
        await loop.equip_as_given(session, **given)
        await loop.bring(session, source)
        hacked = await loop.hack_on_request(session, source.digest, seconds=seconds)
        assert hacked.hack
        return session.id, hacked.hack, session.export_test(hacked.hack_test) if hacked.hack_test else None

    problem_id, report, path = run(settings, work)
    example = report.counterexample
    if as_json:
        found = example and {**example.model_dump(mode="json"), "verdict": example.verdict, "input_path": str(path)}
        shown = report.model_dump(mode="json") | {"summary": str(report), "counterexample": found}
        say_json({"problem_id": problem_id, **shown})
    else:
        say(str(report).removeprefix(report.result).lstrip(": "), report.result)
        if example:
            say_failure(example.result)
            say(
                f"Found by the {example.route} route: {example.label}.\n"
                f"It rests on: {example.trust}. The input is in {path}"
            )
        if report.blind_spot:
            say(report.blind_spot)
        tried = ", ".join(f"{each.attack} {each.valid:,}" for each in report.tried)
        say(f"Valid inputs tried in {report.seconds:.1f} s: {tried or 'none'}.")
        for note in report.notes if report.result != "inconclusive" else ():
            say(f"Note: {note}")
    sys.exit(report.result != "survived")
