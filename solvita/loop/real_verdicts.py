"""The real judge's verdict, given to exactly the advice that was used."""

from collections.abc import Sequence
from typing import Literal

from solvita.core.errors import BadInput
from solvita.core.events import Event, emit, listening
from solvita.core.record import Record
from solvita.core.result_names import Verdict
from solvita.knowledge import Recorded
from solvita.languages import Source, with_library_files
from solvita.loop import rewards
from solvita.loop.attempt import Attempt, Candidate
from solvita.loop.events import Learned
from solvita.loop.session import Session
from solvita.loop.steps.oracle_examines import add_test
from solvita.problem.model import Test

MISSED = -0.5


class OutcomeReceipt(Record):
    status: Literal["new", "repeat", "correction"]
    verdict: Verdict
    previous: Verdict | None
    program: str | None
    """The digest of the program that it belongs to; None if that is unclear, and then nothing is rewarded."""
    learned: tuple[str, ...]


async def record(
    session: Session,
    verdict: Verdict,
    source: Source | None = None,
    *,
    submission: str | None = None,
    tags: Sequence[str] = (),
    failing_test: Test | None = None,
    lesson: str = "",
    unclear: bool = False,
) -> OutcomeReceipt:
    """The verdict belongs to `source`, else to its submission's program, else to the current one unless `unclear`."""
    knowledge, problem, learned = session.knowledge, session.problem, list[str]()
    tags = [tag.strip().lower() for tag in tags]
    if unknown := [tag for tag in tags if tag not in knowledge.vocabulary().coarse]:
        raise BadInput(
            f"Unknown tags: {', '.join(unknown)}. Use Codeforces' own: {', '.join(knowledge.vocabulary().coarse)}."
        )

    source = source and with_library_files(source, session.settings.judge)

    def note(event: Event) -> None:
        if isinstance(event, Learned):
            learned.append(f"{event.agent}: {event.message}")

    with listening(note):
        with session.edit() as attempt:
            if source and not attempt.find(source.digest):
                attempt.add(Candidate(source=source, origin="given", kept=True))
            submitted = [each for each in knowledge.outcomes(session.id) if submission in each.submissions]
            meant = submitted[0].program if submitted else None if unclear else attempt.current
            recorded = knowledge.record_outcome(session.id, source.digest if source else meant, submission, verdict)
            new_tags = bool(tags) and tags != attempt.true_tags
            if new_tags:
                attempt.true_tags = tags
                knowledge.learn_tags(f"tags/{session.id}", problem.statement, tags)
                emit(Learned(f"the statement's words go with {', '.join(tags)}", "planner"))
            if recorded.status != "repeat" or new_tags:
                _teach(session, attempt, recorded)
            if lesson.strip():
                known_tags = attempt.true_tags or (attempt.plan.tags if attempt.plan else ())
                knowledge.add_item(f"lesson/{recorded.key}", "solve", lesson.strip(), tags=known_tags, problem=problem)
                emit(Learned("the lesson is kept for similar problems", "solver"))
        if failing_test:
            kept = await add_test(session, failing_test)
            emit(Learned(f"the failing input is kept as the test `{kept.name}`", "oracle"))
    outcome = recorded.outcome
    return OutcomeReceipt(
        status=recorded.status,
        verdict=outcome.verdict,
        previous=recorded.previous,
        program=outcome.program,
        learned=tuple(learned),
    )


def _teach(session: Session, attempt: Attempt, recorded: Recorded) -> None:
    knowledge, verdict = session.knowledge, recorded.outcome.verdict
    knowledge.retract(recorded.key)
    verdicts = {each.program: each.verdict for each in knowledge.outcomes(session.id)}
    verdicts[recorded.outcome.program] = verdict
    for each in attempt.candidates:
        each.outcome = verdicts.get(each.digest)
    if not (candidate := attempt.find(recorded.outcome.program)) or verdict == Verdict.JUDGE_ERROR:
        return
    knowledge.retract(f"own/{attempt.id}")
    attempt.concluded, candidate.disowned = "", False
    rewards.teach_program(session, attempt, candidate, recorded.key, 1 if verdict == Verdict.AC else -1)
    rewards.take_back_what_was_refuted(session, attempt)
    rewards.teach_oracle(session, attempt)
    if verdict not in (Verdict.AC, Verdict.CE) and candidate.hack and candidate.hack.result == "survived":
        aimed = knowledge.used(candidate.hack_advice, "\n".join(candidate.hypotheses))
        knowledge.reward(f"{recorded.key}/missed", aimed, MISSED)
        tried = [f"hack/attack-{each.attack}" for each in candidate.hack.tried]
        knowledge.reward(f"{recorded.key}/missed-by", candidate.attack_order, MISSED / 2, only=tried)
        emit(Learned(f"the attacks that missed this {verdict} are marked down", "hacker"))
