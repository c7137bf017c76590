"""AtCoder: task pages old and new, and a contest's page for printing."""

import re
from dataclasses import replace

from bs4 import BeautifulSoup, Tag

from solvita.problem.building import make_problem
from solvita.problem.identity import locate, split_title
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import exact_text, remove, text_of, to_markdown
from solvita.problem.wording.limits import memory_limit_in, time_limit_in

_SAMPLE = re.compile(r"(?:(?P<input>Sample Input|入力例)|Sample Output|出力例)\s*(?P<number>\d*)", re.I)


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    return [_problem(task, url) for task in page.select("#task-statement")]


def _problem(task: Tag, url: str | None) -> Problem:
    heading = task.find_previous(class_="h2")
    if heading:
        remove(heading, "a")
    index, title = split_title(text_of(heading))
    limits = text_of(task.find_previous("p"))
    # Each sample stands once in each language.
    statement = task.select_one(".lang-en") or task.select_one(".lang-ja") or task
    remove(statement, ".btn-copy, .div-btn-copy, .source-code-for-copy")
    samples = _cut_samples(statement)
    return make_problem(
        to_markdown(statement),
        samples,
        title=title,
        time_limit_ms=time_limit_in(limits),
        memory_limit_mb=memory_limit_in(limits),
        place=replace(locate(url, index), site="atcoder"),
    )


def _cut_samples(statement: Tag) -> list[tuple[str, str]]:
    """Takes the samples out, and leaves what is said about each under a heading."""
    given: list[str] = []
    answers: list[str] = []
    for heading in statement.find_all("h3"):
        label, data = _SAMPLE.fullmatch(text_of(heading)), heading.find_next(["pre", "h3"])
        if label and data and data.name == "pre":
            (given if label["input"] else answers).append(exact_text(data.extract()))
            if text_of(heading.parent) == text_of(heading) and not heading.find_next_sibling("img"):
                heading.extract()
            else:
                heading.string = f"Note on sample {label['number']}"
    return list(zip(given, answers, strict=False))
