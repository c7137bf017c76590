"""The parts that a problem is tested with, and who wrote each."""

import hashlib
import json
from typing import Literal, Self, get_args

from solvita.core.record import Record
from solvita.languages import Source
from solvita.problem.model import Problem

Part = Literal["spec", "validator", "generator", "checker", "interactor", "reference", "witness"]
PartAuthor = Literal["person", "oracle", "assistant", "draft"]
"""A person's artifact is taken at its word. The Oracle's was written apart; an assistant's may not have been.
A `draft` is a spec that was read from the statement with no model."""


class Flaw(Record):
    part: Part
    message: str
    crashed: bool = False

    def __str__(self) -> str:
        return f"The {self.part} {self.message}"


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
    unread: tuple[str, ...] = ()
    """Sentences that this spec may not enforce, as the drafter found. They are confirmed as promises are."""

    @property
    def digest(self) -> str:
        # Without defaults, so that a field added in a later release does not make stored evidence stale.
        parts = self.model_dump(exclude={"promises_checked", "promises_kept", "unread"}, exclude_defaults=True)
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:12]

    @property
    def parts(self) -> dict[str, str | Source]:
        return {name: part for name in get_args(Part) if (part := getattr(self, name))}

    @property
    def usable_generator(self) -> Source | None:
        """If its inputs can be checked, or are a person's and need not be."""
        return self.generator if self.spec or self.validator or self.by_person("generator") else None

    @property
    def spec_is_drafted(self) -> bool:
        return self.origins.get("spec") == "draft"

    def by_person(self, part: Part) -> bool:
        return self.origins.get(part) == "person"

    def with_parts(self, origin: PartAuthor, **parts: str | Source | None) -> Self:
        """A copy with the parts that are not None replaced."""
        given = {name: part for name, part in parts.items() if part is not None}
        changed = any(given.get(name, getattr(self, name)) != getattr(self, name) for name in ("spec", "validator"))
        origins = dict[str, PartAuthor](self.origins.items()) | dict.fromkeys(given, origin)
        kit = self.model_copy(update={**given, "origins": origins})
        if kit.spec != self.spec:
            kit = kit.model_copy(update={"unread": ()})
        return kit.unaudited() if changed else kit

    def unaudited(self) -> Self:
        """For when the statement, the spec or the validator has changed."""
        return self.model_copy(update={"promises_checked": False, "promises_kept": ()})

    def without(self, *parts: Part) -> Self:
        origins = {part: origin for part, origin in self.origins.items() if part not in parts}
        return self.model_copy(update={**dict.fromkeys(parts), "origins": origins})

    def applied_to(self, problem: Problem) -> Problem:
        """The problem, judged with this checker or interactor unless it has its own."""
        rules = problem.judging
        # A model's checker could only loosen the judging of a problem that has one answer.
        allowed = self.checker if rules.several_answers and not (rules.interactive or self.interactor) else None
        checker = self.checker if self.by_person("checker") else rules.checker or allowed
        interactor = self.interactor if self.by_person("interactor") else rules.interactor or self.interactor
        if interactor and not (rules.interactor or self.by_person("interactor")):
            checker = None  # A model's interactor judges alone.
        update = {"checker": checker, "interactor": interactor, "interactive": rules.interactive or bool(interactor)}
        return problem.model_copy(update={"judging": rules.model_copy(update=update)})
