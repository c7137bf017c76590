"""Items of the knowledge networks, their paths and their rewards."""

from collections.abc import Sequence
from itertools import groupby

from rich.text import Text

from solvita.core.text import counted
from solvita.knowledge import Item, SkillPath
from solvita.languages import SOLVER_LANGUAGE

from . import GAP, TextBlock, block, heading, left_and_right, one_line, words
from .code import listing
from .statement import Prose

NETWORKS = {"plan": "planner", "solve": "solver", "oracle": "oracle", "hack": "hacker"}
_PLOT_ROWS, _PLOT_POINTS = 3, 36


def item_row(item: Item, width: int) -> Text:
    name = Text.assemble(("● ", NETWORKS[item.namespace]), one_line(item.name, "strike" if item.deprecated else ""))
    reward = one_line(f"{item.mean_reward:+.2f}", "good" if item.mean_reward >= 0 else "bad") if item.uses else Text()
    if width <= 44:
        return left_and_right(name, Text.assemble(reward), width)
    kind = one_line(item.kind, "quiet")
    return left_and_right(name, Text.assemble(kind, " " * (6 - len(reward)), reward), width)


def path_row(path: SkillPath, towards_skill: bool, width: int) -> Text:
    name = one_line(path.skill if towards_skill else path.title)
    return left_and_right(name, one_line(f"{path.w_qm * path.w_ms:.2f}", "quiet"), width)


def path_blocks(paths: Sequence[SkillPath]) -> list[TextBlock]:
    return [block(heading, "Problem → method → skill"), block(_path_tree, tuple(paths)), GAP]


def _path_tree(paths: tuple[SkillPath, ...]) -> Text:
    """Problem, then method, then skill, with the weight of each step."""
    lines = []
    in_order = sorted(paths, key=lambda path: (path.title, path.node, -path.w_ms))
    for title, of_problem in groupby(in_order, lambda path: path.title):
        lines.append(one_line(title))
        for (node, weight), of_node in groupby(of_problem, lambda path: (path.node, path.w_qm)):
            lines.append(Text.assemble((f" └ {weight:.2f} → ", "quiet"), one_line(node.partition(":")[0], "planner")))
            lines += [
                Text.assemble((f"    └ {path.w_ms:.2f} → ", "quiet"), one_line(path.skill, "solver"))
                for path in of_node
            ]
    return Text("\n").join(lines)


def reward_plot(values: tuple[float, ...]) -> Text:
    """A bar for each reward, oldest first, up or down from zero."""
    plot = Text(no_wrap=True)
    for row in range(_PLOT_ROWS, -_PLOT_ROWS - 1, -1):
        plot.append({_PLOT_ROWS: "+1 ┤", 0: " 0 ┼", -_PLOT_ROWS: "-1 ┤"}.get(row, "   │"), "quiet")
        for value in values:
            halves = max(round(abs(value) * _PLOT_ROWS * 2), 1) - 2 * (abs(row) - 1) if value * row > 0 else 0
            bar = "█" if halves > 1 else ("▄" if row > 0 else "▀") if halves == 1 else " "
            if row == 0:
                plot.append("─", "quiet")
            else:
                plot.append(bar, "good" if row > 0 else "bad")
        if row > -_PLOT_ROWS:
            plot.append("\n")
    return plot


def item_blocks(item: Item, rewards: Sequence[float], paths: Sequence[SkillPath]) -> list[TextBlock]:
    facts = [f"{NETWORKS[item.namespace].capitalize()}'s {item.kind}", item.origin, *item.tags]
    blocks = [block(words, item.name, "key"), block(words, " · ".join(facts), "quiet")]
    if item.deprecated:
        blocks.append(block(words, "Retired: it is never advised. Press r to restore it.", "warning"))
    blocks += [GAP, block(Prose, item.summary), GAP]
    if rewards:
        title = f"Rewards: {counted(item.uses, 'use')}, mean {item.mean_reward:+.2f}"
        blocks += [block(heading, title), block(reward_plot, tuple(rewards[-_PLOT_POINTS:])), GAP]
    if paths:
        blocks += path_blocks(paths[:4])
    if item.detail:
        blocks += [block(Prose, item.detail), GAP]
    if template := item.payload.get("template"):
        blocks += [block(heading, "Template"), block(listing, str(template), SOLVER_LANGUAGE)]
    return blocks
