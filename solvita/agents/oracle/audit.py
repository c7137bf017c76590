"""The Oracle's account of what keeps each promise, and how much of it can be believed."""

import re
from collections.abc import Sequence

from solvita.core.record import Record
from solvita.inputs.kept_promises import could_keep
from solvita.problem.wording.promises import Promise
from solvita.problem.wording.sentences import letters, plain

_NO_RESTRICTION = re.compile(r"no[ _]restriction|not a (?:restriction|promise)|(?:nothing|none) (?:is )?needed")
_DENIAL = re.compile(r"\b(?:no|not|nothing|none|neither|without)\b|n't")
_FILLERS = {"it", "is", "are", "the", "a", "an", "of", "that", "all", "guaranteed", "there", "and", "in", "to"}
_LEAST_SHARED_WORDS = 0.7


class Claim(Record):
    sentence: int | str | None = None
    """The promise's number in the prompt."""
    promise: str | None = None
    """Its words, where it has no number."""
    kept_by: str | None = None
    """`spec`, `validator` or `no restriction`. Saved transcripts have free text here, which may quote the line."""
    line: str | tuple[str, ...] | None = None


class Audit(Record):
    promises: list[Claim]


def confirmed(audit: Audit, found: Sequence[Promise], spec: str | None, *, has_validator: bool) -> tuple[str, ...]:
    """The sentences of which the audit says something that can be true. It confirms none that it does not name."""

    def believable(claim: Claim, promise: Promise) -> bool:
        keeper = (claim.kept_by or "").lower()
        if _NO_RESTRICTION.search(keeper):
            return not promise.certain
        if "validator" in keeper and has_validator and not _DENIAL.search(keeper.split("validator")[0]):
            return True
        quote = "\n".join(claim.line) if isinstance(claim.line, tuple) else claim.line or claim.kept_by or ""
        return bool(spec and could_keep(spec, quote, promise))

    kept = {promise for claim in audit.promises for promise in _meant(claim, found) if believable(claim, promise)}
    return tuple(promise.text for promise in found if promise in kept)


def _meant(claim: Claim, found: Sequence[Promise]) -> list[Promise]:
    written = str(claim.promise if claim.sentence is None else claim.sentence)
    if number := re.fullmatch(r"\W{0,2}([0-9]{1,6})\W{0,2}", written):
        return [promise for place, promise in enumerate(found, 1) if place == int(number[1]) and "-" not in written]
    if not (claim.promise or claim.sentence) or not (words := _words(written)):
        return []
    if whole := [promise for promise in found if letters(promise.text) in letters(written)]:
        return whole
    # A part or a paraphrase stands for a sentence only if no other fits as well.
    shared = {promise: len(words & _words(promise.text)) / len(words) for promise in found}
    best = [promise for promise in found if shared[promise] == max(shared.values()) >= _LEAST_SHARED_WORDS]
    return best if len(best) == 1 else []


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", plain(text))) - _FILLERS
