"""Library Checker, as a browser has drawn it. A sample is two blocks under its number."""

from dataclasses import replace

from bs4 import BeautifulSoup

from solvita.problem.identity import locate
from solvita.problem.model import Problem
from solvita.problem.readers.copied_page import LIBRARY_CHECKER_LIMITS
from solvita.problem.readers.pages.shared.markdown import remove, text_of
from solvita.problem.readers.pages.shared.statement import read_statement
from solvita.problem.wording.limits import time_limit_in


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    heading = page.select_one(".MuiContainer-root .MuiTypography-h2")
    body = heading.find_parent(class_="MuiContainer-root") if heading else None
    if not heading or not body or not time_limit_in(limits := text_of(body.select_one(".MuiTypography-body1"))):
        return []
    title = text_of(heading)
    # The statement is plain HTML; the title, the links and the form are the site's components.
    remove(body, "form, .MuiTypography-root, .MuiButtonBase-root, .MuiTabs-root, .MuiAlert-root, .lang-ja")
    return [read_statement(body, title, replace(locate(url), site="library-checker"), limits, LIBRARY_CHECKER_LIMITS)]
