"""Tests, their verdicts, and a failure in full."""

from itertools import zip_longest

from rich.table import Table
from rich.text import Text

from solvita.contest import ProblemView, ProgramView
from solvita.core.result_names import Verdict
from solvita.judge import TestResult
from solvita.testing.evidence.results import TestRow

from . import GAP, TextBlock, block, cell, heading, words
from .statement import excerpt, side_by_side

_GROUPS = ("hack", "added", "sample", "suite")


def known_failure(view: ProblemView, program: ProgramView | None) -> TestResult | None:
    """The run that tells against it; else one that only raises suspicion."""
    if program and program.failure:
        return program.failure.result
    hack = program and view.attempt.hack_of(program.candidate)
    return hack.counterexample.result if hack and hack.counterexample else None


def ordered_tests(view: ProblemView, program: ProgramView | None) -> list[str]:
    """What fails comes first."""
    failure = known_failure(view, program)
    failing = {name for name, line in program.lines.items() if line.verdict != Verdict.AC} if program else set()
    names = sorted(view.test_names, key=lambda name: (name not in failing, _GROUPS.index(name.partition(" ")[0])))
    return list(dict.fromkeys([failure.name, *names] if failure else names))


def answer_source(name: str, trust: str) -> str:
    """Where a test's answer came from. A test that the user gave with its answer is stored as official."""
    if trust == "official" and name.startswith("added"):
        return "yours"
    return "" if trust == "no answer needed" else trust


def test_row(name: str, line: TestRow | None, failure: TestResult | None, trust: str, width: int) -> Text:
    run = failure if failure and failure.name == name else line
    if not run:
        mark, tone = "· not run", "quiet"
    elif not run.checked or run.verdict == Verdict.JUDGE_ERROR:
        mark, tone = "? unjudged", "warning"
    elif run.verdict == Verdict.AC:
        mark, tone = ("! suspect", "warning") if run is failure else ("✓ AC", "good")
    else:
        mark, tone = f"✗ {run.verdict}", "bad"
    ran = run and run.memory_kb
    cost = f"{run.cpu_ms:>5} ms {run.memory_kb / 1024:>6.1f} MB" if run and ran else ""
    return Text.assemble(
        cell(mark, 11, tone),
        cell(name, 15),
        (f"{cost:18}   ", "quiet"),
        cell(answer_source(name, trust), width - 47, "quiet"),
    )


def pass_count(view: ProblemView, program: ProgramView | None, *, brief: bool = False) -> str:
    """The fraction is of the tests that were judged, so that the others do not read as failures."""
    if not program or not view.test_names:
        return ""
    failure = known_failure(view, program)
    latest: dict[str, TestRow | TestResult] = {**program.lines, **({failure.name: failure} if failure else {})}
    runs = [latest[name] for name in view.test_names if name in latest]
    judged = [run.verdict for run in runs if run.checked]
    fraction = f"{judged.count(Verdict.AC)}/{len(judged)}"
    if brief:
        return fraction if judged else "unjudged" if runs else "not run"
    others = {"unjudged": len(runs) - len(judged), "not run": len(view.test_names) - len(runs)}
    parts = [f"{fraction} pass"] if judged else []
    parts += [f"{count} {word}" for word, count in others.items() if count]
    return " · ".join(parts)


def _texts(result: TestResult, ran: bool) -> Table:
    expected = Text("not known", "quiet") if result.expected is None else excerpt(result.expected)
    columns = [("Input", excerpt(result.input)), ("Expected", expected)]
    if ran:
        actual = excerpt(result.output) if result.output else Text("nothing", "quiet")
        if result.verdict == Verdict.WA and result.expected is not None:
            _mark_differences(actual, expected)
        columns.append(("Actual", actual))
    return side_by_side(*columns)


def _mark_differences(actual: Text, expected: Text) -> None:
    at = 0
    for ours, theirs in zip_longest(actual.plain.split("\n"), expected.plain.split("\n"), fillvalue=""):
        if ours.split() != theirs.split():
            actual.stylize("pill.bad", at, at + len(ours))
        at += len(ours) + 1


def result_blocks(view: ProblemView, program: ProgramView | None, result: TestResult) -> list[TextBlock]:
    if result.verdict == Verdict.CE:
        return [block(excerpt, result.message)]
    if program and program.failure and program.failure.kind == "judge" and result is program.failure.result:
        return [block(words, "The failing input is not known. Press h to look for one, or t to add it.", "quiet")]
    blocks = []
    for each in view.programs:
        found = each.candidate.hack.counterexample if each.candidate.hack else None
        if found and each.candidate.hack_test == result.name:
            whose = "" if each is program else f" to program {each.number}"
            story = f"Counterexample{whose}: {found.size}, shrunk from {found.label}."
            blocks = [block(words, story, "hacker")]
    doubt = program.failure.doubt if program and program.failure and result is program.failure.result else ""
    remarks = ((result.message, "bad" if result.failed else "quiet"), (result.finding, "warning"), (doubt, "warning"))
    blocks += [block(words, str(text)[:600], tone) for text, tone in remarks if text]
    blocks.append(block(_texts, result, result.checked or bool(result.output)))
    for title, text in result.other_texts():
        blocks += [GAP, block(heading, title), block(excerpt, text)]
    return blocks


def evidence_blocks(program: ProgramView | None) -> list[TextBlock]:
    if not program or program.standing.status == "failed":
        return []
    gaps = program.standing.gaps
    said = [block(words, text[:600], "quiet" if text in gaps else "") for text in program.standing.evidence]
    reach = [block(words, f"{part}: {text}"[:600]) for part, text in program.standing.reach.described().items()]
    hacked = [GAP, block(heading, "Reach"), *reach] if reach and program.candidate.hack else []
    return [GAP, block(heading, "Evidence"), *said, *hacked]
