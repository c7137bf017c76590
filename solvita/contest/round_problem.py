"""One problem of a round: its folder, its running work, and all that the user can ask for."""

import asyncio
import contextvars
import time
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import TypeAdapter

from solvita import loop
from solvita.contest import jobs
from solvita.contest.activity import Activity, Note, Tone
from solvita.contest.folders import ProblemFolder, modified_times
from solvita.contest.model_switch import ModelSwitch
from solvita.contest.state import CopyOrSave, JobName, RoundEntry
from solvita.contest.submission_matching import maybe_submitted
from solvita.contest.views import FROM_ANOTHER_COMMAND, ProblemView, summary_line, view_of
from solvita.core.errors import BadInput, SolvitaError
from solvita.core.events import Event, listening
from solvita.core.result_names import Verdict
from solvita.core.text import shorten
from solvita.judge import TestResult
from solvita.llm import ModelOff
from solvita.loop.app import Solvita
from solvita.loop.session import Session
from solvita.loop.steps.solver_examines import judged
from solvita.problem import Test

SessionTask = Callable[[Session], Awaitable[object]]
_NOTES = TypeAdapter(tuple[Note, ...])
_SAVES_KEPT = 100
_REPORT_SECONDS = 120


@dataclass(frozen=True)
class RoundServices:
    """What a problem needs of the round that it is in."""

    app: Solvita
    folder: Path
    switch: ModelSwitch
    save: Callable[[], None]
    announce: Callable[[str, Tone], None]
    log_bug: Callable[[Exception], str]
    position_of: Callable[[str], int]
    """A problem's place in the round, from 1, by its id; 0 once it has been taken out."""


