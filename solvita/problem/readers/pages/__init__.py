"""Reads web pages. Each judge has a module here whose `read(page, url)` gives no problems for another's markup."""

import email
import re

from bs4 import BeautifulSoup

from solvita.core.errors import BadInput
from solvita.problem.identity import site_of
from solvita.problem.model import Problem
from solvita.problem.readers.files import document
from solvita.problem.readers.pages import atcoder, codeforces, cses, kattis, other
from solvita.problem.readers.pages.formulas import restore_formulas

JUDGES = (codeforces.read, atcoder.read, kattis.read, cses.read)
OTHER_ROUTES = "Open it in your browser, then send it with Solvita's userscript, save the page, or paste its text."
_CHALLENGE = re.compile(
    r"<title>\s*(?:just a moment|attention required|checking your browser|ddos-guard)"
    r"|your browser is being checked|enable javascript and cookies to continue|Redirecting\.\.\. Please, wait",
    re.I,
)


def read_page(html: str, url: str | None = None) -> list[Problem]:
    # lxml refuses half a surrogate pair, and Beautiful Soup warns of an XML declaration.
    page = BeautifulSoup(re.sub(r"[\x00\ud800-\udfff]|\A\s*<\?xml[^>]*>", "", html), "lxml")
    url = url if site_of(url) else _own_url(html, page) or url
    restore_formulas(page)
    for read in JUDGES:
        if problems := read(page, url):
            return problems
    if _CHALLENGE.search(html):
        raise BadInput(f"This page is the site's check for a browser, not the problem. {OTHER_ROUTES}")
    if site := site_of(url):
        raise BadInput(f"This {site} page has no statement: it may be a list, a login page or a PDF. {OTHER_ROUTES}")
    return other.read(page, url)


def unpacked(archive: str) -> tuple[str, str | None]:
    """The page, and its address, in what a browser saves as a single file (MHTML)."""
    for part in email.message_from_bytes(archive.encode(errors="replace")).walk():
        if part.get_content_type() == "text/html" and isinstance(data := part.get_payload(decode=True), bytes):
            return document(data, "The page", part.get_content_charset())[0], str(
                part["Content-Location"] or ""
            ) or None
    raise BadInput(f"The saved file holds no page. {OTHER_ROUTES}")


def _own_url(html: str, page: BeautifulSoup) -> str | None:
    """The address on a known judge that the page, or the browser that saved it, wrote into it."""
    named = re.findall(r"<!--\s*saved from url=\(\d+\)(\S+)", html[:2000])
    named += [str(tag.get("href") or tag.get("content")) for tag in page.select('[rel=canonical], [property="og:url"]')]
    return next(filter(site_of, named), None)
