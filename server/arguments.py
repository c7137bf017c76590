"""What each tool takes. A class's docstring is its tool's description, so it speaks to the calling model."""

import difflib
import json
import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails

from solvita.core.errors import BadInput
from solvita.core.result_names import Verdict
from solvita.languages import LanguageName

TEXT_LIMIT = 500_000
DATA_LIMIT = 4_000_000
LIST_LIMIT = 50
COMMON_MISNAMINGS = {"solution": "code", "source": "code", "program": "code", "id": "problem_id", "input": "stdin"}


def _as_list(value: object) -> object:
    """Some clients send a list as its JSON text."""
    return json.loads(value) if isinstance(value, str) and re.match(r'\[\s*["{\]]', value) else value


T = TypeVar("T")
Several = Annotated[list[T], Field(max_length=LIST_LIMIT), BeforeValidator(_as_list)]
Name = Annotated[str, Field(min_length=1, max_length=1000)]
LongText = Annotated[str, Field(min_length=1, max_length=TEXT_LIMIT)]
Data = Annotated[str, Field(max_length=DATA_LIMIT)]
ProblemId = Annotated[Name, Field(description="From `add_problem`.")]
SPEC = (
    "The input spec: one line for each line of input, such as `n: int 1..2*10^5, k: int 0..n`, `a: int[n] 1..10^9 "
    "distinct`, `s: str[n] a-z`, `tree n`, `repeat t` over an indented block, `total n <= 2*10^5`. Use the "
    "statement's full bounds. The whole syntax is at solvita://spec-syntax."
)


LANGUAGE = "The language of `code`; by default it is told from the text. Name `pypy` and `c`, which look like others."


def optional(description: str, **limits: Any) -> Any:
    return Field(None, description=description, **limits)


class Arguments(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False)

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> Self:
        """Raises BadInput, worded so that a model can correct its call. A null counts as left out."""
        try:
            return cls.model_validate({name: value for name, value in given.items() if value is not None})
        except ValidationError as error:
            faults = " ".join(cls._complaint(fault) for fault in error.errors()[:6])
            names = (name if field.is_required() else f"[{name}]" for name, field in cls.model_fields.items())
            raise BadInput(f"{faults} The arguments are: {', '.join(names)}. Nothing was done.") from error

    @classmethod
    def _complaint(cls, fault: ErrorDetails) -> str:
        name, most = ".".join(map(str, fault["loc"]))[:80], fault.get("ctx", {}).get("max_length")
        match fault["type"]:
            case "extra_forbidden":
                near = difflib.get_close_matches(COMMON_MISNAMINGS.get(name, name), cls.model_fields, 1)
                return f"There is no argument `{name}`." + (f" Did you mean `{near[0]}`?" if near else "")
            case "missing":
                return f"`{name}` is required."
            case "string_too_short":
                return f"`{name}` is empty: fill it in or leave it out."
            case "string_too_long":
                return f"`{name}` has {len(fault['input']):,} characters, and the limit is {most:,}."
            case "too_long":
                return f"`{name}` has {len(fault['input']):,} items, and the limit is {most:,}."
            case "model_type":
                return f"`{name}` must be an object with `input` and `output`."
        return f"`{name}`: {fault['msg']}."


class Sample(Arguments):
    input: Data
    output: Data


class AddProblemArguments(Arguments):
    """Store a competitive-programming problem and get its `problem_id`, which the other tools take.

    Give the whole `statement`, or a `path`. Samples and limits are read from it where they can be. Adding the same
    problem again returns the same id and the work done so far.
    """

    statement: LongText | None = optional("The full statement with its constraints, as text, Markdown or HTML.")
    path: Name | None = optional(
        "The absolute path of a package or zip, a folder with statement.md, a saved page or a text file; or a "
        "problem's URL. Refused over HTTP."
    )
    samples: Several[Sample] | None = optional("The official samples, copied exactly. Never tests of your own.")
    time_limit_ms: int | None = optional("Overrides the statement's limit.", gt=0)
    memory_limit_mb: int | None = optional("Overrides the statement's limit.", gt=0)


