"""USACO. Its older problems name their files in the headings of the input and the output."""

from dataclasses import replace

from bs4 import BeautifulSoup

from solvita.problem.identity import locate, split_title
from solvita.problem.model import Problem
from solvita.problem.readers.copied_page import USACO_LIMITS
from solvita.problem.readers.pages.shared.markdown import text_of
from solvita.problem.readers.pages.shared.statement import read_statement


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    text = page.select_one("#probtext-text")
    if not text:
        return []
    # The statement's span holds blocks, so a parser may close it early.
    body = text.find_parent(class_="problem-text") or text
    headings = page.select(".panel > h2")
    _, title = split_title(text_of(headings[-1]) if headings else "")
    return [read_statement(body, title, replace(locate(url), site="usaco"), usual=USACO_LIMITS)]
