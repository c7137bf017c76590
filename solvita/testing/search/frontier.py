"""Remembers the few inputs of a search that went furthest. They join the pool, and reach is derived from them."""

from solvita.testing.evidence.facts import InputFacts
from solvita.testing.evidence.outcomes import RunOutcome
from solvita.testing.evidence.program_runs import ProgramRuns
from solvita.testing.recorder import Case

MOST_KINDS = 12


class Frontier:
    def __init__(self, runs: ProgramRuns) -> None:
        """It starts from where the pool's inputs already reach."""
        self._runs = runs
        self._best: dict[tuple[str, str], float] = {}
        self._cases: dict[tuple[str, str], Case] = {}
        self._kinds: set[str] = set()
        self._answers: set[str] = set()
        for key, outcome in runs.outcomes.items():
            if runs.view.inputs[key].group not in ("sample", "added"):
                self._advance(runs.view.inputs[key], outcome)

    def see(self, case: Case, outcome: RunOutcome) -> None:
        for goal in self._advance(case.facts, outcome):
            self._cases[goal] = case

    def greatest(self, name: str) -> float | None:
        return self._best.get(("greatest", name))

    def cases(self) -> list[Case]:
        return list({case.key: case for case in self._cases.values()}.values())

    def _advance(self, facts: InputFacts, outcome: RunOutcome) -> list[tuple[str, str]]:
        checked = self._runs.is_checked(outcome)
        scores: dict[tuple[str, str], float] = {("any", "checked" if checked else "run"): 0}
        for name, (least, greatest) in facts.extents.items():
            scores["least", name], scores["greatest", name] = -least, greatest
            if checked:
                scores["checked", name] = greatest
        if not facts.extents:  # there is no spec to measure by
            scores["length", f"{facts.family == 'largest'} {checked}"] = facts.length
        if len(self._kinds) < MOST_KINDS:
            self._kinds.update(outcome.kinds)
            scores |= {("kind", kind): 0 for kind in outcome.kinds}
        if outcome.answer.output and len(self._answers) < 2:  # two show that the answers vary
            self._answers.add(outcome.answer.output)
            scores["answer", outcome.answer.output] = 0
        better = [goal for goal, score in scores.items() if goal not in self._best or score > self._best[goal]]
        self._best |= {goal: scores[goal] for goal in better}
        return better
