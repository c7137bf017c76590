"""How the round and each of its problems stand."""

import time

from rich.text import Text

from solvita.contest import ProblemView, Round, Version, Workbench
from solvita.contest.views import gist
from solvita.core.result_names import Verdict

from . import apart, cell, clickable, one_line, pill
from .agents import spent
from .results import tally

BADGES = {
    "no solution": ("·", "quiet"),
    "untested": ("·", "quiet"),
    "failing": ("✗", "bad"),
    "passes samples": ("○", "warning"),
    "passes certified tests": ("◐", "busy"),
    "survived hacking": ("●", "good"),
}
_SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"


def spinner() -> str:
    return _SPINNER[int(time.monotonic() * 5) % len(_SPINNER)]


def top_line(round: Round, width: int) -> Text:
    accepted = sum(bench.view.verdict == Verdict.AC for bench in round.benches)
    left = Text.assemble(clickable(Text.assemble(("Solvita", "key")), "overview"), "  ", one_line(round.folder.name))
    if round.benches:
        left.append(f"  {accepted}/{len(round.benches)} accepted", "quiet")
    tone, contest, parts = round.sandbox_state[0], round.app.settings.contest, []
    if tone != "good":
        parts.append(clickable(one_line("no sandbox" if tone == "bad" else "warming up", tone), "setup"))
    if contest.handle and (round.verdicts.trouble or width > 100):
        parts.append(clickable(one_line(f"Codeforces: {round.verdicts.trouble or contest.handle}", "quiet"), "setup"))
    if round.state.solve_on_arrival:
        parts.append(clickable(one_line("auto-solve", "busy"), "solve_on_arrival"))
    if reading := round.state.clock.reading(time.time()):
        parts.append(clickable(one_line(reading, "bold"), "clock"))
    author = round.app.author
    if not round.switch.on:
        parts.append(clickable(pill("model off", "warning"), "model"))
    elif author:
        name = f": {one_line(author.name[:40]).plain}" * (width > 120)
        parts.append(clickable(pill(f"model on{name}", "good"), "model"))
    else:
        parts.append(clickable(pill("no model", "quiet"), "setup"))
    return apart(left, Text("  ").join(parts), width)


def _badge(version: Version | None) -> str:
    return version.standing.badge if version else "no solution"


def _mark(bench: Workbench) -> Text:
    if bench.job or bench.checking:
        return one_line(spinner(), "busy")
    if bench.view.question:
        return one_line("?", "warning")
    return (
        one_line("✓", "good") if bench.view.verdict == Verdict.AC else one_line(*BADGES[_badge(bench.view.version())])
    )


def problem_strip(round: Round, shown: Workbench, width: int) -> Text:
    room = min(width // len(round.benches) - 7, 28)
    chips = []
    for bench in round.benches:
        chip = Text.assemble(" ", _mark(bench), " ", one_line(bench.label, "bold" if bench is shown else ""), " ")
        if room >= 8:
            title = one_line(bench.view.problem.title, "" if bench is shown else "quiet")
            title.truncate(room, overflow="ellipsis")
            chip.append(title).append(" ")
        if bench is shown:
            chip.stylize("cursor")
        chips.append(clickable(chip, f"open({round.benches.index(bench)})"))
    first, at = 0, round.benches.index(shown)
    while first < at and sum(chip.cell_len + 1 for chip in chips[first : at + 1]) > width - 2:
        first += 1
    return Text(" ").join(chips[first:])


def _verdict(view: ProblemView, verdict: Verdict | None) -> tuple[str, str]:
    if view.passed_pretests and verdict != Verdict.AC:
        return "pretests", "good"
    return str(verdict or ""), "good" if verdict == Verdict.AC else "bad"


def situation(bench: Workbench, version: Version | None) -> Text:
    """What is happening, or else what the user would most want to know."""
    view, doing = bench.view, list(bench.activity.doing.values())
    if bench.checking:
        return one_line(f"{spinner()} Running the tests", "busy")
    if job := bench.job:
        return one_line(f"{spinner()} {doing[-1] if doing else job.capitalize()}", "busy")
    if question := view.question:
        return one_line(f"Codeforces gave {question.verdict}, but to which program? Press v.", "warning")
    if view.entry.job:
        return one_line(
            f"{view.entry.job.capitalize()} was interrupted. Press {view.entry.job[0]} to carry on.", "warning"
        )
    if not version:
        own = view.entry.own_file
        start = f"Save {view.entry.folder}/{own} to test it" if own else "Press e to write a solution"
        return one_line(start + (", or s to solve." if view.problem.statement else ". No statement yet."), "quiet")
    if version.failure and version.failure.kind == "judge":
        return one_line(f"{version.standing.evidence[0]} Press r to carry on from it.", "bad")
    standing = version.standing
    if standing.status == "failed":
        return one_line(standing.evidence[0], "bad")
    if version.candidate.outcome == Verdict.AC:
        return one_line(standing.evidence[0], "good")
    return one_line(view.attempt.stopped or gist(standing, view.problem), "quiet")


def headline(bench: Workbench, version: Version | None, width: int) -> tuple[Text, Text]:
    problem, badge = bench.view.problem, _badge(version)
    limits = f"  {problem.time_limit_ms / 1000:g} s · {problem.memory_limit_mb} MB"
    limits += " · interactive" * problem.judging.interactive
    left = Text.assemble(one_line(f"{bench.label}. {problem.title}", "bold"), (limits, "quiet"))
    mark, tone = BADGES[badge]
    right = pill(f"{mark} {badge}" if tone != "quiet" else badge, tone)
    verdict, verdict_tone = _verdict(bench.view, version.candidate.outcome if version else None)
    if verdict:
        right = Text.assemble(right, " ", pill(f"judge: {verdict}", verdict_tone))
    return apart(left, right, width), situation(bench, version)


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


def table_cells(bench: Workbench) -> list[Text]:
    view, version = bench.view, bench.view.version()
    mark, tone = BADGES[_badge(version)]
    state = one_line(f"{mark} {_badge(version) if view.problem.statement or version else 'no statement'}", tone)
    if bench.job or bench.checking:
        state = one_line(f"{spinner()} {bench.job or 'testing'}", "busy")
    elif view.question:
        state = one_line("? which program: press v", "warning")
    elif view.entry.job:
        state = one_line(f"· {view.entry.job} interrupted", "warning")
    return [
        one_line(bench.label, "bold"),
        one_line(view.problem.title),
        state,
        one_line(tally(view, version, brief=True), "quiet"),
        one_line(*_verdict(view, view.verdict)),
        situation(bench, version) if version or bench.job else Text(),
        one_line(spent(view.usage), "quiet"),
    ]
