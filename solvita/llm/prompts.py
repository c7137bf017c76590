"""Prompts are strict Jinja templates, `<agent>/<step>.md`."""

import html
import re
import secrets
from collections.abc import Mapping
from functools import cache
from importlib import resources
from importlib.resources.abc import Traversable

import jinja2

from solvita.core.text import shorten
from solvita.languages import Source
from solvita.llm.keys import sendable
from solvita.llm.model import Prompt, digest

_SHIPPED = resources.files("solvita.prompts")
_CACHE_LINE = re.compile(r"^<!-- cache -->[ \t]*$", re.MULTILINE)
# The line is swapped for this before rendering, so that no variable's text can pose as it.
_SPLIT = secrets.token_hex(16)
TIGHT_SHARE = 4


def as_data(text: object, label: str, limit: int | None = None) -> str:
    """`text` between tags that it cannot close. It is never escaped, since inputs must be read exactly."""
    body = (str(text) if limit is None else shorten(str(text), limit)).removesuffix("\n")
    tag = f"data-{digest(body)[:12]}" if re.search(r"<[\s/]*data", body, re.IGNORECASE) else "data"
    name = html.escape(label, quote=False).replace('"', "&quot;")
    return f'<{tag} label="{name}">\n{body}\n</{tag}>'


def as_code(code: str | Source, language: str = "") -> str:
    """`code` in a fence longer than any run of backticks in it."""
    if isinstance(code, Source):
        return as_code(code.code, language or code.language)
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall(r"`+", code))])
    return f"{fence}{language}\n{code.rstrip()}\n{fence}"


class Prompts:
    """Renders the templates in `folder`, by default those that Solvita ships, whose `shared/` it may lean on."""

    def __init__(self, folder: Traversable = _SHIPPED) -> None:
        self._folder = folder
        self._environments = {False: self._environment(1), True: self._environment(TIGHT_SHARE)}

    def render(self, agent: str, step: str, variables: Mapping[str, object], *, tight: bool = False) -> Prompt:
        """With `tight`, every `data` limit is cut to a quarter."""
        text = self._environments[tight].get_template(f"{agent}/{step}.md").render(variables)
        stable, _, varying = sendable(text).rpartition(_SPLIT)
        return Prompt(stable=stable.replace(_SPLIT, "").strip(), varying=varying.strip())

    def _environment(self, share: int) -> jinja2.Environment:
        def data(text: object, label: str, limit: int | None = None) -> str:
            return as_data(text, label, limit and limit // share)

        environment = jinja2.Environment(
            loader=jinja2.FunctionLoader(self._read),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        environment.filters.update(data=data, code=as_code)
        return environment

    def _read(self, name: str) -> str | None:
        folders = (self._folder, _SHIPPED) if name.startswith("shared/") else (self._folder,)
        for folder in folders:
            file = folder.joinpath(*name.split("/"))
            if file.is_file():
                return _CACHE_LINE.sub(_SPLIT, file.read_text("utf-8"))
        return None


@cache
def shipped_prompts() -> Prompts:
    """One for the process, since compiling the templates takes longer than rendering them."""
    return Prompts()
