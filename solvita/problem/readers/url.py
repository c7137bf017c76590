"""Fetches a problem's page plainly, within limits. A site that refuses is not worked around."""

import ipaddress
import time

import httpx2

from solvita.core.errors import BadInput
from solvita.core.text import check_size
from solvita.problem.max_sizes import PAGE_LIMIT
from solvita.problem.readers.files import decode_document
from solvita.problem.readers.web_page import OTHER_WAYS_TO_SEND

SECONDS = 20.0
_REDIRECTS = 5
# Uncompressed, so that the size limit counts what is held in memory.
_HEADERS = {"User-Agent": "Solvita", "Accept-Language": "en", "Accept-Encoding": "identity"}


def fetch(url: str, seconds: float = SECONDS) -> tuple[str, str, list[str]]:
    """The address that answered, the page's text, and notes on its encoding."""
    try:
        return _follow(httpx2.URL(url), time.monotonic() + seconds)
    except (httpx2.TimeoutException, TimeoutError) as error:
        raise BadInput(f"{url} did not arrive within {seconds:g} s. {OTHER_WAYS_TO_SEND}") from error
    # The last three come of a SOCKS proxy, or a missing file of certificates, in the environment.
    except (httpx2.HTTPError, httpx2.InvalidURL, ValueError, ImportError, OSError) as error:
        raise BadInput(
            f"Cannot fetch {url}: {error}. Check the address and proxy settings. {OTHER_WAYS_TO_SEND}"
        ) from error


def _follow(url: httpx2.URL, deadline: float) -> tuple[str, str, list[str]]:
    with httpx2.Client(headers=_HEADERS, trust_env=not _is_local(url.host)) as client:
        for _ in range(_REDIRECTS + 1):
            with client.stream("GET", url, timeout=_seconds_until(deadline)) as response:
                if not response.next_request:
                    return str(url), *decode_document(_body(response, deadline), str(url), response.charset_encoding)
                target = response.next_request.url
            if target.host != url.host and _is_local(target.host):
                raise BadInput(
                    f"{url} redirects to the local address {target.host}. To read that page, give its address."
                )
            url = target
    raise BadInput(f"{url} redirects more than {_REDIRECTS} times. {OTHER_WAYS_TO_SEND}")


def _body(response: httpx2.Response, deadline: float) -> bytes:
    status, url = response.status_code, str(response.url)
    if status in (401, 403, 429, 503) or response.headers.get("cf-mitigated") == "challenge":
        raise BadInput(f"{url} refuses programs other than a browser (HTTP {status}). {OTHER_WAYS_TO_SEND}")
    if not response.is_success:
        raise BadInput(f"{url} answered with HTTP {status}. Check the address.")
    if (length := response.headers.get("content-length", "")).isdecimal():
        check_size(int(length), url, PAGE_LIMIT)
    body = bytearray()
    for chunk in response.iter_bytes():
        body += chunk
        check_size(len(body), url, PAGE_LIMIT)
        _seconds_until(deadline)
    return bytes(body)


def _seconds_until(deadline: float) -> float:
    if (left := deadline - time.monotonic()) <= 0:
        raise TimeoutError
    return left


def _is_local(host: str) -> bool:
    try:
        return not ipaddress.ip_address(host).is_global
    except ValueError:
        return f".{host}".rstrip(".").endswith(".localhost")
