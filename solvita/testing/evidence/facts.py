"""The pool of facts about one problem: its inputs, and what each program did on them.

Facts are stored with the attempt, so fields are only added. Texts are named by their digests. A program is named by
`TestSetup.program_id`, so a changed header, flag or limit makes another program, about which nothing is known yet.
"""

from collections import Counter
from collections.abc import Set
from typing import Literal, Self

from pydantic import BaseModel

from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.inputs.spec.model import Extents
from solvita.judge import TestResult
from solvita.judge.coverage import LineCoverage
from solvita.testing.kit import Flaw

Trust = Literal[
    "official",
    "trusted reference",
    "two witnesses",
    "checker",
    "confirmed reference",
    "one witness",
    "no answer needed",
]
"""Who answered an input. trust.py says when each is earned."""
Route = Literal["semantic", "stress", "anti-hash"]
TestGroup = Literal["sample", "added", "hack", "suite", "edge"]
"""Why an input is kept, weightiest first. An `edge` input went furthest in some size, value or answer."""
_WEIGHT: dict[TestGroup, int] = {"sample": 4, "added": 3, "hack": 3, "suite": 2, "edge": 1}


class InputRecipe(Record):
    """How to make an input again, should the cache lose it."""

    maker: str
    """The digest of the spec's text, or of the generator's source as JSON."""
    by_generator: bool = False
    family: str
    """For a generator, the size that it was asked for."""
    seed: int = 0
    pack: int = 1
    skip: int = 0
    index: int = 0


class RunFact(Record):
    ending: Verdict = Verdict.AC
    """AC means only that it ended properly. A reference that found the input too big has TLE."""
    output: str = ""
    kinds: tuple[str, ...] = ()
    """Of the output, such as `yes`, `-1` or `a list`."""
    cpu_ms: int = 0
    memory_kb: int = 0
    message: str = ""
    stopped: bool = False
    """Whether it had to be stopped, well past a limit."""
    repeated: bool = False
    """Whether this is a second look: with the machine to itself, or for a reference with more time."""

    @property
    def ok(self) -> bool:
        return self.ending == Verdict.AC


class GivenAnswer(Record):
    """An answer that did not come from running the kit's references."""

    output: str | None
    trust: Trust
    rests_on: str = ""
    """The reference or the kit that it stands and falls with; empty if it stands alone."""
    carried_over: bool = False
    """From a store of format 1, which did not say who ran. It serves until the references are next asked."""


class Suspicion(Record):
    """Something against a program that no answer or limit shows."""

    reason: Literal["sanitizer", "self-check", "unsteady"]
    doubt: str
    result: TestResult


class Discovery(Record):
    """How a hack came upon a failing input."""

    attack: str
    route: Route
    label: str
    seconds: float


class InputFacts(BaseModel):
    """Once it is in a pool it never changes: change a copy."""

    text: str
    name: str = ""
    group: TestGroup = "edge"
    family: str = ""
    length: int = 0
    lines: int = 0
    recipe: InputRecipe | None = None
    validated_by: str = ""
    """The spec and validator that gave `refusal` and `extents`."""
    refusal: str = ""
    extents: Extents = {}
    given: GivenAnswer | None = None
    runs: dict[str, RunFact] = {}
    """By program, like the dictionaries below. References are programs too."""
    failures: dict[str, TestResult] = {}
    """The texts of a failure that was worth showing, by `RunOutcome.failure_key`."""
    suspicions: dict[str, Suspicion] = {}
    discoveries: dict[str, Discovery] = {}
    rulings: dict[str, Verdict] = {}
    """What the checker or the comparison said of an output beside an answer, by `TestSetup.ruling_key`."""

    @property
    def number(self) -> int:
        digits = self.name.rpartition(" ")[2]
        return int(digits) if digits.isdecimal() else 0

    def copied(self) -> Self:
        return self.model_copy(update={name: dict(getattr(self, name)) for name in _BY_KEY})

    def beside(self, older: "InputFacts", *, placed: bool) -> Self:
        """With whatever others have learned about the input meanwhile. `placed`: this one's group or name is news."""
        both: dict[str, object] = {name: getattr(older, name) | getattr(self, name) for name in _BY_KEY}
        renumbered = self.group == older.group == "suite"
        if not (placed and (renumbered or _WEIGHT[self.group] > _WEIGHT[older.group])):
            both |= {"group": older.group, "name": older.name}
        if older.given and not self.given and not older.given.carried_over:
            both["given"] = older.given
        if older.given and older.given.trust == "official" and not (self.given and self.given.trust == "official"):
            both["given"] = older.given
        return self.model_copy(update=both)

    def join(self, group: TestGroup) -> None:
        """An input is kept for its weightiest reason. It is numbered when it enters the pool."""
        if _WEIGHT[group] > _WEIGHT[self.group]:
            self.group, self.name = group, ""


_BY_KEY = ("runs", "failures", "suspicions", "discoveries", "rulings")


class Refusals(Record):
    by: Literal["the spec", "the validator"]
    why: str
    """The first such input's reason."""
    count: int


