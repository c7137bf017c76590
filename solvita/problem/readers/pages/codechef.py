"""CodeChef, as a browser has drawn it. Its class names end in a hash that changes."""

from dataclasses import replace

from bs4 import BeautifulSoup

from solvita.problem.identity import locate, site_of
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import exact_text, text_of
from solvita.problem.readers.pages.shared.statement import put_samples, read_statement

_SAMPLES = '[class*="_input_output__table_"]'
_TITLES = '[class*="_problem__title_"], [class*="_contestProblemTitle_"], [class*="_titleStatus__container_"] h1'


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    body = page.select_one('[class*="_problemBody_"]')
    if not body and (page.select_one(_SAMPLES) or site_of(url) == "codechef"):
        body = page.select_one("#problem-statement, .problem-statement")
    if not body:
        return []
    for table in body.select(_SAMPLES):
        if len(texts := table.find_all("pre")) == 2:
            put_samples(table, [(exact_text(texts[0]), exact_text(texts[1]))])
    heading = page.select_one(_TITLES) or body.find(["h1", "h2", "h3"])
    # The title may be the statement's first heading, but a heading that follows text is a section's.
    if heading and body in heading.parents and not text_of(body).startswith(text_of(heading)):
        heading = None
    title = text_of(heading.extract()) if heading else text_of(page.find("title")).partition(" Practice")[0]
    body.extract()
    return [read_statement(body, title, replace(locate(url), site="codechef"), text_of(page))]
