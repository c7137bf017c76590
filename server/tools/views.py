"""The library's records, cut down to what a model needs."""

from collections.abc import Sequence
from typing import TypedDict

from solvita.core.result_names import Status, Verdict
from solvita.core.text import shorten
from solvita.knowledge import Advice, Item
from solvita.loop import Candidate, Session, Suite
from solvita.loop.attempt import Approach
from solvita.problem.model import sample_name
from solvita.testing.evidence.reach import Reach
from solvita.testing.evidence.results import Failure

from .. import results, uris

"""Below this similarity, two statements share only the words that all statements do."""
ONE_AUTHOR = (
    "A reference by the solution's own author catches slips, but proves little about a misread statement, which "
    "they would share. For a second witness, have a fresh context, another model or the user write one from the "
    "statement alone, and give it to `certify` as `witness`. Tell the user who wrote the references."
)


class StatusFields(TypedDict, total=False):
    program: str
    status: Status
    evidence: list[str]
    gaps: list[str]
    caution: str | None
    headline: str | None
    reach: results.ShownReach | None


def standing(session: Session, candidate: Candidate | None) -> StatusFields:
    if not candidate:
        return {}
    found = session.standing(candidate.digest)
    evidence = [line for line in found.evidence if line not in found.gaps]
    shown = StatusFields(program=candidate.digest, status=found.status, evidence=evidence, gaps=list(found.gaps))
    if found.status == "passed":
        shown["headline"] = found.headline
    if candidate.hack:
        shown["reach"] = reach(found.reach, found.evidence)
    return shown | {"caution": caution(session) if found.status == "passed" else None}


def reach(found: Reach, already_said: Sequence[str] = ()) -> results.ShownReach | None:
    shortfalls = [text for text in map(str, found.shortfalls) if text not in already_said]
    return results.ShownReach(**found.described(), shortfalls=shortfalls) if found.described() else None


def dispute(suite: Suite | None) -> results.ShownDispute | None:
    found = suite.dispute if suite else None
    if not found:
        return None
    return results.ShownDispute(input=found.input, reference=found.outputs[0], witness=found.outputs[1])


def caution(session: Session) -> str | None:
    origins = session.attempt.kit.origins
    return ONE_AUTHOR if {origins.get("reference"), origins.get("witness")} - {None} == {"assistant"} else None


def advice(given: Advice) -> list[results.ShownAdvice]:
    return [results.ShownAdvice(id=item.id, summary=item.summary, detail=detail(item)) for item in given.items]


def detail(item: Item) -> str:
    trigger = item.payload.get("trigger")
    return f"Try: {trigger} {item.detail}" if trigger else item.detail


def skills(session: Session, approach: Approach) -> list[results.ShownSkill]:
    chosen = filter(None, map(session.knowledge.skill, approach.choice.skills if approach.choice else ()))
    return [results.ShownSkill(id=skill.id, summary=skill.summary, uri=uris.SKILL.at(skill.id)) for skill in chosen]


def similar_problems(session: Session) -> list[results.SimilarProblem]:
    return [
        results.SimilarProblem(
            title=each.title,
            similarity=round(each.similarity, 2),
            tags=list(each.tags),
            excerpt=f"{each.excerpt[:160]}…" if len(each.excerpt) > 160 else each.excerpt,
            analyses=list(dict.fromkeys(analysis.summary for analysis in each.analyses)),
            contrasts=[
                results.ShownContrast(
                    mistake=one.parting, wrong=shorten(one.wrong, 400), right=shorten(one.right or "", 400)
                )
                for one in each.contrasts
            ],
            lessons=[lesson.summary for lesson in each.lessons],
        )
        for each in session.precedents()
    ]


def failure(session: Session, found: Failure, *, local: bool) -> results.ShownFailure:
    result = found.result
    shown = results.ShownFailure(
        test=result.name,
        verdict=None if result.verdict == Verdict.AC else result.verdict,
        trust=found.trust,
        doubt=found.doubt,
        finding=str(result.finding or ""),
        **result.model_dump(
            include={"message", "input", "expected", "output", "stderr", "transcript", "other_input", "other_output"}
        ),
    )
    stored = any(facts.name == result.name for facts in session.attempt.evidence.inputs.values())
    if stored or result.name in map(sample_name, session.problem.samples):
        shown.input_uri = uris.INPUT.at(session.id, uris.slug(result.name))
        shown.input_path = str(session.export_test(result.name)) if local and found.kind == "hack" else None
    return shown


def failure_of(session: Session, candidate: Candidate | None, *, local: bool) -> results.ShownFailure | None:
    found = candidate and session.attempt.failure_of(candidate)
    return failure(session, found, local=local) if found else None
