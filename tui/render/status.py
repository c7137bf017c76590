"""How the round and each of its problems stand."""

import time
from typing import NamedTuple

from rich.text import Text

from solvita.contest import ProblemView, ProgramView, Round, RoundProblem
from solvita.contest.views import summary_line
from solvita.core.result_names import Verdict
from solvita.core.verdict_names import VERDICT_NAMES
from solvita.languages import LANGUAGES

from . import cell, clickable, left_and_right, one_line, pill
from .agents import spent
from .results import pass_count


class BadgeStyle(NamedTuple):
    mark: str
    tone: str


BADGES = {
    "no solution": BadgeStyle("·", "quiet"),
    "untested": BadgeStyle("·", "quiet"),
    "failing": BadgeStyle("✗", "bad"),
    "passes samples": BadgeStyle("○", "warning"),
    "passes certified tests": BadgeStyle("◐", "busy"),
    "survived hacking": BadgeStyle("●", "good"),
}
_SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"


def spinner() -> str:
    return _SPINNER[int(time.monotonic() * 5) % len(_SPINNER)]


def top_line(round: Round, width: int) -> Text:
    accepted = sum(round_problem.view.verdict == Verdict.AC for round_problem in round.problems)
    left = Text.assemble(clickable(Text.assemble(("Solvita", "key")), "overview"), "  ", one_line(round.folder.name))
    if round.problems:
        left.append(f"  {accepted}/{len(round.problems)} accepted", "quiet")
    tone, contest, parts = round.sandbox_state.tone, round.app.settings.contest, []
    if tone != "good":
        parts.append(clickable(one_line("no sandbox" if tone == "bad" else "warming up", tone), "setup"))
    if contest.handle and (round.verdict_feed.trouble or width > 100):
        parts.append(
            clickable(one_line(f"Codeforces: {round.verdict_feed.trouble or contest.handle}", "quiet"), "setup")
        )
    if round.state.solve_on_arrival:
        parts.append(clickable(one_line("auto-solve", "busy"), "solve_on_arrival"))
    if reading := round.state.clock.reading(time.time()):
        parts.append(clickable(one_line(reading, "bold"), "clock"))
    author = round.app.author
    if not round.switch.on:
        parts.append(clickable(pill("model off", "warning"), "model"))
    elif author:
        name = f": {one_line(author.name[:40]).plain}" if width > 120 else ""
        parts.append(clickable(pill(f"model on{name}", "good"), "model"))
    else:
        parts.append(clickable(pill("no model", "quiet"), "setup"))
    return left_and_right(left, Text("  ").join(parts), width)


def _badge(program: ProgramView | None) -> str:
    return program.standing.badge if program else "no solution"


def _mark(round_problem: RoundProblem) -> Text:
    if round_problem.job or round_problem.checking:
        return one_line(spinner(), "busy")
    if round_problem.view.question:
        return one_line("?", "warning")
    return (
        one_line("✓", "good")
        if round_problem.view.verdict == Verdict.AC
        else one_line(*BADGES[_badge(round_problem.view.program())])
    )


