"""Names a problem: by judge, contest and index where these are known, else by its title and a hash."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass
from urllib.parse import urlsplit

from solvita.core.errors import BadInput

_HOSTS = {
    "codeforces.com": "codeforces",
    "atcoder.jp": "atcoder",
    "kattis.com": "kattis",
    "cses.fi": "cses",
    "usaco.org": "usaco",
    "codechef.com": "codechef",
    "luogu.com.cn": "luogu",
    "luogu.com": "luogu",
    "qoj.ac": "qoj",
    "dmoj.ca": "dmoj",
    "judge.yosupo.jp": "library-checker",
}
_PATHS = {
    "codeforces": r"/(?:contest|gym|problemset/(?:problem|gymProblem))/(?P<contest>\d{1,9})\b"
    r"(?:/(?:problem/)?(?P<index>[A-Za-z]\d?)/?$)?",
    "atcoder": r"/contests/(?P<contest>[\w-]{1,60})/tasks",
    "kattis": r"/problems/(?P<index>[a-z0-9][a-z0-9.]{1,60})(?:/|$)",
    "cses": r"(?:/(?P<contest>\d{1,9}))?/task/(?P<index>(?(contest)\w{1,9}|\d{1,9}))(?:/|$)",
    "usaco": r"\bcpid=(?P<index>\d{1,9})\b",
    "codechef": r"/(?:problems(?:-old)?|submit)/(?P<index>\w{1,40})/?$",
    "luogu": r"/problem/(?P<index>[A-Z]\w{1,40})/?$",
    "qoj": r"/problem/(?P<index>\d{1,9})(?:/|$)",
    "dmoj": r"/problem/(?P<index>\w{1,40})(?:/|$)",
    "library-checker": r"/problem/(?P<index>\w{1,80})/?$",
}
_INDEXED_TITLE = re.compile(r"(?:Problem |Задача )?([A-Z][A-Za-z]?\d{0,2}|\d{1,3})(?:\.| -|:) +(\S.*)")


@dataclass(frozen=True)
class JudgeLocation:
    """Where a problem is on its online judge: the site, the contest and its index there."""

    site: str | None = None
    contest: str | None = None
    index: str | None = None
    url: str | None = None

    @property
    def id(self) -> str | None:
        """None unless the place names exactly one problem."""
        if not self.site or not self.index or (not self.contest and self.site in ("codeforces", "atcoder")):
            return None
        return "-".join(filter(None, ("cf" if self.site == "codeforces" else self.site, self.contest, self.index)))


def site_of(url: str | None) -> str | None:
    try:
        host = urlsplit(url or "").hostname or ""
    except ValueError as error:
        raise BadInput(f"{url!r} is not a web address: {error}. Correct it.") from error
    return next((site for name, site in _HOSTS.items() if f".{host}".endswith(f".{name}")), None)


def locate(url: str | None, index: str | None = None) -> JudgeLocation:
    """`index` is the one in the problem's title. It outranks the address, which may be a whole contest's."""
    site = site_of(url)
    address = urlsplit(url or "")
    found = re.search(_PATHS[site], address.query if site == "usaco" else address.path, re.ASCII) if site else None
    parts = found.groupdict() if found else {}
    if site == "codeforces":
        index = index or (parts.get("index") or "").upper() or None
    elif site and site != "atcoder":
        index = parts.get("index")
    return JudgeLocation(site, parts.get("contest"), index, url)


def split_title(name: str) -> tuple[str | None, str]:
    """`C1. Pairs` and `Ex - Pairs` give the index and the title."""
    name = " ".join(name.split())
    found = _INDEXED_TITLE.fullmatch(name)
    return (found[1], found[2]) if found else (None, name)


def hashed_id(title: str, key: str) -> str:
    """The spacing of `key` makes no difference."""
    letters = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    slug = "-".join(re.findall(r"[a-z0-9]+", letters)[:4])[:30].rstrip("-") or "problem"
    content = unicodedata.normalize("NFC", " ".join(key.split()))
    return f"{slug}-{hashlib.sha256(content.encode(errors='replace')).hexdigest()[:8]}"
