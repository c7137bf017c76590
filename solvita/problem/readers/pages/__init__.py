"""One file for each judge's problem pages. What they share is in `shared/`.

To add a judge, add one file to this folder; `cses.py` is a short example. It is found automatically, and must define

    def read(page: BeautifulSoup, url: str | None) -> list[Problem]

Every reader is offered every page, in the order of the files' names, until one returns problems. So `read` must know
its judge by the markup (a saved page may have no `url`), and must return [] and leave the page unchanged otherwise.
Build each problem with `make_problem`, whose `place` gives it its site, contest, index and id.
"""

import importlib
import pkgutil
from collections.abc import Callable

from bs4 import BeautifulSoup

from solvita.problem.model import Problem

PageReader = Callable[[BeautifulSoup, str | None], list[Problem]]


def judge_readers() -> list[PageReader]:
    """The `read` function of each file in this folder."""
    names = sorted(module.name for module in pkgutil.iter_modules(__path__) if not module.ispkg)
    return [importlib.import_module(f"{__name__}.{name}").read for name in names]
