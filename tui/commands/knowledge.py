"""`solvita knowledge`: look into the store, and carry it elsewhere."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from solvita.core.cli import json_flag, with_settings
from solvita.core.settings import Settings
from solvita.core.text import counted, read_text, shorten

from .shared.terminal import printable

if TYPE_CHECKING:
    from solvita.knowledge import Explanation, Knowledge, Namespace, UsedItem

USED_SHOWN = 15

file_argument = click.argument("file", type=click.Path(path_type=Path))


@click.group()
def knowledge() -> None:
    """Look into what Solvita knows, and share it."""


@knowledge.command()
@json_flag
@with_settings
def stats(settings: Settings, as_json: bool) -> None:
    """Count what is stored, and say which of it was used."""
    with _open(settings) as store:
        found = store.stats()
    lines = [
        f"store     {found.path} (format {found.version.format}, revision {found.version.revision})",
        f"skills    {found.skills}",
        f"problems  {found.problems} ({found.learned_problems} learned), "
        f"analyses {found.analyses}, contrasts {found.contrasts}",
        f"advice    {', '.join(f'{count} {name}' for name, count in found.items.items())}; {found.retired} retired",
        f"outcomes  {found.outcomes}",
        f"rewards   {found.rewards}",
        f"attempts  {found.attempts}",
        *_used_lines(found.used),
    ]
    _report(as_json, found.model_dump(mode="json"), lines)


@knowledge.command()
@click.argument("query", nargs=-1, required=True)
@click.option("--namespace", type=click.Choice(["plan", "solve", "oracle", "hack"]), help="Search only this network.")
@click.option("--limit", type=click.IntRange(1, 10**6), default=10, show_default=True, help="The most items to list.")
@json_flag
@with_settings
def search(
    settings: Settings, query: tuple[str, ...], namespace: "Namespace | None", limit: int, as_json: bool
) -> None:
    """Find skills and advice by their words."""
    with _open(settings) as store:
        items = store.search(" ".join(query), namespace, limit)
    width = max((len(item.id) for item in items), default=0)
    lines = [f"{item.id:{width}}  {'(retired) ' if item.deprecated else ''}{item.summary}" for item in items]
    _report(as_json, {"items": [item.model_dump(mode="json") for item in items]}, lines or ["Nothing matches."])


@knowledge.command()
@click.argument("item_id", metavar="ID")
@click.option("--tag", "tags", multiple=True, help="A tag of the problem to rank for; by default the item's own.")
@click.option("--step", help="The step to rank for, such as SOLVE_DRAFT.")
@click.option("--failure", help="The last failure, such as TLE.")
@click.option("--size", type=int, help="The largest size that the constraints allow.")
@click.option("--statement", type=click.Path(path_type=Path), help="A text file with a statement to rank it for.")
@json_flag
@with_settings
def show(
    settings: Settings,
    item_id: str,
    tags: tuple[str, ...],
    step: str | None,
    failure: str | None,
    size: int | None,
    statement: Path | None,
    as_json: bool,
) -> None:
    """Show an item, and why it ranks where it does."""
    from solvita.knowledge import Context

    with _open(settings) as store:
        own_tags = () if statement else store.item(item_id).tags
        cues = store.remedies(failure.upper()) if failure else ()
        context = Context(step=step, failure=failure, size=size, tags=tags or own_tags, cues=cues)
        found = store.explain(item_id, context, read_text(statement) if statement else "")
    _report(
        as_json,
        {**found.model_dump(mode="json"), "features": context.features},
        _explanation_lines(found, context.features),
    )


@knowledge.command("export")
@file_argument
@json_flag
@with_settings
def export_command(settings: Settings, file: Path, as_json: bool) -> None:
    """Write what was learned to FILE (compressed if it ends in .gz). It holds your statements and code."""
    with _open(settings) as store:
        count = store.export_to(file)
    _report(as_json, {"path": str(file), "lessons": count}, [f"Wrote {count} lessons to {file}."])


@knowledge.command("import")
@file_argument
@json_flag
@with_settings
def import_command(settings: Settings, file: Path, as_json: bool) -> None:
    """Merge an exported FILE into the store. Nothing is counted twice."""
    with _open(settings) as store:
        count = store.import_from(file)
    _report(as_json, {"path": str(file), "new": count}, [f"Learned {count} new lessons from {file}."])


def _open(settings: Settings) -> "Knowledge":
    from solvita.knowledge import Knowledge

    return Knowledge.open(settings)


def _report(as_json: bool, data: object, lines: Iterable[str]) -> None:
    # Imported text is a stranger's, and must not steer the terminal.
    click.echo(json.dumps(data, indent=2) if as_json else printable("\n".join(lines)))


def _used_lines(used: Sequence["UsedItem"]) -> Iterable[str]:
    if not used:
        yield "used      nothing yet"
        return
    lessons = counted(sum(each.origin == "learned" for each in used), "learned lesson")
    yield f"used      {counted(len(used), 'item')}, with {lessons}"
    yield "\nuses   gain  (by how far the reward beat what was expected without it)"
    for each in used[:USED_SHOWN]:
        gain = "" if each.gain is None else f"{each.gain:+.2f}"
        yield f"{each.uses:4}  {gain:>5}  {each.id}: {shorten(' '.join(each.summary.split()), 100)}"
    if len(used) > USED_SHOWN:
        yield f"--json lists the other {len(used) - USED_SHOWN}."


def _explanation_lines(found: "Explanation", features: tuple[str, ...]) -> Iterable[str]:
    item = found.item
    yield f"{item.id} ({item.origin} {item.kind}): {item.summary}"
    yield f"Tags: {', '.join(item.tags) or 'none'}"
    yield f"Used {item.uses} times, with a mean reward of {item.mean_reward:+.2f}." if item.uses else "Not used yet."
    place = f"Ranks {found.rank} of {found.rivals}" if found.rank else "Retired, so never advised,"
    yield f"\n{place} with a score of {found.score:+.3f} for {', '.join(features) or 'any problem'}"
    yield from (f"  {value:+.3f}  {name}" for name, value in found.parts.items())
    if found.rank and found.threshold:
        given = "may be given" if round(found.fit, 6) >= found.threshold else "is not given"
        yield f"Its fit is {found.fit:.2f} and the threshold {found.threshold:.2f}, so it {given}."
    if idle := {name: weight for name, weight in found.weights.items() if name not in found.parts}:
        yield "\nStrongest weights that do not apply here"
        yield from (f"  {idle[name]:+.3f}  {name}" for name in sorted(idle, key=lambda name: -abs(idle[name]))[:8])
    if found.paths:
        yield "\nPaths: problem -> analysis or contrast -> this skill"
        for path in found.paths:
            yield f"  {path.title} -{path.w_qm:.2f}-> {path.node.partition(':')[0]} -{path.w_ms:.2f}-> {path.skill}"
    if item.detail:
        yield f"\n{item.detail}"
    if item.kind == "skill":
        yield f"\n## Template\n{item.payload.get('template', '')}"
    else:
        yield from (f"{name}: {value}" for name, value in item.payload.items())
