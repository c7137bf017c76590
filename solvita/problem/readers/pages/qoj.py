"""QOJ, and the other judges that run UOJ's software."""

import re
from dataclasses import replace

from bs4 import BeautifulSoup

from solvita.problem.building import make_problem
from solvita.problem.identity import JudgeLocation, hashed_id, locate, site_of, split_title
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import remove, text_of
from solvita.problem.readers.pages.shared.statement import read_statement
from solvita.problem.wording.limits import memory_limit_in, time_limit_in

PDF_STATEMENT = "The statement is a PDF, which cannot be read: paste its text."


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    headings = page.select("h1.page-header, .page-header h1")
    body, pdf = page.select_one(".uoj-article"), page.select_one('iframe[src*="type=statement"]')
    if not headings or not (body or pdf):
        return []
    limits = "\n".join(map(text_of, page.select(".badge")))
    remove(headings[-1], ".badge")
    numbered = re.fullmatch(r"# ?(\d{1,9})\. ?(.*)", text_of(headings[-1]))
    title = numbered[2] if numbered else split_title(text_of(headings[-1]))[1]
    place = JudgeLocation(url=url)
    if site_of(url) == "qoj" or "QOJ" in text_of(page.find("title")):
        place = replace(locate(url), site="qoj")
        place = replace(place, index=place.index or (numbered[1] if numbered else None))
    if body and text_of(body):
        return [read_statement(body, title, place, limits)]
    return [
        make_problem(
            "",
            title=title,
            time_limit_ms=time_limit_in(limits),
            memory_limit_mb=memory_limit_in(limits),
            place=place,
            id=place.id or hashed_id(title, f"{url} {title}"),
            notes=[PDF_STATEMENT] if pdf else [],
        )
    ]
