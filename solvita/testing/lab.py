"""One problem and one kit, ready to run."""

from solvita.core.result_names import Verdict
from solvita.judge import Judge
from solvita.languages import Source
from solvita.problem.model import Problem, Test
from solvita.sandbox import Sandbox
from solvita.testing import promises
from solvita.testing.kit import Kit, Trust, trusted
from solvita.testing.references import References
from solvita.testing.valid_inputs import ValidInputs


class Lab:
    def __init__(self, sandbox: Sandbox, problem: Problem, kit: Kit, *, confirmed: bool = False) -> None:
        """Raises SpecError. `confirmed`: a suite has shown the kit's two witnesses to agree."""
        self.sandbox = sandbox
        self.kit = kit
        self.problem = kit.applied_to(problem)
        self.official_judge = Judge(sandbox, self.problem)
        self.judge = Judge(sandbox, with_double_tolerance(self.problem))
        """For generated tests, where the expected answer may be as far from the truth as the output."""
        self.inputs = ValidInputs(sandbox, kit)
        self.references = References(self.judge, kit, confirmed=confirmed)
        self.unchecked_promises = promises.unchecked(problem.statement, kit)
        self._given = problem
        rules = problem.judging
        own = rules.interactor or rules.checker or kit.by_person("checker") or kit.by_person("interactor")
        self.jury_trust: Trust = "official" if own else "checker"
        """What a verdict rests on when the checker or interactor gives it by itself."""

    @property
    def needs_checker(self) -> bool:
        rules = self.problem.judging
        return rules.several_answers and not rules.checker and not rules.interactive

    def doubt(self, trust: Trust) -> str:
        """Why a failure on a generated input is not yet proof; empty if it is."""
        if not trusted(trust):
            return "only one witness gives the expected answer, and it may be the one that is wrong"
        if self.unchecked_promises:
            return f'the input may break a promise that was not checked: "{self.unchecked_promises[0]}"'
        return ""

    def facing(self, candidate: Source) -> "Lab":
        """This lab without the witnesses that are copies of the candidate."""
        copies = self.kit.copies_of(candidate)
        return Lab(self.sandbox, self._given, self.kit.without(*copies)) if copies else self

    def against(self, rival: Source) -> "Lab":
        """This lab with a rival solution as its only witness."""
        kit = self.kit.without("witness").with_parts("oracle", reference=rival)
        return Lab(self.sandbox, self._given, kit)

    async def checker_says(self, text: str, output: str) -> Verdict | None:
        """The checker's verdict on an output by itself; None if there is no checker."""
        if not self.problem.judging.checker:
            return None
        return (await self.judge.check(Test(name="", input=text), output)).verdict


def with_double_tolerance(problem: Problem) -> Problem:
    rules = problem.judging.comparison
    doubled = {name: 2 * value for name in ("absolute", "relative") if (value := getattr(rules, name))}
    judging = problem.judging.model_copy(update={"comparison": rules.model_copy(update=doubled)})
    return problem.model_copy(update={"judging": judging})
