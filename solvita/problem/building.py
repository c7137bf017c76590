"""Makes a Problem of its parts, saying what is missing, and one Problem of two arrivals."""

import re
import textwrap
from collections.abc import Iterable

from solvita.core.errors import BadInput
from solvita.core.text import check_size, plain_lines, plain_spaces
from solvita.problem.identity import JudgeLocation, hashed_id, locate
from solvita.problem.markup import PICTURE, fenced
from solvita.problem.max_sizes import MAX_MEMORY_MB, MAX_TIME_MS, STATEMENT_LIMIT
from solvita.problem.model import Judging, Problem, Test
from solvita.problem.wording.judging_rules import judging_from_statement
from solvita.problem.wording.limits import memory_limit_in, time_limit_in
from solvita.problem.wording.output_part import output_part
from solvita.problem.wording.tolerance import lost_minus

Samples = Iterable[Test | tuple[str, str | None]]

NO_STATEMENT = "There is no statement yet: send the page with the userscript, or save or paste it."
NO_SAMPLES = "No samples were found."
NO_TIME_LIMIT = "No time limit was found: 2 s is assumed."
NO_MEMORY_LIMIT = "No memory limit was found: 256 MB is assumed."
LOST_PICTURE = "The statement has a picture, which is lost in text."


def make_problem(
    statement: str,
    samples: Samples | None = None,
    *,
    title: str | None = None,
    time_limit_ms: int | None = None,
    memory_limit_mb: int | None = None,
    judging: Judging | None = None,
    url: str | None = None,
    place: JudgeLocation | None = None,
    id: str | None = None,
    notes: Iterable[str] = (),
) -> Problem:
    """Samples are Tests or (input, output) pairs. Whatever is not given is read from the statement.

    An interactive problem's pairs are a dialogue, and join the statement; its Tests are the interactor's inputs.
    """
    check_size(len(statement), "The statement", STATEMENT_LIMIT)
    statement = _clean(statement).strip()
    given = list(samples or ())
    tests = [item if isinstance(item, Test) else _sample(number, *item) for number, item in enumerate(given, 1)]
    if not statement and not tests and id is None:
        raise BadInput("The problem has no statement and no samples. Give its text, or at least one sample.")
    place = place or locate(url)
    title = " ".join(_clean(title or "").split())[:200] or _first_words(statement)
    id = id or place.id or hashed_id(title, statement or repr([(test.input, test.output) for test in tests]))
    judging = judging or judging_from_statement(statement, tests)
    time_limit_ms = time_limit_in(statement) if time_limit_ms is None else time_limit_ms
    memory_limit_mb = memory_limit_in(statement) if memory_limit_mb is None else memory_limit_mb
    _check_limit("time", time_limit_ms, MAX_TIME_MS, "ms")
    _check_limit("memory", memory_limit_mb, MAX_MEMORY_MB, "MB")
    if judging.interactive and not judging.interactor:
        dialogue = [test for test, item in zip(tests, given, strict=True) if test is not item]
        tests = [test for test in tests if test not in dialogue]
        statement = "\n\n".join([statement, *map(_dialogue, dialogue)]) if statement else ""
    gaps = {
        NO_STATEMENT: not statement,
        NO_SAMPLES: not tests and not judging.interactive,
        NO_TIME_LIMIT: time_limit_ms is None,
        NO_MEMORY_LIMIT: memory_limit_mb is None,
        LOST_PICTURE: PICTURE in statement or re.search(r"!\[[^\]\n]{0,200}\]\(|<image>|<img ", statement),
    }
    if not judging.official and (typo := lost_minus(output_part(statement))):
        notes = (*notes, typo)
    return Problem(
        id=id,
        title=title,
        statement=statement,
        time_limit_ms=time_limit_ms or 2000,
        memory_limit_mb=memory_limit_mb or 256,
        samples=tuple(tests),
        judging=judging,
        site=place.site,
        contest=place.contest,
        index=place.index,
        url=place.url,
        notes=(*notes, *(note for note, applies in gaps.items() if applies)),
    )


def merge(old: Problem, new: Problem) -> Problem:
    """The best of two arrivals of one problem, under the old id. The later one with a statement leads."""
    if new.origin and new.origin == old.origin:
        # A file that is read again is the whole truth: a test that was deleted stays deleted.
        return new.model_copy(update={"id": old.id})
    lead, other = (old, new) if old.statement and not new.statement else (new, old)
    judging = _merged_judging(lead.judging, other.judging)
    samples = merge_tests(lead.samples, other.samples if other.judging.interactive == judging.interactive else ())
    if judging.interactive and not lead.judging.interactive:
        samples = other.samples
    settled = {note for note in (NO_TIME_LIMIT, NO_MEMORY_LIMIT, NO_SAMPLES) if note not in other.notes}
    update = {name: getattr(other, name) for name in ("site", "contest", "index", "url", "origin")}
    update = {name: value for name, value in update.items() if getattr(lead, name) is None}
    for name, note in (("time_limit_ms", NO_TIME_LIMIT), ("memory_limit_mb", NO_MEMORY_LIMIT)):
        if note in lead.notes:
            update[name] = getattr(other, name)
    notes = tuple(note for note in lead.notes if note not in settled)
    return lead.model_copy(update={**update, "id": old.id, "judging": judging, "samples": samples, "notes": notes})


def merge_tests(first: Iterable[Test], second: Iterable[Test]) -> tuple[Test, ...]:
    """All of `first`, then the tests of `second` whose input is new, renamed where a name is taken."""
    tests = list(first)
    for test in second:
        if all(test.input.split() != known.input.split() for known in tests):
            name = test.name
            while any(name == known.name for known in tests):
                name += "b"
            tests.append(test.model_copy(update={"name": name}))
    return tuple(tests)


def _merged_judging(lead: Judging, other: Judging) -> Judging:
    if lead.official or other.official:
        return lead if lead.official else other
    names = ("interactive", "checker", "interactor", "input_file", "output_file")
    taken = {name: getattr(other, name) for name in names if not getattr(lead, name)}
    sources = (*lead.sources, *(source for source in other.sources if source.rule in taken))
    return lead.model_copy(update={**taken, "sources": sources})


def _clean(text: str) -> str:
    """Control characters could drive a terminal, and half a surrogate pair cannot be stored."""
    return re.sub(
        "\x1b\\[[0-9;]*[A-Za-z]|[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "", plain_spaces(plain_lines(text))
    )


def _sample(number: int, given: str, answer: str | None) -> Test:
    return Test(
        name=str(number),
        input=_with_final_newline(given),
        output=None if answer is None else _with_final_newline(answer),
    )


def _with_final_newline(text: str) -> str:
    text = plain_spaces(plain_lines(text)).encode(errors="replace").decode()
    return text if text.endswith("\n") or not text else text + "\n"


def _dialogue(test: Test) -> str:
    read, written = fenced(_clean(test.input)), fenced(_clean(test.output or ""))
    return f"## Example dialogue {test.name}\n\nThe program reads:\n\n{read}\n\nThe program writes:\n\n{written}"


def _first_words(statement: str) -> str:
    line = statement.partition("\n")[0][:200].strip("#*- ")
    return textwrap.shorten(line, 50, placeholder="…").strip("…") or line[:50] or "Untitled"


def _check_limit(kind: str, value: int | None, most: int, unit: str) -> None:
    if value is not None and not 1 <= value <= most:
        raise BadInput(f"A {kind} limit of {value} {unit} is out of range. Give one from 1 to {most:,} {unit}.")
