"""APPS, which keeps JSON inside strings."""

import re

from solvita.bench.datasets.entry import CALL_BASED, Entry, Row, pairs, parallel
from solvita.bench.datasets.rows import parse_json
from solvita.bench.datasets.task import Submission
from solvita.core.errors import BadInput
from solvita.problem import Source
from solvita.problem.identity import Place, locate

NAME = "apps"
FIELDS = {"question", "input_output"}
_OTHER_SITES = r"https?://(?:www\.)?(codechef|hackerrank|codewars|leetcode)\.com/"


def read(row: Row) -> Entry:
    tests = parse_json(row["input_output"] or "{}")
    if tests.get("fn_name") or (row.get("starter_code") or "").strip():
        raise BadInput(CALL_BASED)
    sides = parallel(tests, "inputs", "outputs") if tests else []
    return Entry(
        name=f"apps-{row['problem_id'] if 'problem_id' in row else row['id']}",
        statement=row["question"],
        hidden=pairs([{"input": given, "output": answer} for given, answer in sides]),
        place=_place(row.get("url") or ""),
        submissions=[
            Submission(source=Source(code=code, language="python"), verdict="AC")
            for code in parse_json(row.get("solutions") or "[]")
        ],
        level=row.get("difficulty"),
    )


def _place(url: str) -> Place:
    if other := re.match(_OTHER_SITES, url):
        return Place(other[1], url=url)
    letter = re.search(r"/tasks/\w+_([a-z])$", url)
    return locate(url or None, letter[1].upper() if letter else None)
