"""What a format finds in a row, and the one way in which that becomes a Task."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from solvita.bench.datasets.bounds import is_multi_test, variables_in
from solvita.bench.datasets.difficulty import atcoder_difficulty, clean_tags
from solvita.bench.datasets.examples import without_examples
from solvita.bench.datasets.task import KnownSubmission, Task
from solvita.core.errors import BadInput
from solvita.core.text import plain_lines
from solvita.problem import Source, Test, judging_from_statement, make_problem
from solvita.problem.building import NO_MEMORY_LIMIT, NO_TIME_LIMIT
from solvita.problem.identity import JudgeLocation, hashed_id
from solvita.problem.wording.limits import memory_limit_in, time_limit_in

DatasetRow = Mapping[str, Any]
InputAndAnswer = tuple[str, str]
CALL_BASED = "it is call-based: it asks for a function, and Solvita judges whole programs"
_HEADER = 400


@dataclass
class ProblemFields:
    name: str
    statement: str
    samples: Sequence[InputAndAnswer] = ()
    """With none given, they are cut out of the statement."""
    hidden: Sequence[InputAndAnswer] = ()
    tests_left_out: bool = False
    title: str | None = None
    place: JudgeLocation = field(default_factory=JudgeLocation)
    time_limit_ms: int | None = None
    memory_limit_mb: int | None = None
    interactive: bool = False
    input_file: str | None = None
    output_file: str | None = None
    checker: Source | None = None
    editorial: str | None = None
    submissions: Sequence[KnownSubmission] = ()
    tags: Sequence[str] = ()
    difficulty: int | None = None
    level: str | None = None


def task_of(fields: ProblemFields, dataset: str) -> Task:
    if not isinstance(fields.statement, str) or not fields.statement.strip():
        raise BadInput("it has no statement")
    text = plain_lines(fields.statement).replace("$$$$$$", "$$").replace("$$$", "$")
    statement, shown = without_examples(text, known=bool(fields.samples))
    if len(shown) > len(fields.samples) > 0:
        # The data set's own samples are surer than our cutting, but no example may be lost.
        statement = text
    samples = fields.samples or shown
    judging = judging_from_statement(statement, _tests(samples))
    known = {
        "interactive": fields.interactive or "interactive" in fields.tags,
        "several_answers": fields.checker is not None,
        "input_file": fields.input_file,
        "output_file": fields.output_file,
    }
    time_limit_ms = fields.time_limit_ms or time_limit_in(text[:_HEADER])
    memory_limit_mb = fields.memory_limit_mb or memory_limit_in(text[:_HEADER])
    notes = []
    if not time_limit_ms:
        notes.append(NO_TIME_LIMIT)
    if not memory_limit_mb:
        notes.append(NO_MEMORY_LIMIT)
    problem = make_problem(
        statement,
        samples,
        title=fields.title or fields.name,
        time_limit_ms=time_limit_ms or 2000,
        memory_limit_mb=memory_limit_mb or 256,
        judging=judging.model_copy(update={name: value for name, value in known.items() if value}),
        place=fields.place,
        id=fields.place.id or hashed_id(fields.name, f"{fields.name} {text}"),
        notes=notes,
    )
    return Task(
        problem=problem,
        name=fields.name,
        dataset=dataset,
        hidden_tests=_tests(fields.hidden),
        tests_left_out=fields.tests_left_out,
        checker=fields.checker,
        editorial=fields.editorial or None,
        submissions=tuple(fields.submissions),
        tags=clean_tags(fields.tags),
        # Data sets write 0 or -1 for a problem that has no rating.
        difficulty=max(fields.difficulty or 0, 0) or atcoder_difficulty(problem),
        level=fields.level,
        variables=variables_in(problem.statement),
        multi_test=is_multi_test(problem.statement),
    )


def inputs_and_answers(tests: Any) -> list[InputAndAnswer]:
    """From parallel lists, or from a list of tests."""
    if isinstance(tests, Mapping):
        tests = [{"input": given, "output": answer} for given, answer in zip_fields(tests, "input", "output")]
    return [(_text(test["input"]), _text(test["output"])) for test in tests or ()]


def zip_fields(lists: DatasetRow, first: str, second: str) -> list[tuple[Any, Any]]:
    if len(lists[first]) != len(lists[second]):
        raise BadInput(f"it has {len(lists[first])} of `{first}` but {len(lists[second])} of `{second}`")
    return list(zip(lists[first], lists[second], strict=True))


def codeforces_place(name: str) -> JudgeLocation | None:
    """From `1575_A. Title`, `1575_A` or `1575/A`."""
    found = re.match(r"(\d{1,6})[_/]([A-Z]\d?)(?:\. |$)", name)
    return JudgeLocation("codeforces", found[1], found[2]) if found else None


def join_sections(*parts: tuple[str, str | None]) -> str:
    """A statement from (heading, text) pairs."""
    return "\n\n".join(f"## {heading}\n\n{text}" if heading else text for heading, text in parts if text)


def _text(data: Any) -> str:
    """A test's side may be a list of lines, or a bare number."""
    if isinstance(data, list):
        return "\n".join(map(_text, data))
    if not isinstance(data, str | int | float):
        raise BadInput(f"a test holds {data!r:.40}, not text")
    return plain_lines(str(data))


def _tests(given: Sequence[InputAndAnswer]) -> tuple[Test, ...]:
    def ended(text: str) -> str:
        # Half a surrogate pair is valid JSON, but cannot be written to a file.
        return (text if text.isascii() else text.encode(errors="replace").decode()).removesuffix("\n") + "\n"

    return tuple(Test(name=f"hidden/{n}", input=ended(a), output=ended(b)) for n, (a, b) in enumerate(given, 1))
