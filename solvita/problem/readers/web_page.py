"""Reads a web page: with the reader of the judge that it comes from, or else by its main text."""

import email
import re

from bs4 import BeautifulSoup

from solvita.core.errors import BadInput
from solvita.problem.identity import site_of
from solvita.problem.model import Problem
from solvita.problem.readers.files import decode_document
from solvita.problem.readers.pages import judge_readers
from solvita.problem.readers.pages.shared.formulas import restore_formulas
from solvita.problem.readers.pages.shared.unknown_site import read_unknown_site

OTHER_WAYS_TO_SEND = (
    "Open it in your browser, then send it with Solvita's userscript, save the page, or paste its text."
)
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
    for read in judge_readers():
        if problems := read(page, url):
            return problems
    if _CHALLENGE.search(html):
        raise BadInput(f"The site gave its check for robots instead of the problem. {OTHER_WAYS_TO_SEND}")
    if site := site_of(url):
        # A judge may have changed its layout.
        if page.find("pre") and (problems := read_unknown_site(page, url))[0].samples:
            return problems
        raise BadInput(
            f"This {site} page has no statement: it may be a list, a login page or a PDF. {OTHER_WAYS_TO_SEND}"
        )
    return read_unknown_site(page, url)


def unpack_mhtml(archive: str) -> tuple[str, str | None]:
    """The page, and its address, in what a browser saves as a single file (MHTML)."""
    for part in email.message_from_bytes(archive.encode(errors="replace")).walk():
        if part.get_content_type() == "text/html" and isinstance(data := part.get_payload(decode=True), bytes):
            html, _ = decode_document(data, "The page", part.get_content_charset())
            url = str(part["Content-Location"] or "")
            return html, url or None
    raise BadInput(f"The saved file holds no page. {OTHER_WAYS_TO_SEND}")


def _own_url(html: str, page: BeautifulSoup) -> str | None:
    """The address on a known judge that the page, or the browser that saved it, wrote into it."""
    named = re.findall(r"<!--\s*saved from url=\(\d+\)(\S+)", html[:2000])
    named += [str(tag.get("href") or tag.get("content")) for tag in page.select('[rel=canonical], [property="og:url"]')]
    return next(filter(site_of, named), None)
