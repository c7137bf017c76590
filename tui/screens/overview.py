"""The whole round: a row for each problem, and the latest news of all."""

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from solvita.contest import Round

from ..render import block, heading
from ..render.agents import feed_line
from ..render.statement import statement_blocks
from ..render.status import table_cells, table_head, table_line
from ..widgets import Bar, Page, Rows

_FEED_LINES = 40


def _welcome(userscript: str) -> Text:
    browser = (
        f"Click Competitive Companion. To get statements too, install:\n{userscript}"
        if userscript
        else "Solvita could not open a port for the browser. Start Solvita again with another --port."
    )
    ways = (
        ("From the browser", browser),
        ("From the clipboard", "Paste a statement here."),
        ("From a file", "Press a, and name a saved page, a package, a folder or a URL."),
    )
    parts = [Text.assemble((f"{title}\n", "key"), (text, "quiet")) for title, text in ways]
    return Text("\n\n").join([Text("No problems yet. There are three ways to bring them in.", "bold"), *parts])


class Overview(Vertical):
    def compose(self) -> ComposeResult:
        self.head, self.table = Bar(id="table-head"), Rows(id="table")
        self.feed, self.welcome = Page(id="feed"), Page(id="welcome")
        self.preview = Page(id="preview")
        self.feed.can_focus = self.preview.can_focus = self.welcome.can_focus = False
        self.below = Horizontal(self.preview, self.feed, id="below")
        yield from (self.head, self.table, self.below, self.welcome)

    def sync(self, round: Round, shown: str | None) -> None:
        problems = round.problems
        self.welcome.display = not problems
        self.head.display = self.table.display = self.below.display = bool(problems)
        if not problems:
            self.welcome.show([block(_welcome, round.listener.userscript_url if round.listener.port else "")])
            return
        cells = {round_problem.entry.id: table_cells(round_problem) for round_problem in problems}
        self.table.styles.height = len(problems)
        self.head.show(table_head(self.app.size.width - 2))
        self.table.show(list(cells), lambda key, width: table_line(cells[key], width), cells, shown)
        self.preview.display = self.app.size.width >= 140 and self.app.size.height >= len(problems) + 20
        if self.preview.display and (round_problem := round.find(shown)):
            problem = round_problem.view.problem
            self.preview.show(
                [block(heading, f"{round_problem.label}. {problem.title}"), *statement_blocks(problem)], shown
            )
        news = [
            (round_problem.label, note)
            for round_problem in problems
            for note in round_problem.activity.notes
            if note.tone != "quiet"
        ]
        latest = sorted(news, key=lambda pair: -pair[1].time)[:_FEED_LINES]
        lines = [block(feed_line, label, note) for label, note in latest]
        self.feed.show([block(heading, "Latest"), *lines] if lines else [])
