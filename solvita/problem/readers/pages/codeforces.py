"""Codeforces: problem, gym, group and whole-contest pages, in English or Russian."""

import re
from dataclasses import replace

from bs4 import BeautifulSoup, Tag

from solvita.problem.building import make_problem
from solvita.problem.identity import JudgeLocation, locate, site_of, split_title
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import exact_text, remove, text_of, to_markdown
from solvita.problem.wording.limits import memory_limit_in, time_limit_in


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    statements = [tag for tag in page.select(".problem-statement") if tag.select_one(".header .title")]
    address = url if site_of(url) and locate(url).contest else _contest_url(page)
    return [_problem(statement, address) for statement in statements]


def _contest_url(page: BeautifulSoup) -> str | None:
    """From the contest's menu or sidebar. A link in a statement may lead to another contest."""
    links = page.select('.second-level-menu a[href], #sidebar a[href], a[href$="/submit"]')
    paths = (re.search(r"(?:/group/\w+)?/(?:contest|gym)/\d+", str(link["href"])) for link in links)
    return next((f"https://codeforces.com{path[0]}" for path in paths if path), None)


def _problem(statement: Tag, url: str | None) -> Problem:
    index, title = split_title(text_of(statement.select_one(".header .title")))
    limits = text_of(statement.select_one(".header"))
    files = {"input_file": _file(statement, ".input-file"), "output_file": _file(statement, ".output-file")}
    given, answers = (statement.select(f".sample-test .{side} pre") for side in ("input", "output"))
    samples = [(exact_text(left), exact_text(right)) for left, right in zip(given, answers, strict=False)]
    remove(statement, ".header, .sample-test, .sample-tests > .section-title")
    problem = make_problem(
        to_markdown(statement, "$$$"),
        samples,
        title=title,
        time_limit_ms=time_limit_in(limits),
        memory_limit_mb=memory_limit_in(limits),
        place=_place(url, index),
    )
    return problem.model_copy(update={"judging": problem.judging.overruled("input_file", "output_file", **files)})


def _place(url: str | None, index: str | None) -> JudgeLocation:
    place = replace(locate(url, index), site="codeforces")
    contest = re.match(r".*/(?:contest|gym)/\d+", url or "")
    return replace(place, url=f"{contest[0]}/problem/{place.index}") if contest and place.index else place


def _file(statement: Tag, selector: str) -> str | None:
    """None also where the program may choose between a file and a standard stream."""
    words = text_of(statement.select_one(f".header {selector}")).split()[1:]
    return words[0] if len(words) == 1 and re.fullmatch(r"\w[\w-]*\.\w+", words[0]) else None
