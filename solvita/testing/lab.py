"""One problem and one kit, ready to run."""

from solvita.core.concurrency import together
from solvita.core.result_names import Verdict
from solvita.judge import Judge
from solvita.languages import Source
from solvita.problem.model import Problem, Test
from solvita.sandbox import Sandbox
from solvita.testing.evidence.facts import TestGroup
from solvita.testing.evidence.setup import TestSetup
from solvita.testing.kit import Kit
from solvita.testing.reference_runner import ReferenceRunner
from solvita.testing.valid_inputs import ValidInputs


class Lab:
    def __init__(self, sandbox: Sandbox, problem: Problem, kit: Kit) -> None:
        """Raises SpecError."""
        self.sandbox = sandbox
        self.kit = kit
        self.setup = TestSetup(problem, kit, sandbox.settings.judge)
        self.problem = self.setup.problem
        self.needs_checker = self.setup.needs_checker
        self.unchecked_promises = self.setup.unchecked_promises
        self.official_judge = Judge(sandbox, self.problem)
        self.judge = Judge(sandbox, with_double_tolerance(self.problem))
        """For generated tests, where the expected answer may be as far from the truth as the output."""
        self.inputs = ValidInputs(sandbox, kit, self.setup.spec)
        self.references = {each.id: ReferenceRunner(self.judge, each.source) for each in self.setup.references}
        self._given = problem

    def judge_for(self, group: TestGroup) -> Judge:
        return self.official_judge if group in ("sample", "added") else self.judge

    def against(self, rival: Source) -> "Lab":
        """This lab with a rival solution as its only reference."""
        kit = self.kit.without("witness").with_parts("oracle", reference=rival)
        return Lab(self.sandbox, self._given, kit)

    async def agree(self, text: str, one: str, other: str) -> bool:
        """Whether each of two outputs is acceptable beside the other."""
        pairs = [(one, other), (other, one)]
        checks = (self.judge.check(Test(name="", input=text, output=answer), output) for answer, output in pairs)
        return all(ruling.verdict == Verdict.AC for ruling in await together(*checks))


def with_double_tolerance(problem: Problem) -> Problem:
    rules = problem.judging.comparison
    doubled = {name: 2 * value for name in ("absolute", "relative") if (value := getattr(rules, name))}
    judging = problem.judging.model_copy(update={"comparison": rules.model_copy(update=doubled)})
    return problem.model_copy(update={"judging": judging})
