"""Makes a problem of a statement whose samples stand under labels."""

from collections.abc import Iterable

from bs4 import Tag

from solvita.problem.building import make_problem
from solvita.problem.identity import JudgeLocation
from solvita.problem.model import Problem
from solvita.problem.readers.copied_page import UsualLimits
from solvita.problem.readers.pages.shared.markdown import to_markdown
from solvita.problem.readers.samples import cut_samples
from solvita.problem.wording.limits import memory_limit_in, time_limit_in


def read_statement(
    body: Tag, title: str, place: JudgeLocation, limits: str = "", usual: UsualLimits | None = None
) -> Problem:
    """`limits` is the text in which the page states them. Failing that, the statement may; and then `usual` holds."""
    statement, samples, notes = cut_samples(to_markdown(body))
    usual = usual or UsualLimits()
    return make_problem(
        statement,
        samples,
        title=title,
        time_limit_ms=time_limit_in(limits) or time_limit_in(statement) or usual.time_ms,
        memory_limit_mb=memory_limit_in(limits) or memory_limit_in(statement) or usual.memory_mb,
        place=place,
        notes=notes,
    )


def put_samples(tag: Tag, samples: Iterable[tuple[str, str]]) -> None:
    """Replaces whatever the tag holds with these samples, each half under a label."""
    tag.clear()
    tag.name = "div"
    for sample in samples:
        for label, text in zip(("Sample Input", "Sample Output"), sample, strict=True):
            for name, content in (("h3", label), ("pre", text)):
                part = Tag(name=name)
                part.string = content
                tag.append(part)