def problem_strip(round: Round, shown: RoundProblem, width: int) -> Text:
    room = min(width // len(round.problems) - 7, 28)
    chips = []
    for round_problem in round.problems:
        chip = Text.assemble(
            " ", _mark(round_problem), " ", one_line(round_problem.label, "bold" if round_problem is shown else ""), " "
        )
        if room >= 8:
            title = one_line(round_problem.view.problem.title, "" if round_problem is shown else "quiet")
            title.truncate(room, overflow="ellipsis")
            chip.append(title).append(" ")
        if round_problem is shown:
            chip.stylize("cursor")
        chips.append(clickable(chip, f"open({round.problems.index(round_problem)})"))
    first, at = 0, round.problems.index(shown)
    while first < at and sum(chip.cell_len + 1 for chip in chips[first : at + 1]) > width - 2:
        first += 1
    return Text(" ").join(chips[first:])


def _verdict(view: ProblemView, verdict: Verdict | None) -> tuple[str, str]:
    if view.passed_pretests and verdict != Verdict.AC:
        return "pretests", "good"
    return str(verdict or ""), "good" if verdict == Verdict.AC else "bad"


def status_line(round_problem: RoundProblem, program: ProgramView | None) -> Text:
    """What is happening, or else what the user would most want to know."""
    view, doing = round_problem.view, list(round_problem.activity.doing.values())
    if round_problem.checking:
        return one_line(f"{spinner()} Running the tests", "busy")
    if job := round_problem.job:
        return one_line(f"{spinner()} {doing[-1] if doing else job.capitalize()}", "busy")
    question = view.question
    if question and question.verdict:
        return one_line(
            f"Codeforces: {VERDICT_NAMES[question.verdict]}. Press v to say which program you submitted.", "warning"
        )
    if view.entry.job:
        return one_line(
            f"{view.entry.job.capitalize()} was interrupted. Press {view.entry.job[0]} to carry on.", "warning"
        )
    if not program:
        own = view.entry.own_file
        start = f"Save {view.entry.folder}/{own} to test it" if own else "Press e to write a solution"
        return one_line(start + (", or s to solve." if view.problem.statement else ". No statement yet."), "quiet")
    if program.failure and program.failure.kind == "judge":
        return one_line(f"{program.standing.evidence[0]} Press r to look for the cause.", "bad")
    standing = program.standing
    if standing.status == "failed":
        return one_line(standing.evidence[0], "bad")
    if program.candidate.outcome == Verdict.AC:
        return one_line(standing.evidence[0], "good")
    return one_line(view.attempt.stopped or summary_line(standing, view.problem), "quiet")


def headline(round_problem: RoundProblem, program: ProgramView | None, width: int) -> tuple[Text, Text]:
    problem, badge = round_problem.view.problem, _badge(program)
    limits = f"  {problem.time_limit_ms / 1000:g} s · {problem.memory_limit_mb} MB"
    if program and (allowance := program.standing.time_allowance):
        limits += f" · {allowance.time_limit_ms / 1000:g} s for {LANGUAGES[allowance.language].title}"
    if problem.judging.interactive:
        limits += " · interactive"
    left = Text.assemble(one_line(f"{round_problem.label}. {problem.title}", "bold"), (limits, "quiet"))
    mark, tone = BADGES[badge]
    right = pill(f"{mark} {badge}" if tone != "quiet" else badge, tone)
    verdict, verdict_tone = _verdict(round_problem.view, program.candidate.outcome if program else None)
    if verdict:
        right = Text.assemble(right, " ", pill(f"judge: {verdict}", verdict_tone))
    return left_and_right(left, right, width), status_line(round_problem, program)


def table_line(cells: list[Text], width: int) -> Text:
    """Label, title, state, tests, judge, situation and spending. The last two need room."""
    title = 34 if width >= 110 else max(width - 48, 8)
    widths = [4, title, 26, 9, 9, *([width - title - 48] if width >= 110 else [])]
    if width >= 150:
        widths[-1:] = [widths[-1] - 27, 27]
    return Text().join(cell(text, room - 1).append(" ") for text, room in zip(cells, widths, strict=False))


def table_head(width: int) -> Text:
    return table_line(
        [one_line(name, "quiet") for name in ("", "Problem", "State", "Tests", "Judge", "Now", "Model")], width
    )


def table_cells(round_problem: RoundProblem) -> list[Text]:
    view, program = round_problem.view, round_problem.view.program()
    mark, tone = BADGES[_badge(program)]
    state = one_line(f"{mark} {_badge(program) if view.problem.statement or program else 'no statement'}", tone)
    if round_problem.job or round_problem.checking:
        state = one_line(f"{spinner()} {round_problem.job or 'testing'}", "busy")
    elif view.question:
        state = one_line("? which program: press v", "warning")
    elif view.entry.job:
        state = one_line(f"· {view.entry.job} interrupted", "warning")
    return [
        one_line(round_problem.label, "bold"),
        one_line(view.problem.title),
        state,
        one_line(pass_count(view, program, brief=True), "quiet"),
        one_line(*_verdict(view, view.verdict)),
        status_line(round_problem, program) if program or round_problem.job else Text(),
        one_line(spent(view.usage), "quiet"),
    ]
