"""Solves a data set and scores it."""

from functools import partial
from pathlib import Path

from solvita.bench.runs.dispatch import RunLimits, run_tasks
from solvita.bench.runs.run_folder import open_run, require_model
from solvita.bench.runs.runner import ResultsFile
from solvita.bench.runs.scoring import Score, score, unscored
from solvita.bench.runs.selection import TaskSelection
from solvita.loop import Solvita


async def benchmark(
    app: Solvita,
    selection: TaskSelection,
    folder: Path | None = None,
    limits: RunLimits | None = None,
    *,
    one_call: bool = False,
    learn: bool = False,
) -> tuple[Path, str]:
    """Returns the run's folder, and the reason if it stopped early. Run it again to carry on."""
    limits = limits or RunLimits()
    require_model(app, limits.cap)
    blanks = {task.id: unscored(task) for task in selection.survey()}
    with open_run(app, "bench", selection, blanks, folder, learn=learn, one_call=one_call) as run:
        results, listed = (
            ResultsFile(run.folder / "results.jsonl", Score),
            ResultsFile(run.folder / "problems.jsonl", Score),
        )
        for blank in blanks.values():
            if listed.rows.get(blank.id) != blank:
                listed.add(blank)
            # A checker has been given since. Marking the program again costs no call.
            if not blank.doubt and results.rows.get(blank.id, blank).doubt:
                del results.rows[blank.id]
        return run.folder, await run_tasks(run, partial(score, one_call=one_call), selection, results, limits)