class PlanArguments(Arguments):
    """Get advice, similar solved problems with their mistakes and lessons, and skills, before you write any code.

    Call it with only `problem_id` for the advice (a server that has a model writes the plan too), then with your
    `tags`, `approach` and `spec`. The spec is checked against the samples. The approach is remembered for similar
    problems once its solution passes. Whatever you leave out stays as it was.
    """

    problem_id: ProblemId
    tags: Several[Name] | None = optional("Codeforces tags (`dp`, `graphs`) and techniques (`dijkstra`).")
    approach: LongText | None = optional("The algorithm, why it is right, and its complexity, in a few sentences.")
    spec: LongText | None = optional(SPEC)
    several_answers: bool | None = optional(
        "True if more than one output can be right: it needs a quote, and then a checker. False if only one can."
    )
    tolerance: float | None = optional(
        "The allowed error of real answers. A larger one than `add_problem` found needs a quote. 0 allows none.", ge=0
    )
    ignore_case: bool | None = optional("True if answers may be in any letter case: it needs a quote. False if not.")
    quotes: Several[Name] | None = optional(
        "The statement's sentences, copied exactly, that allow `several_answers`, `tolerance` or `ignore_case`."
    )
    interactive: bool | None = optional("True if the program talks with the judge. An interactor is then needed.")


class CertifyArguments(Arguments):
    """Build a trusted test suite from an input `spec` and two simple solutions, `reference` and `witness`.

    Each part is checked, inputs are generated, and the suite is accepted if the two agree. One solution alone
    certifies nothing, and a copy of your real solution is no witness for it. Parts are kept between calls, so send
    only what changes. Programs are source text in C++, Python, Java, Rust, C or PyPy; a fence round one, as in
    Markdown, can name it. With only `problem_id` you get a brief with the spec syntax, or the server's model
    writes the parts. The current candidate is judged on the new suite.
    """

    problem_id: ProblemId
    reference: LongText | None = optional(
        "A plainly right solution that follows the statement literally. It may be slow, and may exit with status 3 "
        "on an input too big for it."
    )
    witness: LongText | None = optional("A second simple solution, by another method, written apart from the first.")
    spec: LongText | None = optional(SPEC)
    generator: LongText | None = optional(
        "For inputs that the spec cannot make. It is run as `generator SEED small|medium|large`, and prints one input."
    )
    validator: LongText | None = optional(
        "For promises that the spec cannot state. It reads an input on stdin, and exits 0 if it is valid."
    )
    checker: LongText | None = optional(
        "Needed when several answers are right. Use testlib.h, or the Kattis convention: the arguments are the input "
        "file, the answer file (which may be empty) and a feedback folder, the output is on stdin, and exit status "
        "42 accepts and 43 rejects. It should verify the output by itself."
    )
    interactor: LongText | None = optional(
        "Needed for an interactive problem. Like a checker, but it talks with the solution on stdin and stdout. The "
        "spec then describes the interactor's hidden input file."
    )
    promises_checked: bool | None = optional(
        "True once you have made sure that the spec and validator enforce each promise that `next` quotes. Until "
        "then a counterexample is only `suspect`. Changing the spec or validator resets it."
    )


class SolveArguments(Arguments):
    """Judge a solution on the samples, the certified suite and earlier counterexamples; get its smallest failure.

    Give `code`, or a `patch` of the current candidate. It is kept as the current one unless it is worse. `verdict`
    covers only today's tests: report `status`, which is `passed` only after `certify` and `hack`. With neither
    argument you get a brief, or the server's model runs the whole loop and returns its program.
    """

    problem_id: ProblemId
    code: LongText | None = optional("The whole program as source text, not a path.")
    language: LanguageName | None = optional(LANGUAGE)
    patch: LongText | None = optional(
        "One or more blocks of `<<<<<<< SEARCH`, lines that occur exactly once, `=======`, their replacement and "
        "`>>>>>>> REPLACE`, each on lines of their own."
    )


class HackArguments(Arguments):
    """Try to break a solution with valid inputs: corner cases, the largest sizes, sanitizers, hash collisions.

    It needs an input spec, and to find wrong answers a reference and a witness (see `certify`). `broken` comes with
    a real, shrunk counterexample; `suspect` with a doubtful one; `survived` says what was tried; `inconclusive`
    means that nothing could be run. Your own `inputs` and `generator` go first. A server that has a model adds
    attacks that it writes.
    """

    problem_id: ProblemId
    code: LongText | None = optional(
        "The source text to attack. It becomes the current candidate, which is the default."
    )
    language: LanguageName | None = optional(LANGUAGE)
    inputs: Several[Data] | None = optional("Whole inputs that you think will break it. Invalid ones do not count.")
    generator: LongText | None = optional("A program run as `generator SEED small|medium|large` that prints one input.")
    seconds: float | None = optional(
        "A hard stop for the built-in attacks. Without it they take 20 s, or up to 100 if the programs are slow.",
        gt=0,
        le=600,
    )
    only: Several[Name] | None = optional("Use just these attacks, such as `largest`, `small` or `sanitizers`.")


