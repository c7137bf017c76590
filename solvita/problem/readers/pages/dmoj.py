"""DMOJ, and the judges that run its software."""

import re
from dataclasses import replace

from bs4 import BeautifulSoup, Tag

from solvita.problem.identity import locate
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import remove, text_of
from solvita.problem.readers.pages.shared.statement import read_statement


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    body, facts = page.select_one(".content-description"), page.select(".problem-info-entry")
    if not body or not facts:
        return []
    remove(body, ".copy-clipboard, .btn-clipboard, .license, .clarify, #comments")
    _restore_math(body)
    title = text_of(page.select_one(".problem-title h2"))
    return [read_statement(body, title, replace(locate(url), site="dmoj"), "\n".join(map(text_of, facts)))]


def _restore_math(body: Tag) -> None:
    """A formula is a picture with its source beside it, or else TeX between tildes."""
    for formula in body.select(".inline-math, .display-math"):
        picture = formula.find("img")
        tex = text_of(formula.select_one(".tex-text")) or (str(picture.get("alt", "")) if picture else text_of(formula))
        formula.name, formula.string = "var", tex.strip("~$")
    for text in body.find_all(string=re.compile("~")):
        if not text.find_parent(["pre", "code", "var"]):
            text.replace_with(re.sub(r"~([^~]{1,500})~", r"$\1$", str(text)))
