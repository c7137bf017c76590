"""`solvita-mcp train`."""

import asyncio

import click

from solvita.bench.runs.dispatch import RunLimits, raise_if_unfinished
from solvita.bench.runs.selection import TaskSelection
from solvita.bench.training import trainer
from solvita.bench.training.trainer import CHECKPOINTS, STAGES, TrainingRow, TrainingStage, TrainingSummary
from solvita.core.cli import with_settings
from solvita.core.settings import Settings
from solvita.loop import Solvita

from .progress import RunFlags, showing_progress, with_dataset


@click.command()
@with_settings
@with_dataset
@click.option("--stage", "stages", type=click.Choice(STAGES), multiple=True, help="Only this stage. May be repeated.")
@click.option("--absolute-reward", is_flag=True, help="Reward the pass rate itself, with no run to compare it with.")
@click.option(
    "--checkpoint",
    "checkpoints",
    type=click.IntRange(min=1),
    metavar="N",
    multiple=True,
    default=CHECKPOINTS,
    show_default=True,
    help="Copy the store after N problems. May be repeated.",
)
def train(
    settings: Settings,
    selection: TaskSelection,
    limits: RunLimits,
    flags: RunFlags,
    stages: tuple[TrainingStage, ...],
    absolute_reward: bool,
    checkpoints: tuple[int, ...],
) -> None:
    """Train the knowledge networks of the home folder on a corpus or a data set.

    With no model, only the warm start runs. Run the same command again to carry on after a kill, a cap or an outage.
    """

    async def run() -> TrainingSummary:
        async with Solvita(settings) as app:
            return await trainer.train(
                app, selection, flags.out, limits, stages=stages, absolute=absolute_reward, checkpoints=checkpoints
            )

    with showing_progress(_describe, verbose=flags.verbose):
        done = asyncio.run(run())
    click.echo(done.model_dump_json() if flags.as_json else "\n".join(done.findings()))
    raise_if_unfinished(done.stopped, done.rows)


def _describe(row: TrainingRow) -> str:
    parts = [f"reward {row.pair.reward:+.2f}"] if row.pair else []
    if drill := row.drill:
        agreement = f"the suite agrees with {drill.agreed}/{drill.judged}"
        parts.append(agreement if drill.suite_accepted else "no suite was accepted")
        if drill.hacked:
            parts.append(f"hacks broke {drill.broken}/{drill.hacked}")
    for why in dict.fromkeys(row.skipped.values()):
        parts.append(f"{' and '.join(stage for stage in row.skipped if row.skipped[stage] == why)} skipped: {why}")
    return "; ".join(parts)
