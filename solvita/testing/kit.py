"""The artifacts that a problem is tested with, and how far each is believed."""

import hashlib
import json
import re
from typing import Literal, Self, get_args

from solvita.core.record import Record
from solvita.languages import LANGUAGES, Source
from solvita.problem.model import Problem

Trust = Literal["official", "trusted reference", "checker", "two witnesses", "one witness", "no answer needed"]
"""What a test's verdict rests on. A crash, or a limit that is passed, needs no answer."""
Part = Literal["spec", "validator", "generator", "checker", "interactor", "reference", "witness"]
PartAuthor = Literal["person", "oracle", "assistant"]
"""A person's artifact is taken at its word. The Oracle's was written apart; an assistant's may not have been."""

_FIXED_WORDS = re.compile(
    r"int|long|double|float|short|char|bool|unsigned|if|else|for|while|break|continue|and|or|not|true|false|True|False"
    r"|min|max|floor|ceil|round|greater|less|set|multiset|lower_bound|upper_bound|front|back|any|all"
)


def trusted(trust: Trust) -> bool:
    return trust != "one witness"


class Kit(Record):
    spec: str | None = None
    validator: Source | None = None
    """Reads an input, and exits 0 if it is valid."""
    generator: Source | None = None
    """Takes a seed and `small`, `medium` or `large`, and prints an input."""
    checker: Source | None = None
    interactor: Source | None = None
    reference: Source | None = None
    witness: Source | None = None
    origins: dict[Part, PartAuthor] = {}
    promises_checked: bool = False
    """Whether an assistant has said that the spec and validator keep all the statement's promises."""
    promises_kept: tuple[str, ...] = ()
    """The promises that the Oracle's audit accounted for, one by one."""

    @property
    def digest(self) -> str:
        # Without defaults, so that a field added in a later release does not make stored evidence stale.
        parts = self.model_dump(exclude={"promises_checked", "promises_kept"}, exclude_defaults=True)
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:12]

    @property
    def parts(self) -> dict[str, str | Source]:
        return {name: part for name in get_args(Part) if (part := getattr(self, name))}

    def by_person(self, part: Part) -> bool:
        return self.origins.get(part) == "person"

    def with_parts(self, origin: PartAuthor, **parts: str | Source | None) -> Self:
        """A copy with the parts that are not None replaced."""
        given = {name: part for name, part in parts.items() if part is not None}
        changed = any(given.get(name, getattr(self, name)) != getattr(self, name) for name in ("spec", "validator"))
        origins = dict[str, PartAuthor](self.origins.items()) | dict.fromkeys(given, origin)
        kit = self.model_copy(update={**given, "origins": origins})
        return kit.unaudited() if changed else kit

    def unaudited(self) -> Self:
        """For when the statement, the spec or the validator has changed."""
        return self.model_copy(update={"promises_checked": False, "promises_kept": ()})

    def without(self, *parts: Part) -> Self:
        origins = {part: origin for part, origin in self.origins.items() if part not in parts}
        return self.model_copy(update={**dict.fromkeys(parts), "origins": origins})

    def copies_of(self, candidate: Source) -> list[Part]:
        """A copy of the program under test is no witness for it."""

        def is_copy(part: Part, program: Source | None) -> bool:
            if not program or self.origins.get(part) == "oracle":
                return False
            return program.digest == candidate.digest if self.by_person(part) else same_program(program, candidate)

        parts: dict[Part, Source | None] = {"reference": self.reference, "witness": self.witness}
        return [part for part, program in parts.items() if is_copy(part, program)]

    def applied_to(self, problem: Problem) -> Problem:
        """The problem, judged with this checker or interactor unless it has its own."""
        rules = problem.judging
        checker = self.checker if self.by_person("checker") else rules.checker or self.checker
        interactor = self.interactor if self.by_person("interactor") else rules.interactor or self.interactor
        update = {"checker": checker, "interactor": interactor, "interactive": rules.interactive or bool(interactor)}
        return problem.model_copy(update={"judging": rules.model_copy(update=update)})


def same_program(one: Source, other: Source) -> bool:
    """Whether they differ only in layout, comments and the names of things."""
    return one.language == other.language and _skeleton(one) == _skeleton(other)


def _skeleton(source: Source) -> list[str | int]:
    names: dict[str, int] = {}
    skeleton: list[str | int] = []
    for token in LANGUAGES[source.language].tokens(source.code):
        is_name = token.isidentifier() and not _FIXED_WORDS.fullmatch(token)
        skeleton.append(names.setdefault(token, len(names)) if is_name else token)
    return skeleton
