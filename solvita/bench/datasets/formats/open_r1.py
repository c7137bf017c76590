"""open-r1/codeforces."""

from solvita.bench.datasets.entry import Entry, Row, codeforces_place, pairs, sections
from solvita.problem import Source
from solvita.problem.identity import Place

NAME = "open-r1"
FIELDS = {"id", "description", "input_format", "official_tests"}

# Its checkers take the input, the answer and the output, in that order, and print a score.
_ADAPTER = """\
import contextlib
import io
import runpy
import sys
from pathlib import Path

given, output, answer = sys.argv[1:4]
sys.argv = ["generated_checker.py", given, answer, output]
printed = io.StringIO()
with contextlib.redirect_stdout(printed), contextlib.suppress(SystemExit):
    runpy.run_path(str(Path(__file__).with_name("generated_checker.py")), run_name="__main__")
score = float(printed.getvalue().split()[-1])
sys.exit(0 if score in (1, 100) else 1)
"""


def read(row: Row) -> Entry:
    name, checker = str(row["id"]), row.get("generated_checker")
    files = row.get("input_mode") == "file"
    return Entry(
        name=name,
        title=row.get("title"),
        statement=sections(
            ("", row["description"]),
            ("Input", row["input_format"]),
            ("Output", row.get("output_format")),
            ("Interaction", row.get("interaction_format")),
            ("Note", row.get("note")),
        ),
        samples=pairs(row.get("examples")),
        hidden=pairs(row["official_tests"]),
        place=codeforces_place(name) or Place("codeforces"),
        time_limit_ms=round((row.get("time_limit") or 0) * 1000),
        memory_limit_mb=round(row.get("memory_limit") or 0),
        interactive=bool(row.get("interaction_format")),
        input_file="input.txt" if files else None,
        output_file="output.txt" if files else None,
        checker=Source(code=_ADAPTER, language="python", files={"generated_checker.py": checker}) if checker else None,
        editorial=row.get("editorial"),
        tags=row.get("tags") or (),
        difficulty=row.get("rating"),
    )
