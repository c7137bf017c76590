"""Solves a data set and scores it."""

from contextlib import ExitStack
from functools import partial
from pathlib import Path

from solvita.bench.runner import Results
from solvita.bench.runs import Manifest, Pace, Selection, copy_store, drive, opened, require_model
from solvita.bench.scoring import Score, score, unscored
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.knowledge import Knowledge
from solvita.loop import Solvita


def honest(settings: Settings, *, learn: bool) -> Settings:
    """Whatever config.toml says: seeded, blind to stored copies of the problem, and frozen unless asked."""
    forced = {"frozen": not learn, "skip_duplicates": True, "seed": settings.knowledge.seed or 0}
    return settings.changed(**{f"knowledge.{name}": value for name, value in forced.items()})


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
    settings = honest(app.settings, learn=learn)
    own = Solvita(settings, sandbox=app.sandbox, knowledge=app.knowledge, author=app.author)
    manifest = Manifest.of("bench", own, selection, one_call=one_call)
    folder = (folder or manifest.default_folder(settings.home)).absolute()
    blanks = {task.id: unscored(task) for task in selection}
    with ExitStack() as stack:
        manifest = stack.enter_context(opened(folder, manifest, blanks, selection))
        emit(Notice(f"The run is kept in {folder}."))
        if not learn:
            # A copy, since the user's store may go on learning while the run lasts.
            copy_store(app.knowledge, settings, folder / "store")
            own.knowledge = stack.enter_context(Knowledge.open(settings.changed(home=folder / "store")))
        results, listed = Results(folder / "results.jsonl", Score), Results(folder / "problems.jsonl", Score)
        for blank in blanks.values():
            if listed.rows.get(blank.id) != blank:
                listed.add(blank)
            # A checker has been given since. Marking the program again costs no call.
            if not blank.doubt and results.rows.get(blank.id, blank).doubt:
                del results.rows[blank.id]
        work = partial(score, one_call=one_call)
        return folder, await drive(own, work, selection, results, len(manifest.problems), pace)
