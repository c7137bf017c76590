"""The knowledge browser: search the networks, read an item, and follow the skill graph."""

from dataclasses import dataclass

from rich.text import Text
from textual import getters, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.screen import Screen
from textual.widgets import Input

from solvita.core.errors import SolvitaError
from solvita.knowledge import NAMESPACES, Item, Knowledge, Namespace, SkillPath

from ..app import SolvitaApp
from ..render import KeyHint, TextBlock, block, clickable, key_hints, left_and_right, one_line, words
from ..render.networks import NETWORKS, item_blocks, item_row, path_blocks, path_row
from ..widgets import Bar, Page, Rows

_CHOICES: tuple[Namespace | None, ...] = (None, *NAMESPACES)
_MOST_ITEMS = 500
_HINTS = [
    KeyHint("esc", "back", "back"),
    KeyHint("/", "search", "search"),
    KeyHint("←→", "network", "network_step(1)"),
    KeyHint("enter", "follow", "follow"),
    KeyHint("r", "retire or restore", "retire"),
    KeyHint("p", "this problem's paths", "problem"),
    KeyHint("tab", "read", "app.focus_next"),
]


@dataclass(frozen=True)
class VisitedNode:
    """A place on a walk through the graph."""

    id: str
    title: str
    is_problem: bool


