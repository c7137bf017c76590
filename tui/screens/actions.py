"""The keys that work on one problem."""

import asyncio
from collections.abc import Callable

from rich.text import Text
from textual import getters, work
from textual.app import SuspendNotSupported
from textual.screen import Screen

from solvita.contest import ProblemView, ProgramView, RoundProblem
from solvita.core.errors import SolvitaError
from solvita.core.result_names import Verdict
from solvita.core.verdict_names import VERDICT_NAMES
from solvita.inputs import syntax
from solvita.inputs.drafting import draft_spec
from solvita.languages import bundle_as_text

from .. import desktop
from ..app import SolvitaApp
from ..render import block, cell, one_line, words
from ..render.statement import Prose
from ..render.status import BADGES
from ..widgets import Page
from .dialogs import ChoiceDialog, FormDialog, QuestionDialog, columns, editor

_NO_PROGRAM = "none"


class ProblemActions(Screen[None]):
    app = getters.app(SolvitaApp)
    shown: str | None = None
    """The id of the problem that the keys work on."""
    digest: str | None = None
    """The program that the user has stepped to; None follows the current one."""

    @property
    def round_problem(self) -> RoundProblem | None:
        return self.app.round.find(self.shown)

    @property
    def program(self) -> ProgramView | None:
        return round_problem.view.program(self.digest) if (round_problem := self.round_problem) else None

    def ask(self, step: Callable[[], object]) -> None:
        self.run_worker(self.app.try_step(step))

    def _shown_program(self) -> tuple[RoundProblem, ProgramView] | None:
        if (round_problem := self.round_problem) and (program := self.program):
            return round_problem, program
        self.app.tell("There is no program yet. Press e to write one, or s to have the Solver write it.", "warning")
        return None

    def action_solve(self) -> None:
        if round_problem := self.round_problem:
            self.digest = None
            self.ask(round_problem.solve)

    def action_certify(self) -> None:
        if round_problem := self.round_problem:
            digest = program.digest if (program := self.program) else None
            self.ask(lambda: round_problem.certify(digest))

    def action_hack(self) -> None:
        if found := self._shown_program():
            round_problem, program = found
            self.ask(lambda: round_problem.hack(program.digest))

    def action_repair(self) -> None:
        if found := self._shown_program():
            round_problem, program = found
            self.digest = None
            step = round_problem.carry_on if program.candidate.outcome else round_problem.repair
            self.ask(lambda: step(program.digest))

    def action_cancel(self) -> None:
        if round_problem := self.round_problem:
            self.ask(round_problem.cancel)

    def action_hint(self) -> None:
        if round_problem := self.round_problem:
            self.app.push_screen(
                QuestionDialog(
                    "A hint for the Solver",
                    "The Solver reads this the next time that it writes code.",
                    round_problem.add_hint,
                )
            )

    def action_add_test(self) -> None:
        if round_problem := self.round_problem:
            fields = columns(("Input", editor()), ("Answer (if empty, the reference gives it)", editor()))
            self.app.push_screen(FormDialog("Add a test", round_problem.add_test, fields, tall=True))

    def action_spec(self) -> None:
        if round_problem := self.round_problem:
            view, guide = round_problem.view, Page()
            kit = view.attempt.kit
            unread = view.attempt.evidence.setup.unchecked_promises
            text = kit.spec or draft_spec(view.problem).partial
            title = (
                "Drafted from the statement; saving confirms it"
                if kit.spec_is_drafted
                else "One line for each line of input"
            )
            fields = columns((title, editor(text)), ("", guide))
            self.app.push_screen(FormDialog("Input spec", round_problem.set_spec, fields, tall=True))
            warnings = [block(words, f"It may not enforce: {sentence}", "warning") for sentence in unread]
            guide.show([*warnings, block(Prose, syntax())])

    @work
    async def action_edit(self) -> None:
        if not (round_problem := self.round_problem):
            return
        digest = program.digest if (program := self.program) else None
        try:
            path = await self.app.round_thread.call(lambda: round_problem.file_to_edit(digest))
        except SolvitaError as error:
            self.app.tell(str(error), "bad")
            return
        self.digest, trouble = None, ""
        try:
            with self.app.suspend():
                try:
                    desktop.edit(path)
                except SolvitaError as error:  # Textual would not take the terminal back after an exception.
                    trouble = str(error)
        except SuspendNotSupported:
            trouble = f"An editor cannot be started from this terminal. Open {path} yourself."
        if trouble:
            self.app.tell(trouble, "warning")

    @work
    async def action_copy(self) -> None:
        if found := self._shown_program():
            round_problem, program = found
            name = f"{round_problem.label}, program {program.number} ({program.standing.badge})"
            try:
                bundle = bundle_as_text(program.candidate.source, round_problem.app.settings.judge)
            except SolvitaError as error:
                self.app.tell(str(error), "bad")
                return
            if bundle.code != program.candidate.source.code and program.candidate.source.files:
                name += ", bundled with the files that it uses"
            self.ask(lambda: round_problem.copied(program.digest))
            await self.copy(bundle.code, name)

    async def copy(self, text: str, name: str) -> None:
        self.app.copy_to_clipboard(text)
        trouble = "" if self.app.is_headless else await asyncio.to_thread(desktop.copy, text)
        self.app.tell(f"Copied {name}. {trouble}".strip())

    @work
    async def action_verdict(self) -> None:
        if not (round_problem := self.round_problem):
            return
        view = round_problem.view
        if question := view.question:
            title, verdict = f"Codeforces gave {question.verdict} to submission {question.id}", question.verdict
        else:
            options = {
                str(each): Text.assemble(cell(each, 5, "key"), VERDICT_NAMES[each])
                for each in Verdict
                if each != Verdict.JUDGE_ERROR
            }
            chosen = await self.app.push_screen_wait(
                ChoiceDialog(f"The judge's verdict on {round_problem.label}", "", options)
            )
            if not chosen:
                return
            title, verdict = f"{chosen} on {round_problem.label}", Verdict(chosen)
        assert verdict
        if not (program := await self._which_program(title, view, sure=not question)):
            fate = (
                "is recorded, but nothing is learned until you say which program got it"
                if question
                else "was not recorded"
            )
            self.app.tell(f"{verdict} {fate}. Press v to choose again.", "warning")
            return
        digest = None if program == _NO_PROGRAM else program
        kept = await self.app.try_step(
            lambda: (
                round_problem.identify_submission(question.id, digest)
                if question
                else round_problem.record(verdict, digest)
            )
        )
        if kept and digest and verdict != Verdict.AC:
            await self._offer_to_carry_on(round_problem, digest, verdict)
        elif kept:
            self.app.tell(f"Recorded {verdict} for {round_problem.label}.")

    async def _which_program(self, title: str, view: ProblemView, *, sure: bool) -> str | None:
        """It is asked only if there is a choice."""
        if not view.programs or (sure and len(view.programs) == 1):
            return view.programs[0].digest if view.programs else _NO_PROGRAM
        options = {
            each.digest: Text.assemble(
                cell(str(each.number), 4, "key"),
                cell(each.name, 22),
                cell(each.standing.badge, 25, BADGES[each.standing.badge].tone),
                one_line("copied last" if each.digest == view.last_copied else "", "bold"),
            )
            for each in reversed(view.programs)
        }
        options[_NO_PROGRAM] = Text("    None of these: keep the verdict, and learn nothing from it")
        likeliest = view.question.guess if view.question else view.last_copied
        likeliest = likeliest or (self.program.digest if self.program else None)
        return await self.app.push_screen_wait(ChoiceDialog(title, "Which program did you submit?", options, likeliest))

    async def _offer_to_carry_on(self, round_problem: RoundProblem, digest: str, verdict: Verdict) -> None:
        options = {
            "now": Text("Carry on: look for the failing input and, with a model, repair it"),
            "test": Text("Add the failing test first"),
            "later": Text("Not now"),
        }
        answer = await self.app.push_screen_wait(ChoiceDialog(f"Recorded {verdict}", "", options))
        if answer == "now":
            self.digest = None
            await self.app.try_step(lambda: round_problem.carry_on(digest))
        elif answer == "test":
            self.action_add_test()
