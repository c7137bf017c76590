"""APPS, which keeps JSON inside strings."""

import re

from solvita.bench.datasets.problem_fields import CALL_BASED, DatasetRow, ProblemFields, inputs_and_answers, zip_fields
from solvita.bench.datasets.rows import parse_json
from solvita.bench.datasets.task import KnownSubmission
from solvita.core.errors import BadInput
from solvita.problem import Source
from solvita.problem.identity import JudgeLocation, locate

NAME = "apps"
FIELDS = {"question", "input_output"}
_OTHER_SITES = r"https?://(?:www\.)?(codechef|hackerrank|codewars|leetcode)\.com/"


def read(row: DatasetRow) -> ProblemFields:
    tests = parse_json(row["input_output"] or "{}")
    if tests.get("fn_name") or (row.get("starter_code") or "").strip():
        raise BadInput(CALL_BASED)
    sides = zip_fields(tests, "inputs", "outputs") if tests else []
    return ProblemFields(
        name=f"apps-{row['problem_id'] if 'problem_id' in row else row['id']}",
        statement=row["question"],
        hidden=inputs_and_answers([{"input": given, "output": answer} for given, answer in sides]),
        place=_place(row.get("url") or ""),
        submissions=[
            KnownSubmission(source=Source(code=code, language="python"), verdict="AC")
            for code in parse_json(row.get("solutions") or "[]")
        ],
        level=row.get("difficulty"),
    )


def _place(url: str) -> JudgeLocation:
    if other := re.match(_OTHER_SITES, url):
        return JudgeLocation(other[1], url=url)
    letter = re.search(r"/tasks/\w+_([a-z])$", url)
    return locate(url or None, letter[1].upper() if letter else None)