class KnowledgeScreen(Screen[None]):
    app = getters.app(SolvitaApp)
    AUTO_FOCUS = "#found"
    BINDINGS = [
        Binding("escape,q,k", "back"),
        Binding("slash", "search", tooltip="Search the networks"),
        Binding("left", "network_step(-1)"),
        Binding("right", "network_step(1)", tooltip="Show the next network"),
        Binding("r", "retire", tooltip="Retire or restore this item"),
        Binding("p", "problem", tooltip="Follow the paths from the round's problem"),
        Binding("down", "leave_search"),
        Binding("L", "app.toggle_dark"),
    ]

    def __init__(self, problem_id: str | None) -> None:
        super().__init__()
        self._problem_id = problem_id
        self._network = 0
        self._walk: list[VisitedNode] = []
        self._found: dict[str, Item | SkillPath] = {}
        self._revision = -1
        self._counts = ""

    @property
    def knowledge(self) -> Knowledge:
        return self.app.round.app.knowledge

    def compose(self) -> ComposeResult:
        self.top, self.bottom = Bar(classes="chrome"), Bar(classes="chrome")
        self.search = Input(placeholder="Press / to search", id="search", compact=True)
        self.rows, self.detail = Rows(id="found"), Page(id="detail")
        yield from (self.top, self.search, Horizontal(self.rows, self.detail), self.bottom)

    def on_mount(self) -> None:
        self._list()
        self.set_interval(1, self._look_for_news)

    def on_resize(self) -> None:
        self._draw_bars()

    def on_input_changed(self) -> None:
        self._walk = []
        self._list()

    def on_input_submitted(self) -> None:
        self.rows.focus()

    def on_rows_moved(self) -> None:
        self._describe()

    def on_rows_chosen(self) -> None:
        self.action_follow()

    def action_search(self) -> None:
        self.search.focus()

    def action_leave_search(self) -> None:
        self.rows.focus()

    def action_network(self, place: int) -> None:
        self._network, self._walk = place % len(_CHOICES), []
        self._list()

    def action_network_step(self, step: int) -> None:
        self.action_network(self._network + step)

    def action_back(self) -> None:
        if self.search.has_focus:
            self.rows.focus()
        elif self._walk:
            self._walk.pop()
            self._list()
        else:
            self.dismiss()

    def action_problem(self) -> None:
        if round_problem := self.app.round.find(self._problem_id):
            self._visit(VisitedNode(round_problem.entry.id, round_problem.view.problem.title, is_problem=True))

    def action_follow(self) -> None:
        """From a skill to the problems that lead to it, and from a problem to its skills."""
        match self._found.get(self.rows.key or ""):
            case Item(kind="skill") as skill:
                self._visit(VisitedNode(skill.id, skill.id, is_problem=False))
            case SkillPath() as path if self._walk and self._walk[-1].is_problem:
                self._visit(VisitedNode(path.skill, path.skill, is_problem=False))
            case SkillPath() as path:
                self._visit(VisitedNode(path.problem, path.title, is_problem=True))

    @work
    async def action_retire(self) -> None:
        if isinstance(item := self._found.get(self.rows.key or ""), Item):
            change = self.knowledge.restore if item.deprecated else self.knowledge.retire
            await self.app.try_step(lambda: change(item.id))
            self._list(self.rows.key)

    def _visit(self, stop: VisitedNode) -> None:
        self._walk.append(stop)
        self._list()

    @work(exclusive=True, group="news")
    async def _look_for_news(self) -> None:
        def changed() -> bool:
            return self.knowledge.version().revision != self._revision

        try:
            if await self.app.round_thread.call(changed):
                self._list(self.rows.key)
        except SolvitaError as error:
            self.detail.show([block(words, str(error), "bad")])

    @work(exclusive=True, group="list")
    async def _list(self, keep: str | None = None) -> None:
        query, network, stop = self.search.value, _CHOICES[self._network], self._walk[-1] if self._walk else None

        def look() -> None:
            stats = self.knowledge.stats()
            self._revision = stats.version.revision
            self._counts = f"skills {stats.skills} · problems {stats.problems} · outcomes {stats.outcomes}"
            if stop:
                found.update({f"{path.node} {path.skill}": path for path in self.knowledge.paths(stop.id, _MOST_ITEMS)})
            else:
                found.update({item.id: item for item in self.knowledge.search(query, network, _MOST_ITEMS)})

        def row(key: str, width: int) -> Text:
            each = found[key]
            return (
                item_row(each, width)
                if isinstance(each, Item)
                else path_row(each, bool(stop and stop.is_problem), width)
            )

        found: dict[str, Item | SkillPath] = {}
        if await self.app.try_step(look):
            self._found = found
            self.rows.show(list(found), row, found, keep or next(iter(found), None))
            self._draw_bars()
            self._describe()

    @work(exclusive=True, group="detail")
    async def _describe(self) -> None:
        chosen, knowledge = self._found.get(self.rows.key or ""), self.knowledge
        at_problem = bool(self._walk and self._walk[-1].is_problem)
        blocks: list[TextBlock] = []

        def look() -> None:
            if isinstance(chosen, SkillPath):
                blocks.extend(path_blocks(knowledge.paths(chosen.problem)))
            item = knowledge.item(chosen.skill) if isinstance(chosen, SkillPath) and at_problem else chosen
            if isinstance(item, Item):
                rewards = [point.value for point in knowledge.history(item.id)]
                paths = knowledge.paths(item.id) if item is chosen and item.kind == "skill" else []
                blocks.extend(item_blocks(item, rewards, paths))

        if await self.app.try_step(look):
            nothing = "No paths yet. A problem gains them when it is solved." if self._walk else "Nothing matches."
            self.detail.show(blocks or [block(words, nothing, "quiet")], self.rows.key)

    def _draw_bars(self) -> None:
        width, left = self.app.size.width - 2, Text.assemble(("Knowledge", "key"), "  ")
        if self._walk:
            left.append(one_line(" › ".join(stop.title for stop in self._walk[-3:])))
        for place, network in enumerate(() if self._walk else _CHOICES):
            name = f" {NETWORKS[network].capitalize() if network else 'All'} "
            tab = Text.assemble((name, "pill.busy" if place == self._network else "quiet"))
            left.append(clickable(tab, f"network({place})"))
        self.top.show(left_and_right(left, one_line(self._counts if width > 100 else "", "quiet"), width))
        self.bottom.show(key_hints(_HINTS, width))
