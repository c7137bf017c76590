"""The four agents: what each is doing and has cost, and the story so far."""

from itertools import groupby

from rich.table import Table
from rich.text import Text

from solvita.agents.planner.plan import Plan
from solvita.contest import Note, ProblemView, RoundProblem
from solvita.core.result_names import AGENTS, Agent
from solvita.core.text import counted
from solvita.llm import Usage

from . import GAP, TextBlock, block, cell, left_and_right, one_line, words

_LIVE_LINES, _LIVE_CHARACTERS = 8, 600


def spent(usage: Usage | None) -> str:
    if not usage or not usage.tokens:
        return ""
    tokens = f"{usage.tokens / 1000:.1f}k" if usage.tokens >= 1000 else str(usage.tokens)
    if usage.estimated:
        tokens = f"~{tokens}"
    return f"{tokens} tokens" + (f" · cost {usage.cost:.3f}" if usage.cost else "")


def agent_rows(round_problem: RoundProblem, spinner: str, width: int) -> list[Text]:
    view, doing = round_problem.view, round_problem.activity.doing
    rows = []
    for agent in AGENTS:
        done = _work_done(view, agent)
        mark = spinner if agent in doing else "●" if done else "○"
        state = one_line(doing[agent]) if agent in doing else one_line(done or "idle", "quiet")
        left = Text.assemble(cell(f"{mark} {agent.capitalize()}", 11, agent), state)
        cost = spent(view.usage_by_agent.get(agent))
        rows.append(left_and_right(left, one_line(cost if width > 70 else cost.partition(" ")[0], "quiet"), width))
    return rows


def _work_done(view: ProblemView, agent: Agent) -> str:
    attempt = view.attempt
    if agent == "planner":
        return f"{attempt.plan.difficulty}: {', '.join(attempt.plan.tags)}" if attempt.plan else ""
    if agent == "solver":
        return ", ".join(each.name for each in view.programs if each.candidate.origin != "given")
    if agent == "oracle":
        if suite := attempt.suite:
            return f"{len(suite.tests)} tests certified" if suite.accepted else "suite rejected"
        return "has an input spec" if attempt.kit.spec and not attempt.kit.spec_is_drafted else ""
    reports = [(each.number, each.candidate.hack) for each in view.programs]
    return ", ".join(f"program {number} {report.result}" for number, report in reports if report)


def _entry(label: Text, text: Text, width: int = 8) -> Table:
    table = Table.grid(padding=(0, 1), expand=True)
    table.add_column(width=width)
    table.add_column(ratio=1, overflow="fold")
    table.add_row(label, text)
    return table


def _note(note: Note, labelled: bool, with_reply: bool) -> Table:
    text = Text.assemble(words(note.text, note.tone))
    if with_reply:
        text.append("\n").append(words(note.reply.strip()))
    return _entry(Text((note.agent or "›") if labelled else "", note.agent or "quiet"), text)


def _lessons(count: int) -> Table:
    return _entry(Text(), Text(f"{counted(count, 'lesson')} learned", "quiet"))


def _live(note: Note) -> Table:
    tail = "\n".join(note.reply[-_LIVE_CHARACTERS:].split("\n")[-_LIVE_LINES:])
    return _entry(Text(str(note.agent), str(note.agent)), Text.assemble((f"{note.text}\n", "quiet"), words(tail), "▍"))


def _plan(plan: Plan) -> Table:
    return _entry(Text("plan", "planner"), words(plan.sketch[:1500]))


def activity_blocks(round_problem: RoundProblem, in_full: bool) -> list[TextBlock]:
    plan, activity = round_problem.view.attempt.plan, round_problem.activity
    blocks = [block(_plan, plan), GAP] if plan else []
    speaker = None
    for folded, notes in groupby(activity.notes, lambda note: note.lesson and not in_full):
        if folded:
            blocks.append(block(_lessons, len(list(notes))))
            continue
        for note in notes:
            blocks.append(block(_note, note, not speaker or note.agent != speaker, in_full and bool(note.reply)))
            speaker = note.agent
    return blocks + [block(_live, note) for note in activity.streams.values()]


def feed_line(label: str, note: Note) -> Text:
    line = Text.assemble(
        cell(label, 4, "bold"), cell(note.agent or "›", 9, note.agent or "quiet"), one_line(note.text, note.tone)
    )
    line.no_wrap, line.overflow = True, "ellipsis"
    return line
