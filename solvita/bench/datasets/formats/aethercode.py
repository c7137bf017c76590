"""AetherCode. Its checkers are testlib programs."""

from solvita.bench.datasets.problem_fields import DatasetRow, ProblemFields, inputs_and_answers
from solvita.problem import Source

NAME = "aethercode"
FIELDS = {"id", "description", "test_cases"}


def read(row: DatasetRow) -> ProblemFields:
    return ProblemFields(
        name=f"aethercode-{row['id']}",
        statement=row["description"],
        hidden=inputs_and_answers(row["test_cases"]),
        time_limit_ms=row.get("time_limit"),
        memory_limit_mb=row.get("memory_limit"),
        checker=Source(code=row["checker"]) if row.get("checker") else None,
        level=str(row["difficulty"]).lower() if row.get("difficulty") else None,
    )
