"""Reads pasted text and Markdown, including what copying a judge's page gives."""

import re
from dataclasses import dataclass

from solvita.problem.building import make_problem
from solvita.problem.identity import JudgeLocation, hashed_id, split_title
from solvita.problem.model import Judging, Problem
from solvita.problem.readers.copied_page import tidy_copy
from solvita.problem.readers.samples import cut_samples
from solvita.problem.wording.judging_rules import judging_from_statement
from solvita.problem.wording.limits import MEMORY, TIME, memory_limit_in, time_limit_in

# On Codeforces this follows the title, and the footer follows the last problem.
_HEADER = re.compile(r"^(?=[A-Z]\w{0,2}\. .+\n\s{0,9}(?:time limit per test|ограничение по времени на тест))", re.M)
_FOOTER = re.compile(r"^Codeforces \(c\) Copyright", re.M)
_STREAMS = re.compile(r"^(?:input|output|ввод|вывод)\s*(?:standard \w+put|стандартный \w+|stdin|stdout)$", re.M)
_COPIED = "Copying a page can flatten its math (10^5 becomes 105): check the bounds, or save the page instead."


@dataclass(frozen=True)
class ParsedPaste:
    title: str | None
    index: str | None
    statement: str
    samples: list[tuple[str, str]]
    time_limit_ms: int | None
    memory_limit_mb: int | None
    judging: Judging
    notes: list[str]


def read_pasted(text: str) -> list[Problem]:
    """One problem, or each problem of a copied Codeforces contest."""
    return [_problem(part) for part in _HEADER.split(_FOOTER.split(text)[0])[1:] or [text]]


def _problem(text: str) -> Problem:
    paste = parse_paste(text)
    problem = make_problem(
        paste.statement,
        paste.samples,
        title=paste.title,
        time_limit_ms=paste.time_limit_ms,
        memory_limit_mb=paste.memory_limit_mb,
        judging=paste.judging,
        place=JudgeLocation(index=paste.index),
        notes=paste.notes,
    )
    return problem.model_copy(update={"id": hashed_id(problem.title, text)})


def parse_paste(text: str) -> ParsedPaste:
    text, usual = tidy_copy(text)
    statement, samples, notes = cut_samples(text)
    statement = statement.replace("$$$", "$")  # Codeforces' mark for math
    judging = judging_from_statement(statement, make_problem("", samples, id="samples").samples)
    if _HEADER.search(text) and "$" not in text:
        notes.append(_COPIED)
    heading, body = _title(statement.strip())
    index, title = split_title(heading) if heading else (None, None)
    body = _without_header(body)
    limits = time_limit_in(statement) or usual.time_ms, memory_limit_in(statement) or usual.memory_mb
    return ParsedPaste(title, index, body, samples, *limits, judging, notes)


def _title(text: str) -> tuple[str | None, str]:
    """The first line is the title when it is marked as one or is too short to be a sentence."""
    first, _, rest = text.partition("\n")
    line = first.strip("#* \t").removesuffix("Editorial").strip()
    marked = first.startswith("# ") or re.match(r"={3,}\s*\n", rest)
    apart = first.startswith("#") or not rest[:1].islower() or TIME.match(rest)
    short = len(line) <= 60 and len(line.split()) <= 8 and not line.endswith((".", ":", ",", "。")) and apart
    section = re.fullmatch(r"(problem )?(statement|description)|problem|task|input|legend", line, re.I)
    if (marked or short) and line and rest.strip() and not section and not TIME.search(line):
        return line, re.sub(r"\A={3,}\s*\n", "", rest)
    return None, text


def _without_header(text: str) -> str:
    """Drops the opening lines that say nothing but the limits, which the problem holds in fields of its own."""
    rest = _STREAMS.sub("", MEMORY.sub("", TIME.sub("", text[:400], 1), 1), 2)
    kept = rest.lstrip("\n\t *_/|,;.·-") if rest != text[:400] else rest
    kept = rest[rest.rfind("\n", 0, len(rest) - len(kept)) + 1 :]
    return kept + text[400:] if text[:400].endswith(kept) else text
