"""From a statement to a spec: read the sentences, write each reading, and take the first that fits the samples."""

from collections.abc import Iterator

import solvita.inputs.drafting.rules  # noqa: F401 (importing it adds the rules)
from solvita.core.record import Record
from solvita.inputs.drafting.format_block import read_blocks, split_blocks
from solvita.inputs.drafting.outline import Outline
from solvita.inputs.drafting.reader import MOST_FACTS, MOST_VALUES, Reader
from solvita.inputs.drafting.story import story_of
from solvita.inputs.drafting.text.sentences import Sentence, sentences_of
from solvita.inputs.drafting.writing.choices import readings
from solvita.inputs.drafting.writing.spec_text import WrittenSpec, write
from solvita.inputs.generation.families import attempts
from solvita.inputs.generation.randomness import Rng
from solvita.inputs.generation.value_sources import GenerationPlan
from solvita.inputs.kept_promises import plainly_keeps
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import SpecError
from solvita.problem.model import Problem
from solvita.problem.wording.promises import promises
from solvita.problem.wording.sections import section_text
from solvita.problem.wording.sentences import letters

_MOST_READINGS, _MOST_PROMISES = 24, 12


class DraftedSpec(Record):
    spec: str | None
    """It parses, accepts every sample and can generate. None if no reading of the statement does."""
    unread: tuple[str, ...]
    """The sentences that may constrain the input, and that the spec may not enforce."""
    partial: str = ""
    """When there is no spec: what could be read, with the gaps marked, as a start for the user."""


def draft_spec(problem: Problem) -> DraftedSpec:
    """Never raises. An interactive problem gets no draft."""
    if problem.judging.interactive:
        return DraftedSpec(spec=None, unread=())
    try:
        return best_reading(problem)
    except Exception as error:
        # A draft is a convenience, so a fault in a rule must not stop the work on a problem. It is shown instead.
        return DraftedSpec(spec=None, unread=(), partial=f"# The drafter failed on this statement: {error!r}\n")


def best_reading(problem: Problem) -> DraftedSpec:
    outline, sentences = read(problem.statement)
    if len(outline.values) > MOST_VALUES or len(outline.facts) > MOST_FACTS or len(outline.lines) > MOST_VALUES:
        return DraftedSpec(spec=None, unread=(), partial="# The description of the input is too long to draft from.\n")
    story = story_of(problem)
    likeliest: tuple[WrittenSpec, str] | None = None
    for choices in readings(_MOST_READINGS):
        written = write(outline, story, choices)
        if not (fault := _fault(written, problem)):
            return DraftedSpec(spec=written.text, unread=_unread(problem, outline, sentences, written))
        likeliest = likeliest or (written, fault)
    assert likeliest
    written, fault = likeliest
    partial = f"# {fault}\n{written.text}" if written.text else ""
    return DraftedSpec(spec=None, unread=_unread(problem, outline, sentences, written), partial=partial)


def read(statement: str) -> tuple[Outline, list[Sentence]]:
    blocks, prose = split_blocks(section_text(statement, "input"))
    constraints = sentences_of(section_text(statement, "constraints"), statement)
    sentences = sentences_of(prose, statement) + constraints
    reader = Reader(Outline(), sentences)
    read_blocks(reader, blocks)
    for sentence in sentences:
        reader.layout_known = reader.layout_known or (bool(constraints) and sentence is constraints[0])
        reader.read(sentence)
    reader.layout_known = True
    outline = reader.outline
    own = {letters(each.text) for each in sentences}
    elsewhere = [each.text for each in promises(statement) if letters(each.text) not in own]
    for sentence in (each for text in elsewhere[:_MOST_PROMISES] for each in sentences_of(text, statement)):
        # A sentence of the story counts only if all of it is understood.
        reader.outline, reader.subject = outline.copy(), []
        reader.read(sentence)
        understood = reader.restricts and not reader.explains and sentence not in reader.outline.unread
        if understood and len(reader.outline.values) == len(outline.values):
            outline = reader.outline
    return outline, sentences


def _fault(written: WrittenSpec, problem: Problem) -> str | None:
    """Why this reading cannot be offered."""
    if written.has_gaps:
        return "Fill in each ?, which the statement was not seen to give."
    try:
        spec = Spec.parse(written.text)
    except SpecError as error:
        return f"This does not parse yet: {' '.join(str(error).split())}"
    for sample in problem.samples:
        if refusal := spec.check(sample.input):
            return f"Sample {sample.name} does not fit this yet: {' '.join(refusal.split())}"
    rng = Rng("draft")
    plans = (GenerationPlan(3, reach=10), GenerationPlan(6, reach=None), GenerationPlan(10, reach=100))
    if not any(attempt.built for plan in plans for attempt in attempts(spec.parsed, plan, rng)):
        return "No input could be generated from this yet."
    return None


def _unread(problem: Problem, outline: Outline, sentences: list[Sentence], written: WrittenSpec) -> tuple[str, ...]:
    doubted = dict.fromkeys([*outline.unread, *written.unread])
    texts = [each.text for each in dict.fromkeys([*sentences, *doubted]) if each in doubted]
    return tuple(dict.fromkeys([*texts, *_unkept_promises(problem, outline, written, texts)]))


def _unkept_promises(problem: Problem, outline: Outline, written: WrittenSpec, listed: list[str]) -> Iterator[str]:
    # A sentence that declares values has bounds, which says nothing of the promise in it.
    enforced = {fact.sentence for fact in outline.facts} - {value.sentence for value in outline.values}
    enforced |= {sentence for value in outline.values for sentence in value.traits.values()}
    enforced |= {sentence for asked in outline.graph.values() for sentence in asked}
    enforced |= {line.distinct for line in outline.lines if line.distinct}
    settled = {letters(text) for text in (*listed, *(each.text for each in enforced))}
    for promise in promises(problem.statement):
        if letters(promise.text) not in settled and not plainly_keeps(written.text, promise):
            yield promise.text
