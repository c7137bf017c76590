"""Kattis, in its older and newer layouts."""

import re
from dataclasses import replace

from bs4 import BeautifulSoup, Tag

from solvita.problem.building import make_problem
from solvita.problem.identity import locate, site_of
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import exact_text, remove, text_of, to_markdown
from solvita.problem.wording.limits import memory_limit_in, time_limit_in


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    body = page.select_one(".problembody")
    if not body:
        return []
    title = text_of(body.find_previous("h1"))
    body.extract()
    samples = [sample for table in body.select("table.sample") if (sample := _cut_sample(table))]
    dialogues = body.select(".sampleinteractionread, .sampleinteractionwrite")
    for turn in dialogues:
        turn.insert(0, "Read:" if "sampleinteractionread" in turn.get_attribute_list("class") else "Write:")
    remove(body, ".illustration")
    problem = make_problem(
        to_markdown(body),
        samples,
        title=title,
        time_limit_ms=time_limit_in(text_of(page)),
        memory_limit_mb=memory_limit_in(text_of(page)),
        place=replace(locate(url if site_of(url) else _problem_url(page)), site="kattis"),
    )
    # Kattis compares in any letter case unless a problem's flags, which its page does not show, say otherwise.
    comparison = problem.judging.comparison.model_copy(update={"ignore_case": True, "any_case_words": ()})
    rules = {"comparison": comparison, "interactive": problem.judging.interactive or bool(dialogues)}
    return [problem.model_copy(update={"judging": problem.judging.model_copy(update=rules)})]


def _cut_sample(table: Tag) -> tuple[str, str] | None:
    if not table.find("pre") or table.select_one(".sampleinteractionread, .sampleinteractionwrite"):
        return None
    texts = [exact_text(pre) for pre in table.extract().find_all("pre")]
    return (texts[0] if len(texts) > 1 else ""), texts[-1]


def _problem_url(page: BeautifulSoup) -> str | None:
    links = (re.search(r"(/problems/[\w.]+)/(?:submit|statistics)", str(a["href"])) for a in page.select("a[href]"))
    return next((f"https://open.kattis.com{link[1]}" for link in links if link), None)
