"""xCodeEval's Codeforces statements, which have tags, ratings and samples, but no hidden tests."""

from solvita.bench.datasets.problem_fields import DatasetRow, ProblemFields, inputs_and_answers, join_sections
from solvita.bench.datasets.rows import parse_json
from solvita.problem.identity import JudgeLocation
from solvita.problem.wording.limits import memory_limit_in, time_limit_in

NAME = "xcodeeval"
FIELDS = {"src_uid", "prob_desc_description"}


def read(row: DatasetRow) -> ProblemFields:
    def part(name: str) -> str:
        text: str = row.get(f"prob_desc_{name}") or ""
        return text

    def file(name: str) -> str | None:
        return part(name) if "." in part(name) else None

    return ProblemFields(
        name=f"xcodeeval-{row['src_uid'][:8]}",
        statement=join_sections(
            ("", part("description")),
            ("Input", part("input_spec")),
            ("Output", part("output_spec")),
            ("Note", part("notes").removeprefix("Note")),
        ),
        samples=inputs_and_answers({side: parse_json(part(f"sample_{side}s") or "[]") for side in ("input", "output")}),
        place=JudgeLocation("codeforces"),
        time_limit_ms=time_limit_in(f"time limit {part('time_limit')}"),
        memory_limit_mb=memory_limit_in(f"memory limit {part('memory_limit')}"),
        input_file=file("input_from"),
        output_file=file("output_to"),
        tags=row.get("tags") or (),
        difficulty=row.get("difficulty"),
    )
