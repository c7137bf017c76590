"""One module for each shape of row. Each has NAME, the FIELDS that tell it, and `read(row) -> ProblemFields`."""

import json
from typing import Any

from pydantic import ValidationError

from solvita.bench.datasets.formats import aethercode, apps, codecontests, livecodebench, open_r1, repacked, xcodeeval
from solvita.bench.datasets.problem_fields import DatasetRow, task_of
from solvita.bench.datasets.rows import parse_json
from solvita.bench.datasets.task import Skipped, Task
from solvita.core.errors import BadInput

# The first that fits is taken, so the loosest is last.
FORMATS = (open_r1, aethercode, livecodebench, xcodeeval, apps, codecontests, repacked)
_NAMES = ("name", "question_id", "problem_id", "id", "src_uid")


def convert(row: Any, source: str, line: int) -> Task | Skipped:
    """`row` is a dict, or a line of JSON. Whatever is wrong with it costs this row alone."""
    try:
        row = parse_json(row) if isinstance(row, bytes) else row
        if not isinstance(row, dict):
            raise BadInput("it is not a JSON object")
        return _task(row)
    except BadInput as error:
        reason = str(error)
    except json.JSONDecodeError as error:
        reason = f"it holds broken JSON ({error.msg.removesuffix(' at')} at character {error.pos})"
    except ValidationError as error:
        first = error.errors()[0]
        reason = f"its `{'.'.join(map(str, first['loc']))}` is wrong ({first['msg']})"
    except KeyError as error:
        reason = f"it lacks the field {error}"
    except (TypeError, ValueError, AttributeError, OverflowError, RecursionError) as error:
        reason = f"a field has the wrong form ({str(error)[:120]})"
    name = next((str(row[key])[:80] for key in _NAMES if isinstance(row, dict) and key in row), "")
    return Skipped(source=source, line=line, name=_printable(name), reason=_printable(reason))


def _task(row: DatasetRow) -> Task:
    if "problem" in row and "hidden_tests" in row:
        return Task.model_validate(row)
    for shape in FORMATS:
        if row.keys() >= shape.FIELDS:
            return task_of(shape.read(row), shape.NAME)
    raise BadInput(f"its fields ({', '.join(row)[:120]}) are those of no known data set")


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))
