"""Luogu. A page carries its problem as JSON, with the statement in Markdown; failing that, its markup is read."""

import json
import re
from dataclasses import replace
from urllib.parse import unquote

from bs4 import BeautifulSoup
from pydantic import AliasChoices, AliasPath, BaseModel, Field

from solvita.problem.building import make_problem
from solvita.problem.identity import JudgeLocation, locate
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import exact_text, text_of
from solvita.problem.readers.pages.shared.statement import put_samples, read_statement

_OLDER_DATA = re.compile(r'_feInjection = JSON\.parse\(decodeURIComponent\("([^"]*)"')
_CODE = r"[A-Z][A-Za-z0-9_]{1,40}"


def _either(newer: str, older: str) -> AliasChoices:
    return AliasChoices(AliasPath("content", newer), AliasPath("contenu", newer), older, newer)


class _TestLimits(BaseModel):
    """One for each test, in milliseconds and kilobytes."""

    time: list[int] = []
    memory: list[int] = []


class _Problem(BaseModel):
    pid: str = Field(pattern=f"^{_CODE}$")
    title: str | None = Field(None, validation_alias=_either("name", "title"))
    background: str | None = Field(None, validation_alias=_either("background", "background"))
    description: str | None = Field(None, validation_alias=_either("description", "description"))
    input: str | None = Field(None, validation_alias=_either("formatI", "inputFormat"))
    output: str | None = Field(None, validation_alias=_either("formatO", "outputFormat"))
    hint: str | None = Field(None, validation_alias=_either("hint", "hint"))
    samples: list[tuple[str, str]] = []
    limits: _TestLimits = _TestLimits()


class _Page(BaseModel):
    problem: _Problem = Field(
        validation_alias=AliasChoices(AliasPath("data", "problem"), AliasPath("currentData", "problem"))
    )


def read(page: BeautifulSoup, url: str | None) -> list[Problem]:
    place = replace(locate(url), site="luogu")
    data = _carried(page)
    # After a link within the site is followed, the JSON is still that of the first page.
    if data and data.description and place.index in (None, data.pid):
        return [_from_data(data, replace(place, index=data.pid))]
    return _from_markup(page, place)


def _carried(page: BeautifulSoup) -> _Problem | None:
    texts = [script.string or "" for script in page.select("script#lentille-context")]
    texts += [
        unquote(found[1]) for script in page.select("script") if (found := _OLDER_DATA.search(script.string or ""))
    ]
    try:
        return _Page.model_validate(json.loads(texts[0])).problem if texts else None
    except ValueError:
        return None


def _from_data(data: _Problem, place: JudgeLocation) -> Problem:
    parts = {
        "题目背景": data.background,
        "题目描述": data.description,
        "输入格式": data.input,
        "输出格式": data.output,
        "说明/提示": data.hint,
    }
    return make_problem(
        "\n\n".join(f"## {heading}\n\n{text.strip()}" for heading, text in parts.items() if text and text.strip()),
        data.samples,
        title=f"{data.pid} {data.title or ''}",
        time_limit_ms=max(data.limits.time, default=0) or None,
        memory_limit_mb=max(data.limits.memory, default=0) // 1024 or None,
        place=place,
    )


def _from_markup(page: BeautifulSoup, place: JudgeLocation) -> list[Problem]:
    sample = page.select_one(".io-sample")
    body = sample and (sample.find_parent(class_=["problem", "problem-card"]) or sample.parent)
    if not body:
        return []
    for box in body.select(".io-sample"):
        if len(texts := box.find_all("pre")) == 2:
            put_samples(box, [(exact_text(texts[0]), exact_text(texts[1]))])
    title = text_of(page.select_one("h2.title") or page.find("h1"))
    if code := re.match(rf"({_CODE}) ", title):
        place = replace(place, index=place.index or code[1])
    return [read_statement(body, title, place, text_of(page.select_one(".stat")))]