class RoundProblem:
    """One job runs at a time. Testing the user's latest save runs beside it."""

    def __init__(self, round: RoundServices, entry: RoundEntry) -> None:
        self._round, self.app, self.entry = round, round.app, entry
        self.folder = ProblemFolder(round.folder / entry.folder, self.app.settings.judge)
        self._reader = self.app.session(entry.id)
        self._notes_key = f"notes {entry.id}"
        self.activity = Activity(_NOTES.validate_python(self.app.knowledge.get_state(self._notes_key) or ()))
        self._notes_saved = self.activity.notes
        self._seen = dict(entry.tested)
        self._included: dict[Path, int] = {}
        """The files that the user's latest save uses, and when each was modified."""
        if entry.own and entry.own_file:
            with suppress(BadInput):  # the next save will say what is wrong
                self._included = self.folder.read(entry.own_file)[1]
        self._job: asyncio.Task[None] | None = None
        self._check: asyncio.Task[None] | None = None
        self.stale = False
        """Whether the attempt has changed since `view` was made."""
        self.view = view_of(self._reader, entry)

    @property
    def job(self) -> JobName | None:
        return self.entry.job if self._job and not self._job.done() else None

    @property
    def checking(self) -> bool:
        return bool(self._check and not self._check.done())

    @property
    def label(self) -> str:
        index = self.view.problem.index
        return index if index and len(index) <= 3 else str(self._round.position_of(self.entry.id))

    def refresh(self) -> None:
        self.stale = False
        before, self.view = self.view, view_of(self._reader, self.entry)
        self._tell_of_other_commands(before)
        if (notes := self.activity.notes) is not self._notes_saved:
            self.app.knowledge.set_state(self._notes_key, _NOTES.dump_python(notes, mode="json"))
            self._notes_saved = notes

    def _tell_of_other_commands(self, before: ProblemView) -> None:
        """They share the store, so they can change which program is the current one."""
        program = self.view.program()
        if not program or program.digest == before.attempt.current:
            return
        at_work = self.checking or (self._job and not self._job.done())
        if at_work and (program.name != FROM_ANOTHER_COMMAND or before.attempt.find(program.digest)):
            return
        text = f"Another command made program {program.number} the current one."
        if self.entry.own and program.digest not in self.entry.own:
            self.announce(f"{text} Save {self.entry.own_file} to go back to yours.", "warning")
        else:
            self.activity.say(text)

    def save(self) -> None:
        self._round.save()
        self.refresh()

    def announce(self, text: str, tone: Tone = "plain") -> None:
        self.activity.say(text, None, tone)
        self._round.announce(f"{self.label}: {text}", tone)
        self.stale = True

    def solve(self) -> None:
        self._require_model()
        self._start("solving", loop.solve)

    def repair(self, digest: str) -> None:
        self._require_model()
        self._start("repairing", lambda session: jobs.repair(session, digest), digest)

    def certify(self, digest: str | None = None) -> None:
        self._start("certifying", lambda session: jobs.certify(session, digest), digest)

    def hack(self, digest: str) -> None:
        self._start("hacking", lambda session: jobs.hack(session, digest), digest)

    def carry_on(self, digest: str) -> None:
        """After the real judge's rejection: repair it, or with no model look for the input that breaks it."""
        if self._session().has_model("solver"):
            self.repair(digest)
        else:
            self.hack(digest)

    async def cancel(self) -> None:
        job = self.job
        await self.halt()
        if job:
            self.activity.say(f"Cancelled {job}.", tone="quiet")
        self.entry.job = None
        self.save()

    async def halt(self) -> None:
        """Stop all work, and leave it marked as interrupted."""
        tasks = [task for task in (self._job, self._check) if task]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    def add_hint(self, hint: str) -> None:
        if not hint.strip():
            raise BadInput("The hint is empty. Say what the Solver should know.")
        loop.add_hint(self._session(), hint.strip())
        self.activity.say(f"Your hint: {hint.strip()}")
        self.refresh()

    async def add_test(self, given: str, answer: str) -> None:
        if not given.strip():
            raise BadInput("The input is empty. Type or paste it.")
        test = Test(name="", input=given.rstrip("\n") + "\n", output=answer.rstrip() + "\n" if answer.strip() else None)
        self.activity.say(f"Kept your test as {(await loop.add_test(self._session(), test)).name}.")
        await self._judge_again()

    async def set_spec(self, spec: str) -> None:
        for flaw in await loop.equip(self._session(), "person", spec=spec):
            if flaw.part == "spec":
                raise BadInput(str(flaw))
        self.activity.say("Your input spec fits the samples.")
        await self._judge_again()

    async def inspect(self, name: str, digest: str | None) -> TestResult:
        """A test's texts, with what this program prints for it. Only the smallest failure is stored in full."""
        session = self._session()
        test, program = session.find_test(name), self.view.program(digest)
        if program and (line := program.lines.get(name)):
            judge = session.lab.official_judge if line.group in ("sample", "added") else session.lab.judge
            if results := (await judge.judge(program.candidate.source, [test])).tests:
                return results[0].model_copy(update={"name": name})
        expected = test.output and shorten(test.output)
        return TestResult(name=name, verdict=Verdict.AC, checked=False, input=shorten(test.input), expected=expected)

    def test_input(self, name: str) -> str:
        return self._session().find_test(name).input

    def copied(self, digest: str) -> None:
        self._note_use("copied", digest)
        self.save()

    async def record(
        self, verdict: Verdict, digest: str | None, *, submission: str | None = None, tags: Sequence[str] = ()
    ) -> None:
        """With no `digest` the verdict is kept, and nothing is rewarded."""
        session = self._session()
        candidate = session.attempt.find(digest)
        source = candidate.source if candidate else None
        self.activity.say(
            f"Recorded {verdict}" + ("." if source else ", but nothing is learned without its program."), tone="quiet"
        )
        with listening(self.activity.hear):
            await loop.record(session, verdict, source, submission=submission, tags=tags, unclear=not source)
        self.refresh()

    async def identify_submission(self, submission: int, digest: str | None) -> None:
        """Say which program a submission was; None if it was none of them."""
        at, old = next((at, each) for at, each in enumerate(self.entry.submissions) if each.id == submission)
        self.entry.submissions[at] = old.model_copy(update={"program": digest, "asking": False})
        if digest and old.verdict and old.final:
            await self.record(old.verdict, digest, submission=str(submission))
        self.save()

    def create_files(self) -> None:
        self.entry.guest = False
        if path := self.folder.create_files(self.view.problem, self.app.settings.contest.template):
            self._written(path)
            self.entry.own_file = path.name
        self.save()

    def file_to_edit(self, digest: str | None) -> Path:
        """A program that is in none of the user's files gets a new one."""
        if not (candidate := self.view.attempt.find(digest)):
            self.create_files()
            files = self.folder.solutions()
            return self.folder.path / max(files, key=files.__getitem__)
        if path := self.folder.file_of(candidate.source):
            return path
        latest = next((each.program for each in reversed(self.entry.copies_and_saves) if each.kind == "saved"), None)
        if digest == latest and self.entry.own_file in self.folder.solutions():
            return self.folder.path / str(self.entry.own_file)
        path = self.folder.add_solution(candidate.source)
        self._written(path)
        self.save()
        return path

    def notice_saves(self) -> None:
        """Test the solution file that was saved last, if it or a file that it uses was. An earlier run is cancelled."""
        files = self.folder.solutions()
        changed = [name for name in files if files[name] != self._seen.get(name)]
        included = self._included | modified_times(self._included)
        if not changed and included != self._included and self.entry.own_file in files:
            changed = [str(self.entry.own_file)]
        self._seen, self._included = files, included
        if changed:
            name = max(changed, key=files.__getitem__)
            self._run_check(lambda session: self._test_file(session, name, files))

    async def _test_file(self, session: Session, name: str, files: dict[str, int]) -> None:
        source, self._included = self.folder.read(name)
        self._note_use("saved", source.digest)
        self._forget_saves(session, keep=source.digest)
        self.entry.own[source.digest], self.entry.own_file = name, name
        self.stale = True
        await jobs.load_kit_files(session, self.folder, self.entry, only=("checker", "interactor"))
        await loop.bring(session, source)
        self.entry.tested = files
        text, tone = _outcome(session, source.digest)
        self.activity.say(f"Saved {name}. {text}", tone=tone)

    def _forget_saves(self, session: Session, keep: str) -> None:
        """Drop earlier saves that nothing refers to, so that an hour of typing does not fill the list of programs."""
        if self.job:
            return
        # Codeforces may yet report that a recent save was submitted.
        patience = _REPORT_SECONDS if self.app.settings.contest.handle else 0
        spare = self.entry.own.keys() - maybe_submitted(self.entry, time.time() - patience) - {keep}
        with session.edit() as attempt:
            spare -= {each.parent for each in attempt.candidates}
            attempt.candidates = [
                each
                for each in attempt.candidates
                if each.digest not in spare or each.approach is not None or each.hack or each.outcome
            ]
        self.entry.own = {digest: name for digest, name in self.entry.own.items() if attempt.find(digest)}

    async def _judge_again(self) -> None:
        if self.checking:
            self._seen = {}
            self.notice_saves()
        elif current := self._session().attempt.current:
            self._run_check(lambda session: judged(session, current))
        self.refresh()

    def _run_check(self, check: SessionTask) -> None:
        if earlier := self._check:
            earlier.cancel()

        def hear(event: Event) -> None:
            self.stale |= isinstance(event, loop.AttemptSaved)

        self._check = self._spawn(check, hear)

    def _start(self, job: JobName, steps: SessionTask, digest: str | None = None) -> None:
        if self.job:
            raise BadInput(f"{self.label} is busy {self.job}. Wait for that, or press x to cancel it.")
        if digest and not self._reader.attempt.find(digest):
            raise BadInput("A newer save has just replaced that program. Press the key again.")

        async def run(session: Session) -> None:
            try:
                await jobs.load_kit_files(session, self.folder, self.entry)
                await steps(session)
            except Exception:
                self.entry.job = None
                raise
            finally:
                self.activity.clear_in_progress()
            self.entry.job = None
            judged_digest = digest if digest and job != "repairing" else session.attempt.current
            if judged_digest:
                text, tone = _outcome(session, judged_digest)
                self.announce(text, tone)

        def hear(event: Event) -> None:
            self.activity.hear(event)
            self.stale |= isinstance(event, loop.AttemptSaved)

        self.entry.job, self._job = job, self._spawn(run, hear)
        self.save()

    def _spawn(self, steps: SessionTask, hear: Callable[[Event], None]) -> asyncio.Task[None]:
        async def run() -> None:
            try:
                with listening(hear):
                    await steps(self._session())
            except SolvitaError as error:
                self.announce(str(error), "warning" if isinstance(error, ModelOff) else "bad")
            except Exception as error:  # One problem's bug must not end the round.
                self.announce(self._round.log_bug(error), "bad")
            finally:
                self.save()

        self.entry.guest = False
        # A context of its own keeps its events from the listeners of whoever asked.
        return asyncio.create_task(run(), context=contextvars.Context())

    def _session(self) -> Session:
        return self.app.session(self.entry.id)

    def _require_model(self) -> None:
        session = self._session()
        session.statement_needed()
        if not self._round.switch.on:
            raise BadInput("Model calls are switched off. Press m to switch them on. Testing and hacking still work.")
        if not session.has_model("solver"):
            raise BadInput("No model is chosen. Press the comma key to choose one. Testing and hacking need none.")

    def _note_use(self, kind: Literal["copied", "saved"], digest: str) -> None:
        self.entry.guest = False
        self.entry.copies_and_saves.append(CopyOrSave(kind=kind, program=digest, time=time.time()))
        saves = [each for each in self.entry.copies_and_saves if each.kind == "saved"]
        if len(saves) > _SAVES_KEPT:
            self.entry.copies_and_saves.remove(saves[0])

    def _written(self, path: Path) -> None:
        """Solvita's own writing is not a save."""
        self._seen[path.name] = self.entry.tested[path.name] = path.stat().st_mtime_ns


def _outcome(session: Session, digest: str) -> tuple[str, Tone]:
    standing = session.standing(digest)
    if standing.badge in ("failing", "untested"):
        return summary_line(standing, session.problem), "bad" if standing.badge == "failing" else "warning"
    return f"{standing.badge.capitalize()}.", "good" if standing.status == "passed" else "plain"