class CheckArguments(Arguments):
    """Start here: check a competitive-programming solution in one call, and get its status and smallest failure.

    Give the `statement` (or `path`), your `code`, and two simple solutions by different methods: `reference` and
    `witness`. It drafts the input spec, certifies tests, judges and hacks. Everything is kept, so after mending the
    program send only `problem_id` and `code`. The other arguments are as for `add_problem` and `certify`.
    """

    code: LongText = Field(description="The program's source text.")
    language: LanguageName | None = None
    problem_id: ProblemId | None = None
    statement: LongText | None = optional("The full statement, with its constraints and samples.")
    path: Name | None = None
    samples: Several[Sample] | None = None
    time_limit_ms: int | None = Field(None, gt=0)
    memory_limit_mb: int | None = Field(None, gt=0)
    reference: LongText | None = optional("A plainly right solution. The further it reaches, the more is checked.")
    witness: LongText | None = optional("A brute force. Either may exit with status 3 on an input too big for it.")
    spec: LongText | None = optional("Only if the drafted one is missing or wrong.")
    generator: LongText | None = None
    validator: LongText | None = None
    checker: LongText | None = None
    interactor: LongText | None = None
    promises_checked: bool | None = None


class CompareArguments(Arguments):
    """Tell several solutions apart: groups that behave alike, a small input that parts them, and the best.

    It uses the problem's references where they reach. A majority is the last resort, and `grounds` says so.
    """

    problem_id: ProblemId
    programs: Annotated[Several[LongText], Field(min_length=2, max_length=12)] = Field(
        description="Their source texts."
    )


class RecordOutcomeArguments(Arguments):
    """Record the real judge's verdict, which rewards or marks down the advice that went into the program.

    Use it only for a verdict from the contest site or the user, never for Solvita's own or a guess. A new verdict
    for the same program or submission corrects the old one.
    """

    problem_id: ProblemId
    verdict: Annotated[Verdict, BeforeValidator(lambda word: word.upper() if isinstance(word, str) else word)] = Field(
        description="What the real judge said."
    )
    code: LongText | None = optional("The source text that was submitted; by default the current candidate.")
    language: LanguageName | None = optional(LANGUAGE)
    submission_id: Name | None = optional("The judge's id for the submission.")
    tags: Several[Name] | None = optional("The problem's true Codeforces tags.")
    failing_input: Data | None = optional("The whole input that the judge failed it on. It becomes a test.")
    expected_output: Data | None = optional("The judge's answer to `failing_input`.")
    lesson: LongText | None = optional("A sentence or two that `plan` should show for similar problems.")


class RunArguments(Arguments):
    """Run a program once in the sandbox, to try an idea or time it. Nothing is stored."""

    code: LongText = Field(description="The source text.")
    language: LanguageName | None = optional(LANGUAGE)
    stdin: Data | None = optional("Its input.")
    arguments: Several[Name] | None = optional("Its command-line arguments.")
    time_limit_ms: int | None = optional("CPU time: the problem's limit, else 5000.", gt=0, le=120_000)
    problem_id: Name | None = optional("Judges the run by this problem's limits, checker and references.")
    generator: LongText | None = optional(
        "Makes the input: a program that prints one, or a family of the problem's spec, such as `small` or `largest`."
    )
    seed: int | None = optional("For the generator.", ge=0, le=1000)


class SearchKnowledgeArguments(Arguments):
    """Search the skills, strategies, attack patterns and lessons. A skill's exact id gives its tested C++ template."""

    query: Name = Field(description="A few words, or an item's id.")
    namespace: Literal["plan", "solve", "oracle", "hack"] | None = optional("Search only this network.")


class JobArguments(Arguments):
    """Wait for a call that returned a `job_id`, or cancel it.

    It waits up to 45 s, then returns that call's own result with `state` `done`, or its progress.
    """

    job_id: Name = Field(description="From the call that is still running.")
    cancel: bool | None = optional("True stops the work. Finished steps stay saved.")
