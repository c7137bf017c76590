"""One problem, in four panes: side by side where there is room, else one at a time."""

from rich.text import Text
from textual import getters, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.events import DescendantFocus

from solvita.contest import ProblemView, ProgramView, Round, RoundProblem
from solvita.core.errors import SolvitaError
from solvita.judge import TestResult

from ..app import SolvitaApp
from ..render import KeyHint, block, clickable, key_hints, left_and_right, one_line, results, status, words
from ..render.agents import activity_blocks, agent_rows, spent
from ..render.code import code_blocks
from ..render.statement import statement_blocks
from ..widgets import Bar, Page, Rows

PANES = ("statement", "code", "tests", "agents")


class TestsPane(Vertical):
    app = getters.app(SolvitaApp)
    BINDINGS = [Binding("pageup", "page(-1)", priority=True), Binding("pagedown", "page(1)", priority=True)]

    def __init__(self) -> None:
        self.rows, self.detail = Rows(id="test-rows"), Page()
        self.detail.can_focus = False
        super().__init__(Bar(), self.rows, self.detail, id="tests", classes="pane")
        self._listed: tuple[ProblemView | None, ProgramView | None] = None, None
        self._subject: object = None
        self._wanted: object = None
        self._result: TestResult | None = None

    def action_page(self, step: int) -> None:
        self.detail.scroll_relative(y=step * self.detail.size.height, animate=False)

    def sync(self, round_problem: RoundProblem, view: ProblemView, program: ProgramView | None) -> None:
        failure, digest = results.known_failure(view, program), program.digest if program else None
        if self._listed != (view, program):
            self._listed, names = (view, program), results.ordered_tests(view, program)
            lines = program.lines if program else {}
            trusts = {test.name: test.trust for test in view.attempt.tests}
            subject, earlier = (view.problem.id, digest, names[:1]), self._subject
            self._subject = subject
            self.rows.show(
                names,
                lambda name, width: results.test_row(name, lines.get(name), failure, trusts.get(name, ""), width),
                self._listed,
                names[0] if names and subject != earlier else None,
            )
        self.rows.styles.height = min(len(self.rows.keys), max(self.size.height // 4, 3))
        name = self.rows.key
        if name is None:
            self.detail.show(
                [block(words, "There are no tests. Press t to add one, or c to generate a suite.", "quiet")]
            )
            return
        wanted = (view.problem.id, digest, name, program and program.lines.get(name))
        if failure and failure.name == name:
            self._wanted, self._result = None, failure
        elif wanted != self._wanted:
            self._wanted, self._result = wanted, None
            self._inspect(round_problem, name, digest)
        shown = results.result_blocks(view, program, self._result) if self._result else [block(words, "…", "quiet")]
        self.detail.show(shown + results.evidence_blocks(program), wanted)

    @work(exclusive=True)
    async def _inspect(self, round_problem: RoundProblem, name: str, digest: str | None) -> None:
        wanted = self._wanted
        try:
            result = await self.app.round_thread.call(lambda: round_problem.inspect(name, digest))
        except SolvitaError as error:
            result = TestResult(name=name, verdict="JUDGE_ERROR", checked=False, message=str(error))
        if wanted == self._wanted:
            self._result = result


class ProblemPanel(Vertical):
    def __init__(self) -> None:
        super().__init__()
        self.active = "statement"
        self.zoomed = self.replies = False
        self._beside = "code"

    def compose(self) -> ComposeResult:
        self.strip, self.headline, self.roster = Bar(classes="chrome"), Bar(id="headline"), Bar(id="roster")
        self.statement, self.code, self.story, self.tests = Page(), Page(), Page(follow=True), TestsPane()
        self.panes: dict[str, Vertical] = {
            "statement": Vertical(Bar(), self.statement, id="statement", classes="pane"),
            "code": Vertical(Bar(), self.code, id="code", classes="pane"),
            "tests": self.tests,
            "agents": Vertical(Bar(), self.roster, self.story, id="agents", classes="pane"),
        }
        self.middle = Vertical(self.panes["code"], self.tests, id="work")
        yield from (self.strip, self.headline)
        yield Horizontal(self.panes["statement"], self.middle, self.panes["agents"], id="panes")

    def activate(self, pane: str) -> None:
        self.active = pane
        self._arrange()
        self.screen.set_focus(
            {"statement": self.statement, "code": self.code, "tests": self.tests.rows}.get(pane, self.story), False
        )

    def on_descendant_focus(self, event: DescendantFocus) -> None:
        if event.widget.has_focus and event.widget.parent and event.widget.parent.id in PANES:
            self.active = str(event.widget.parent.id)

    def _arrange(self) -> tuple[str, ...]:
        width, height = self.app.size
        self._beside = self._beside if self.active == "statement" else self.active
        visible: tuple[str, ...] = (self.active,)
        if not self.zoomed and width >= 116:
            visible = PANES if width >= 170 and height >= 36 else ("statement", self._beside)
        for name, pane in self.panes.items():
            pane.display = name in visible
        self.middle.display = "code" in visible or "tests" in visible
        for name, wanted in (("beside", len(visible) > 1), ("all", visible == PANES), ("roomy", height >= 30)):
            if self.has_class(name) != wanted:
                self.set_class(wanted, name)
        return visible

    def sync(self, round: Round, round_problem: RoundProblem, digest: str | None) -> None:
        view, visible, width = round_problem.view, self._arrange(), self.app.size.width - 2
        program = view.program(digest)
        self.strip.show(status.problem_strip(round, round_problem, width))
        self.headline.show(*status.headline(round_problem, program, width))
        for name in visible:
            bar = self.panes[name].query_one(Bar)
            tabs = (
                (name,) if visible == PANES or (name == "statement" and len(visible) > 1) else PANES[len(visible) - 1 :]
            )
            bar.show(self._pane_title(tabs, name, self._remark(name, view, program), bar.size.width or width))
        if "statement" in visible:
            self.statement.show(statement_blocks(view.problem), view.problem.id)
        if "code" in visible:
            nothing = block(words, "No program yet. Press e to write one, or s to have the Solver write it.", "quiet")
            self.code.show(
                code_blocks(program) if program else [nothing], (view.problem.id, program and program.digest)
            )
        if "tests" in visible:
            self.tests.sync(round_problem, view, program)
        if "agents" in visible:
            self.roster.show(*agent_rows(round_problem, status.spinner(), self.roster.size.width or width))
            self.story.show(activity_blocks(round_problem, self.replies), (view.problem.id, self.replies))

    def _remark(self, pane: str, view: ProblemView, program: ProgramView | None) -> Text:
        if pane == "agents":
            return one_line(spent(view.usage), "quiet")
        if pane == "tests":
            return one_line(results.pass_count(view, program), "quiet")
        if pane != "code" or not program:
            return Text()
        if len(view.programs) == 1:
            return one_line(program.name, "quiet")
        back = key_hints([KeyHint("[", f"{program.number}/{len(view.programs)} ", "step_program(-1)")], 20)
        return Text.assemble(
            one_line(program.name, "quiet"), " ", back, clickable(one_line("]", "key"), "step_program(1)")
        )

    def _pane_title(self, tabs: tuple[str, ...], shown: str, remark: Text, width: int) -> Text:
        line = Text()
        for name in tabs:
            style = "pill.busy" if name == self.active else "pill.quiet" if name == shown else "quiet"
            line.append(
                clickable(Text.assemble((f" {PANES.index(name) + 1} {name.capitalize()} ", style)), f"pane('{name}')")
            )
        line.append(" " + "─" * max(width - line.cell_len - remark.cell_len - 2, 0), "faint")
        return left_and_right(line, remark, width)
