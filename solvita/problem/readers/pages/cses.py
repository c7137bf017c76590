"""CSES, in its older and newer layouts."""

from dataclasses import replace
from urllib.parse import urljoin

from bs4 import BeautifulSoup

from solvita.problem.identity import locate, site_of
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import text_of
from solvita.problem.readers.pages.shared.statement import read_statement


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    limits, content = page.select_one(".task-constraints"), page.select_one(".content")
    if not limits or not content:
        return []
    limits.extract()
    # The older layout has bold words for headings, and samples in code elements.
    for heading in content.select("b[id]"):
        heading.name = "h2"
    for code in content.select("br + code"):
        if str(code.find_previous(string=lambda text: bool(text and text.strip()))).strip() in ("Input:", "Output:"):
            code.name = "pre"
    if not site_of(url) and (link := page.select_one('a.current[href*="/task/"]')):
        url = urljoin("https://cses.fi", str(link["href"]))
    title = text_of(page.select_one(".title-block h1"))
    return [read_statement(content, title, replace(locate(url), site="cses"), text_of(limits))]
