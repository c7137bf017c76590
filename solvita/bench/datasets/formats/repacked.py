"""CodeContests and APPS as other projects have repacked them: MapCoder, CodeTree, and a bare list of tests."""

from solvita.bench.datasets.problem_fields import (
    CALL_BASED,
    DatasetRow,
    ProblemFields,
    codeforces_place,
    inputs_and_answers,
)
from solvita.core.errors import BadInput
from solvita.problem.identity import JudgeLocation

NAME = "repacked"
FIELDS = {"name", "description"}


def read(row: DatasetRow) -> ProblemFields:
    if (row.get("starter_code") or "").strip():
        raise BadInput(CALL_BASED)
    name, level = str(row["name"]), row.get("difficulty")
    place = codeforces_place(name)
    # APPS names its levels and numbers its problems.
    from_apps = isinstance(level, str) and name.isdigit()
    return ProblemFields(
        name=f"apps-{name}" if from_apps else name,
        title=name.partition(". ")[2] if place else None,
        statement=row["description"],
        samples=inputs_and_answers(row.get("sample_io") or row.get("public_tests")),
        hidden=inputs_and_answers(row.get("test_list") or row.get("private_tests") or row.get("tests")),
        place=place or JudgeLocation(),
        tags=row.get("tags") or row.get("cf_tags") or (),
        difficulty=row.get("cf_rating"),
        level=level if from_apps else None,
    )
