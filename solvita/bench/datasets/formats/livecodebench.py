"""LiveCodeBench. Its private tests may be a pickle, which is taken apart here and never run."""

import base64
import pickletools
import re
import zlib
from typing import Any

from solvita.bench.datasets.problem_fields import (
    CALL_BASED,
    DatasetRow,
    ProblemFields,
    codeforces_place,
    inputs_and_answers,
)
from solvita.bench.datasets.rows import parse_json
from solvita.core.errors import BadInput
from solvita.core.text import MB
from solvita.problem.identity import JudgeLocation

NAME = "livecodebench"
FIELDS = {"question_content", "question_id", "public_test_cases"}
_UNPACKED_LIMIT = 1024 * MB
_TEXT = {"UNICODE", "SHORT_BINUNICODE", "BINUNICODE", "BINUNICODE8"}
_FRAMING = {"PROTO", "FRAME", "MEMOIZE", "PUT", "BINPUT", "STOP"}


def read(row: DatasetRow) -> ProblemFields:
    name, public = str(row["question_id"]), parse_json(row["public_test_cases"])
    if (row.get("starter_code") or "").strip() or any(test.get("testtype") == "functional" for test in public):
        raise BadInput(CALL_BASED)
    atcoder = re.fullmatch(r"(a[brg]c\d{3})_([a-z])", name)
    place = JudgeLocation("atcoder", atcoder[1], atcoder[2].upper()) if atcoder else codeforces_place(name)
    return ProblemFields(
        name=name,
        title=row.get("question_title"),
        statement=row["question_content"],
        samples=inputs_and_answers(public),
        hidden=inputs_and_answers(_private(row.get("private_test_cases") or "[]")),
        place=place or JudgeLocation(row.get("platform")),
        level=row.get("difficulty"),
    )


def _private(packed: str) -> Any:
    if packed.lstrip().startswith("["):
        return parse_json(packed)
    try:
        pickled = zlib.decompressobj().decompress(base64.b64decode(packed), _UNPACKED_LIMIT)
    except zlib.error as error:
        raise BadInput("its private tests are neither JSON nor compressed") from error
    steps = [(step.name, value) for step, value, _ in pickletools.genops(pickled) if step.name not in _FRAMING]
    if len(steps) != 1 or steps[0][0] not in _TEXT:
        raise BadInput("its private tests are a pickle of more than plain text, which could run code")
    return parse_json(str(steps[0][1]))