class AttackTally(BaseModel):
    """The count for one attack."""

    attack: str
    route: Route
    inputs: int = 0
    valid: int = 0
    checked: int = 0
    """Valid inputs whose answer was judged."""
    severities: list[float] = []
    """One for each breaking input."""
    refusal: str = ""
    """Why the first invalid input was refused."""


class HackTally(Record):
    """A hack runs thousands of inputs. Those that failed or went furthest join the pool; the rest are only counted."""

    validated_by: str
    references: tuple[str, ...] = ()
    rules: str = ""
    tried: tuple[AttackTally, ...] = ()
    kinds: dict[str, int] = {}
    refusals: dict[str, Refusals] = {}
    skipped: tuple[str, ...] = ()
    """The attacks that have not had their turn."""
    exhausted: tuple[str, ...] = ()
    """The attacks that ran out of inputs, or had none."""
    slowest_ms: int = 0
    seconds: float = 0
    notes: tuple[str, ...] = ()

    def plus(self, later: "HackTally") -> "HackTally":
        tried = {each.attack: each for each in self.tried}
        for new in later.tried:
            old = tried.get(new.attack)
            if old and new.attack != KNOWN_TESTS:
                sums = {name: getattr(old, name) + getattr(new, name) for name in ("inputs", "valid", "checked")}
                new = new.model_copy(update=sums)
            tried[new.attack] = new
        both = {
            "tried": tuple(tried.values()),
            "exhausted": tuple(dict.fromkeys([*self.exhausted, *later.exhausted])),
            "kinds": dict(Counter(self.kinds) + Counter(later.kinds)),
            "refusals": added_refusals(self.refusals, later.refusals),
            "slowest_ms": max(self.slowest_ms, later.slowest_ms),
            "seconds": round(self.seconds + later.seconds, 2),
        }
        return later.model_copy(update=both)


KNOWN_TESTS = "known tests"
"""The attack that looks again at the pool's own inputs."""


def added_refusals(one: dict[str, Refusals], other: dict[str, Refusals]) -> dict[str, Refusals]:
    total = dict(one)
    for key, each in other.items():
        total[key] = total[key].model_copy(update={"count": total[key].count + each.count}) if key in total else each
    return total


class SuiteDraw(Record):
    """The last time that inputs were drawn for a suite."""

    makers: str
    """The spec, validator and generator that it was drawn from."""
    kit: str
    wanted: int
    gate: float
    whole: bool = False
    """Whether they are all the inputs that there are."""
    refusals: dict[str, Refusals] = {}
    flaws: tuple[Flaw, ...] = ()
    """Of the parts that were offered for that kit."""


class Pool(Record):
    inputs: dict[str, InputFacts] = {}
    """By the digest of the text. A sample's key covers its answer too."""
    compile_errors: dict[str, str] = {}
    coverage: dict[str, LineCoverage] = {}
    hacks: dict[str, tuple[HackTally, ...]] = {}
    judges_alone: dict[str, bool] = {}
    """For each checker, whether it was shown to need no expected answer."""
    suite: SuiteDraw | None = None

    def __deepcopy__(self, memo: object = None) -> Self:
        return self  # it is large, and never changes

    def plus(self, news: "Pool", placed: Set[str], dropped: Set[str] = frozenset()) -> "Pool":
        """With `news` added. Only `placed` inputs may enter or change their group, and `dropped` ones leave."""
        inputs = {
            key: facts for key, facts in self.inputs.items() if key not in dropped or facts.group in ("added", "hack")
        }
        for key, facts in news.inputs.items():
            if key in inputs:
                inputs[key] = facts.beside(inputs[key], placed=key in placed)
            elif key in placed:
                inputs[key] = facts.copied()
        for facts in (inputs[key] for key in news.inputs if key in inputs and not inputs[key].name):
            # Counterexamples and added tests share one run of numbers.
            peers = [each for each in inputs.values() if _WEIGHT[each.group] == _WEIGHT[facts.group]]
            facts.name = f"{facts.group} {max(each.number for each in peers) + 1}"
        hacks = dict(self.hacks)
        for program, tallies in news.hacks.items():
            for tally in tallies:
                hacks[program] = _with_tally(hacks.get(program, ()), tally)
        compile_errors = {
            program: text for program, text in (self.compile_errors | news.compile_errors).items() if text
        }
        return Pool.model_construct(
            inputs=inputs,
            compile_errors=compile_errors,
            coverage=self.coverage | news.coverage,
            hacks=hacks,
            judges_alone=self.judges_alone | news.judges_alone,
            suite=news.suite or self.suite,
        )


def _with_tally(earlier: tuple[HackTally, ...], new: HackTally) -> tuple[HackTally, ...]:
    def conditions(tally: HackTally) -> object:
        return tally.validated_by, tally.references, tally.rules

    alike = [each for each in earlier if conditions(each) == conditions(new)]
    others = [each for each in earlier if conditions(each) != conditions(new)]
    return (*others, alike[0].plus(new) if alike else new)
