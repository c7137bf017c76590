"""CodeContests, in its own fields."""

from collections.abc import Iterator

from solvita.bench.datasets.problem_fields import (
    DatasetRow,
    ProblemFields,
    codeforces_place,
    inputs_and_answers,
    zip_fields,
)
from solvita.bench.datasets.task import KnownSubmission
from solvita.problem import Source
from solvita.problem.identity import JudgeLocation

NAME = "codecontests"
FIELDS = {"name", "description", "public_tests", "private_tests", "generated_tests"}
_SITES = {1: "codechef", 2: "codeforces", 3: "hackerearth", 4: "codejam", 5: "atcoder", 6: "aizu"}
_LANGUAGES = {2: "cpp", 3: "python"}


def read(row: DatasetRow) -> ProblemFields:
    name, limit = row["name"], row.get("time_limit") or {}
    place = codeforces_place(name)
    return ProblemFields(
        name=name,
        title=name.partition(". ")[2] if place else name,
        statement=row["description"],
        samples=inputs_and_answers(row["public_tests"]),
        hidden=inputs_and_answers(row["private_tests"]) + inputs_and_answers(row["generated_tests"]),
        place=place or JudgeLocation(_SITES.get(row.get("source", 0))),
        time_limit_ms=(limit.get("seconds") or 0) * 1000 + (limit.get("nanos") or 0) // 10**6,
        # Codeforces' 256 megabytes are written as 256,000,000 bytes, and other judges' as a multiple of 2^20.
        memory_limit_mb=_megabytes(row.get("memory_limit_bytes") or 0),
        input_file=row.get("input_file"),
        output_file=row.get("output_file"),
        submissions=[*_submissions(row, "solutions", "AC"), *_submissions(row, "incorrect_solutions", "REJECTED")],
        tags=row.get("cf_tags") or (),
        # The field `difficulty` is a code for the problem's letter.
        difficulty=row.get("cf_rating"),
    )


def _megabytes(size: int) -> int:
    return size // 10**6 if size % 10**6 == 0 else round(size / 2**20)


def _submissions(row: DatasetRow, field: str, verdict: str) -> Iterator[KnownSubmission]:
    for language, code in zip_fields(row[field], "language", "solution") if row.get(field) else ():
        if language in _LANGUAGES:
            yield KnownSubmission(source=Source(code=code, language=_LANGUAGES[language]), verdict=verdict)
