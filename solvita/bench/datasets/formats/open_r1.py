"""open-r1/codeforces. Its checkers are Python programs that print a score."""

from solvita.bench.datasets.problem_fields import (
    DatasetRow,
    ProblemFields,
    codeforces_place,
    inputs_and_answers,
    join_sections,
)
from solvita.problem import Source
from solvita.problem.identity import JudgeLocation

NAME = "open-r1"
FIELDS = {"id", "description", "input_format", "official_tests"}


def read(row: DatasetRow) -> ProblemFields:
    name, checker = str(row["id"]), row.get("generated_checker")
    files = row.get("input_mode") == "file"
    return ProblemFields(
        name=name,
        title=row.get("title"),
        statement=join_sections(
            ("", row["description"]),
            ("Input", row["input_format"]),
            ("Output", row.get("output_format")),
            ("Interaction", row.get("interaction_format")),
            ("Note", row.get("note")),
        ),
        samples=inputs_and_answers(row.get("examples")),
        hidden=inputs_and_answers(row["official_tests"]),
        tests_left_out=not row.get("official_tests_complete"),
        place=codeforces_place(name) or JudgeLocation("codeforces"),
        time_limit_ms=round((row.get("time_limit") or 0) * 1000),
        memory_limit_mb=round(row.get("memory_limit") or 0),
        interactive=bool(row.get("interaction_format")),
        input_file="input.txt" if files else None,
        output_file="output.txt" if files else None,
        checker=Source(code=checker, language="python") if checker else None,
        editorial=row.get("editorial"),
        tags=row.get("tags") or (),
        difficulty=row.get("rating"),
    )
