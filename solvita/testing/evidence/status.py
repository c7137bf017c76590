"""Where a program's status is decided. `standing_of` is a pure function of the facts.

| status     | earned when                                                                                      |
|------------|--------------------------------------------------------------------------------------------------|
| failed     | it fails a sample or a trusted test, the real judge rejected it, or there is no candidate         |
| passed     | it passes the samples and an accepted suite, survived hacking, and its reach has no shortfall     |
| unverified | nothing is known against it, but something above is missing                                       |
"""

from collections import Counter
from collections.abc import Iterator

from solvita.core.result_names import Verdict
from solvita.core.text import capitalised, counted
from solvita.judge import TestResult
from solvita.testing.evidence.facts import KNOWN_TESTS
from solvita.testing.evidence.program_runs import ProgramRuns
from solvita.testing.evidence.results import Badge, Failure, Standing, quoted


def failure_of(runs: ProgramRuns, real_verdict: Verdict | None) -> Failure | None:
    """The best thing that is known against it."""
    found, example = runs.trial.failure, runs.counterexample
    if found and not found.doubt:
        shrunk = example and found.kind != "compile" and not found.result.name.startswith("sample")
        return example.as_failure() if shrunk and example and example.result.name.startswith("hack") else found
    if real_verdict not in (None, Verdict.AC, Verdict.JUDGE_ERROR):
        assert real_verdict
        return Failure(kind="judge", result=TestResult(name="the real judge", verdict=real_verdict), trust="official")
    return found


def standing_of(runs: ProgramRuns | None, real_verdict: Verdict | None = None, stopped: str = "") -> Standing:
    """`stopped` says why the last run of the loop ended early."""
    unfinished = (stopped,) if stopped else ()
    if not runs:
        headline = "There is no candidate."
        return Standing(status="failed", badge="no solution", headline=headline, evidence=(headline, *unfinished))
    failure = failure_of(runs, real_verdict)
    allowance = runs.view.setup.time_allowance(runs.source)
    allowed = (str(allowance),) if allowance else ()
    if failure and not failure.doubt:
        return Standing(
            status="failed",
            badge="failing",
            headline=str(failure),
            evidence=(str(failure), *allowed, *unfinished),
            reach=runs.reach,
            time_allowance=allowance,
        )

    test_gaps = list(_gaps_in_tests(runs, failure))
    hack_gaps = list(_gaps_in_hack(runs, failure))
    reach_gaps = [str(each) for each in runs.reach.shortfalls if each.keeps_from_passed and runs.hack]
    gaps = tuple(dict.fromkeys([*test_gaps, *hack_gaps, *reach_gaps, *unfinished]))

    badge: Badge = "passes samples" if _passes_samples(runs) else "untested"
    if not test_gaps:
        badge = "passes certified tests" if hack_gaps or reach_gaps else "survived hacking"
    return Standing(
        status="unverified" if gaps else "passed",
        badge=badge,
        headline=_headline(runs, gaps),
        evidence=(*_findings(runs, real_verdict), *allowed, *gaps),
        gaps=gaps,
        reach=runs.reach,
        time_allowance=allowance,
    )


def _gaps_in_tests(runs: ProgramRuns, doubtful: Failure | None) -> Iterator[str]:
    suite, setup = runs.suite, runs.view.setup
    if doubtful:
        yield f"{doubtful} But {doubtful.doubt}."
    if runs.unjudged:
        first = runs.unjudged[0]
        cause = "several answers are allowed, so a checker is needed"
        if first.verdict == Verdict.JUDGE_ERROR:
            cause = f"on {first.name}, {first.message or 'the checker or interactor failed'}"
        yield f"{len(runs.unjudged)} of its outputs could not be judged: {cause}."
    if not runs.up_to_date:
        yield "It has not been run on the latest tests. Test or hack it again."
    elif not suite:
        yield "No test suite has been built yet. Certify the problem to build one."
    elif not suite.accepted:
        yield f"The suite was rejected: {suite.refusal}."
    for reference in setup.references:
        # The Oracle never sees the candidate, so a likeness there is chance. It still checks nothing: see `is_checked`.
        by_chance = setup.kit.origins.get(reference.part) == "oracle" and len(runs.copies) < len(setup.references)
        if reference.id in runs.copies and not by_chance and not setup.interactor_decides:
            likeness = runs.copies[reference.id]
            yield f"The {reference.part} is a near-copy of this program: {likeness}. Give one that uses another method."
    if setup.unchecked_promises and (suite or runs.hack):
        yield f"Nothing is known to enforce: {quoted(setup.unchecked_promises)} Mend the spec, or confirm it."


def _gaps_in_hack(runs: ProgramRuns, doubtful: Failure | None) -> Iterator[str]:
    hack = runs.hack
    if runs.counterexample and not doubtful:
        yield f"It is suspect: {runs.counterexample}."
    if not hack:
        yield "It has not been hacked."
    elif hack.result == "inconclusive" and not runs.unjudged:
        yield f"The hack was {hack}"
    elif hack.result == "survived" and hack.skipped:
        yield "Some attacks had too little time. Hack it again: they will go first."
    elif hack.result == "survived" and not (hack.largest_checked and _checked_by_attacks(runs)):
        yield "No attack could check its answers. Give a reference, and hack it again."


def _checked_by_attacks(runs: ProgramRuns) -> bool:
    return bool(runs.hack and any(each.checked for each in runs.hack.tried if each.attack != KNOWN_TESTS))


def _passes_samples(runs: ProgramRuns) -> bool:
    rows = [row for row in runs.trial.tests if row.group == "sample"]
    return bool(rows) and len(rows) == len(runs.view.setup.samples) and runs.trial.passes("sample")


def _findings(runs: ProgramRuns, real_verdict: Verdict | None) -> Iterator[str]:
    if real_verdict == Verdict.AC:
        yield "The real judge accepted it."
    if _passes_samples(runs):
        count = len(runs.view.setup.samples)
        yield f"It passes {({1: 'the sample', 2: 'both samples'}).get(count, f'all {count} samples')}."
    if runs.suite:
        passed = runs.trial.passed
        grounds = Counter(test.trust for test in (*runs.view.kept_tests, *runs.suite.tests) if test.name in passed)
        if grounds:
            by_trust = ", ".join(f"{trust}: {count}" for trust, count in grounds.most_common())
            yield f"It passes {grounds.total()} more tests ({by_trust})."
    if runs.hack and runs.hack.result == "survived":
        yield f"It {runs.hack}."
        if runs.hack.blind_spot:
            yield runs.hack.blind_spot


def _headline(runs: ProgramRuns, gaps: tuple[str, ...]) -> str:
    hack, only = runs.hack, runs.reach.checked_only
    clean_stress_test = hack and hack.result == "survived" and _checked_by_attacks(runs) and not runs.suite
    if gaps and not (clean_stress_test and len(gaps) == 1):
        return gaps[0]
    assert hack
    judged_by = (
        "the reference" if runs.view.setup.references and not runs.view.setup.interactor_decides else "the judge"
    )
    agreed = f"Agreed with {judged_by} on {counted(hack.checked, 'input')}"
    return f"{agreed}. {capitalised(only)}." if only else f"{agreed} (up to {hack.largest_checked})."
