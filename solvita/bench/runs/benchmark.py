"""Solves a data set and scores it."""

from functools import partial
from pathlib import Path

from solvita.bench.runs.run_folder import Pace, Selection, drive, opened, require_model
from solvita.bench.runs.runner import Results
from solvita.bench.runs.scoring import Score, score, unscored
from solvita.loop import Solvita


async def benchmark(
    app: Solvita,
    selection: Selection,
    folder: Path | None = None,
    pace: Pace | None = None,
    *,
    one_call: bool = False,
    learn: bool = False,
) -> tuple[Path, str]:
    """Returns the run's folder, and the reason if it stopped early. Run it again to carry on."""
    pace = pace or Pace()
    require_model(app, pace.cap)
    blanks = {task.id: unscored(task) for task in selection.survey()}
    with opened(app, "bench", selection, blanks, folder, learn=learn, one_call=one_call) as run:
        results, listed = Results(run.folder / "results.jsonl", Score), Results(run.folder / "problems.jsonl", Score)
        for blank in blanks.values():
            if listed.rows.get(blank.id) != blank:
                listed.add(blank)
            # A checker has been given since. Marking the program again costs no call.
            if not blank.doubt and results.rows.get(blank.id, blank).doubt:
                del results.rows[blank.id]
        return run.folder, await drive(run, partial(score, one_call=one_call), selection, results, pace)
