"""Runs programs on inputs and writes down what happened. It decides nothing: evidence/ does."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Self, TypeVar

from solvita.core.result_names import Verdict
from solvita.core.text import digest_of
from solvita.inputs.spec.model import Extents
from solvita.judge import Execution, TestResult
from solvita.problem.model import Test
from solvita.sandbox import Program
from solvita.testing import checker_probe, recipes
from solvita.testing.evidence.evidence import Evidence
from solvita.testing.evidence.facts import InputFacts, InputRecipe, Pool, RunFact, Suspicion, TestGroup
from solvita.testing.evidence.outcomes import CLEARLY_PAST, RunOutcome, outcome_of
from solvita.testing.evidence.pool_view import new_facts
from solvita.testing.evidence.setup import NO_ANSWER, KitReference
from solvita.testing.evidence.trust import Answer, Rulings, answer_of, is_disputed
from solvita.testing.lab import Lab

Derived = TypeVar("Derived")
SECOND_OPINION_MS, PATIENT_MS = 600, 4000
SHORT_TEXT = 300
"""Texts up to this length go into the store. Longer ones go into the cache, unless nothing could make them again."""
SHORT_WITHOUT_RECIPE = 5000


@dataclass
class Case:
    """One input that is being worked on, with the texts that its facts name."""

    key: str
    text: str
    facts: InputFacts
    outputs: dict[str, str] = field(default_factory=dict)
    execution: Execution | None = None
    """The candidate's latest run."""


class Recorder:
    """What it learns stays with it, until its owner saves `added_to(pool)`, `for_store` and `for_cache`."""

    def __init__(self, lab: Lab, start: Evidence) -> None:
        self.lab = lab
        self.setup = lab.setup
        self.news = Pool(inputs={})
        self.placed: set[str] = set()
        self.dropped: set[str] = set()
        self.for_store: dict[str, str] = {}
        self.for_cache: dict[str, str] = {}
        self._start = self._evidence = start

    @classmethod
    def apart(cls, lab: Lab) -> Self:
        """One that starts from nothing, for runs that will not be kept."""
        return cls(lab, Evidence(Pool(), lab.setup, lambda digest: None))

    def evidence(self) -> Evidence:
        """With all that has been kept so far."""
        self._evidence = Evidence(self.added_to(self._start.pool), self.setup, self.read)
        return self._evidence

    def added_to(self, pool: Pool) -> Pool:
        return pool.plus(self.news, self.placed, self.dropped)

    def read(self, digest: str) -> str | None:
        if digest == NO_ANSWER:
            return ""
        return self.for_store.get(digest) or self.for_cache.get(digest) or self._start.read(digest)

    def case(self, text: str, family: str = "", recipe: InputRecipe | None = None) -> Case:
        """With whatever is already known about it."""
        facts = new_facts(text, family)
        known = self.news.inputs.get(facts.text) or self._start.pool.inputs.get(facts.text)
        facts = known.copied() if known else facts
        facts.recipe = facts.recipe or recipe
        return Case(facts.text, text, facts)

    async def cases(self, keys: Collection[str]) -> list[Case]:
        """The pool's own inputs. Those that the cache has lost are made again, or else dropped."""
        inputs = self._evidence.inputs
        samples = self.setup.samples
        texts = {key: samples[key].input if key in samples else self.read(inputs[key].text) for key in keys}
        lost = [recipe for key in keys if texts[key] is None and (recipe := inputs[key].recipe)]
        remade = await recipes.remade(self.lab.inputs, lost, self.read)
        cases = []
        for key in keys:
            text = remade.get(key) if texts[key] is None else texts[key]
            if text is None:
                self.dropped.add(key)
                continue
            cases.append(Case(key, text, inputs[key].copied()))
            if key in remade:
                self.for_cache[key] = text
            if key in samples and (answer := samples[key].output) is not None:
                cases[-1].outputs[digest_of(answer)] = answer
        return cases

    def keep(self, case: Case, group: TestGroup = "edge") -> None:
        """Put the input into the pool, with the references' answers. A candidate's output is cheap to get again."""
        facts = case.facts
        facts.join(group)
        self.news.inputs[case.key] = facts.copied()
        self.dropped.discard(case.key)
        before = self._start.pool.inputs.get(case.key)
        if not before or (before.group, before.name) != (facts.group, facts.name):
            self.placed.add(case.key)
        if facts.group == "sample":
            return
        precious = facts.group in ("added", "hack") or is_disputed(Rulings(facts, self.setup))
        answers = {facts.runs[each.id].output for each in self.setup.references if each.id in facts.runs}
        texts = {digest: text for digest, text in case.outputs.items() if digest in answers}
        if not before or precious or self.read(facts.text) is None:
            texts[facts.text] = case.text
        for digest, text in texts.items():
            short = SHORT_WITHOUT_RECIPE if digest == facts.text and not facts.recipe else SHORT_TEXT
            (self.for_store if precious or len(text) <= short else self.for_cache)[digest] = text

    def note(self, **facts: object) -> None:
        """Facts that belong to no one input: the other fields of a Pool."""
        self.news = self.news.model_copy(update=facts)

    async def probe_checker(self) -> None:
        if self.setup.has_checker and self.setup.rules not in self._evidence.pool.judges_alone:
            self.note(judges_alone={self.setup.rules: await checker_probe.judges_by_itself(self.lab.official_judge)})
            self.evidence()

    async def validate(self, case: Case, extents: Extents | None = None, *, fits_spec: bool = False) -> bool:
        """Whether the input counts. What the spec itself made `fits_spec`, and may come with its `extents`."""
        facts = case.facts
        if not self._evidence.is_validated(facts):
            facts.refusal, facts.extents = await self.lab.inputs.inspect(case.text, extents if fits_spec else None)
            facts.validated_by = self.setup.validated_by
        return not self._evidence.is_refused(facts)

    async def ask_first_reference(self, case: Case, among: Collection[KitReference]) -> None:
        """Whichever of these reaches the input first."""
        for reference in among if not self.setup.interactor_decides else ():
            if reference.id not in case.facts.runs:
                await self._run_reference(case, reference)
            if case.facts.runs[reference.id].ok:
                return

    async def ask_every_reference(self, case: Case, *, patient: bool = False) -> Answer:
        """`patient`: for a failure, one that gave up is asked once more, with more time."""
        facts, setup = case.facts, self.setup
        if facts.given and facts.given.trust == "official":
            return Answer(facts.given.output, "official")
        if facts.given and facts.given.carried_over:
            facts.given = None
        references = setup.references
        if setup.interactor_decides:
            references = references[:1] if facts.group == "suite" else ()
        for reference in references:
            run = facts.runs.get(reference.id)
            if not run or (patient and run.ending == Verdict.TLE and not run.repeated):
                await self._run_reference(case, reference, patient=patient)
        if setup.has_checker:
            await self._derive(case, self._check_references)
        return await self.answer(case)

    async def answer(self, case: Case) -> Answer:
        """From the references that have run."""
        return await self._derive(case, lambda rulings: answer_of(rulings, self._evidence.record))

    async def run(self, case: Case, program: Program, *, again: bool = False) -> RunFact:
        """Nothing is run twice, but `again`, which has the machine to itself."""
        program_id = self.setup.program_id(program.source)
        if again or program_id not in case.facts.runs:
            await self._run_candidate(case, program, alone=again, repeated=again)
        return case.facts.runs[program_id]

    async def outcome(self, case: Case, program: Program) -> RunOutcome:
        await self.run(case, program)
        program_id, limit_ms = self.setup.program_id(program.source), self.setup.time_limit_ms(program.source)
        outcome = await self._derive(
            case, lambda rulings: outcome_of(rulings, self._evidence.record, program_id, limit_ms), program
        )
        assert outcome
        return outcome

    async def second_look(self, case: Case, program: Program) -> RunOutcome:
        """What a failure needs before it is shown: every reference asked, a second run alone, and its texts."""
        program_id = self.setup.program_id(program.source)
        await self.ask_every_reference(case, patient=True)
        first = outcome = await self.outcome(case, program)
        typed_by_person = case.facts.group in ("sample", "added")
        if not case.execution or not typed_by_person or first.verdict == Verdict.TLE:
            flaky = first.fails and first.verdict != Verdict.TLE and case.execution
            seen = await self.described(case, first) if flaky else None
            await self.run(case, program, again=True)
            outcome = await self.outcome(case, program)
            if first.fails and first.verdict != Verdict.TLE and not outcome.fails:
                doubt = f"it gave {first.verdict} once, but not when it was run again"
                result = seen or await self.described(case, outcome)
                case.facts.suspicions[program_id] = Suspicion(reason="unsteady", doubt=doubt, result=result)
        if outcome.verdict != Verdict.AC or outcome.doubt:
            result = await self.described(case, outcome)
            if outcome.fails:
                result = await self.lab.judge.explain(program, await self._test(case, outcome), result)
            case.facts.failures[outcome.failure_key(program_id)] = result
        return outcome

    async def described(self, case: Case, outcome: RunOutcome) -> TestResult:
        """The candidate's latest run, with its texts."""
        assert case.execution
        judge, test = self.lab.judge_for(case.facts.group), await self._test(case, outcome)
        result = await judge.assess(case.execution, test)
        if result.verdict != outcome.verdict:
            message = (await judge.check(test, case.execution.output)).message
            result = result.model_copy(
                update={"verdict": outcome.verdict, "message": message, "checked": outcome.checked}
            )
        return result

    async def output(self, case: Case, digest: str, program: Program | None = None) -> str | None:
        """If it is not at hand, whichever program printed it is run again. None if that then prints something else."""
        if digest not in case.outputs and (text := self.read(digest)) is not None:
            case.outputs[digest] = text
        for reference in self.setup.references:
            run = case.facts.runs.get(reference.id)
            if digest not in case.outputs and run and run.output == digest:
                await self._run_reference(case, reference, patient=True)
        if digest not in case.outputs and program:
            run = case.facts.runs[self.setup.program_id(program.source)]
            if run.output == digest:
                await self._run_candidate(case, program, alone=False, repeated=False)
        return case.outputs.get(digest)

    def _check_references(self, rulings: Rulings) -> None:
        """Wants the checker's word on each reference's own output."""
        for _, output in rulings.outputs():
            rulings.needed(output, output)
            if self._evidence.record.checker_judges_alone:
                rulings.needed(output, NO_ANSWER)

    async def _test(self, case: Case, outcome: RunOutcome) -> Test:
        answer = await self.output(case, outcome.answer.output) if outcome.answer.output else None
        return Test(name=case.facts.name, input=case.text, output=answer)

    async def _derive(
        self, case: Case, derive: Callable[[Rulings], Derived], program: Program | None = None
    ) -> Derived:
        """Ask the checker, or compare, until `derive` misses nothing."""
        while True:
            rulings = Rulings(case.facts, self.setup)
            derived = derive(rulings)
            if not rulings.missing:
                return derived
            output_digest, answer_digest = rulings.missing[0]
            runs_before = dict(case.facts.runs)
            output, answer = (
                await self.output(case, output_digest, program),
                await self.output(case, answer_digest, program),
            )
            key = self.setup.ruling_key(case.facts.group, output_digest, answer_digest)
            if output is not None and answer is not None:
                judge = self.lab.judge_for(case.facts.group)
                ruling = await judge.check(Test(name="", input=case.text, output=answer), output)
                case.facts.rulings[key] = ruling.verdict
            elif case.facts.runs == runs_before:  # a text is gone, and nothing can print it again
                case.facts.rulings[key] = Verdict.JUDGE_ERROR

    async def _run_candidate(self, case: Case, program: Program, *, alone: bool, repeated: bool) -> None:
        given = case.facts.given
        # An interactor is given the jury's answer file, where there is one.
        answer = await self.output(case, given.output) if self.setup.interactive and given and given.output else None
        test = Test(name="", input=case.text, output=answer)
        ran = case.execution = await self.lab.judge.execute(program, test, patience=CLEARLY_PAST, alone=alone)
        case.facts.runs[self.setup.program_id(program.source)] = RunFact(
            ending=ran.ruling.verdict,
            cpu_ms=ran.run.cpu_ms,
            memory_kb=ran.run.memory_kb,
            message=ran.ruling.message[:200],
            stopped=not ran.run.ended_by_itself,
            repeated=repeated,
            output=self._noted_output(case, ran.output) if ran.ok else "",
            kinds=self.setup.kinds_of(ran.output) if ran.ok and not self.setup.interactor_decides else (),
        )

    async def _run_reference(self, case: Case, reference: KitReference, *, patient: bool = False) -> None:
        runner, facts = self.lab.references[reference.id], case.facts
        if self.setup.interactor_decides:
            ruling = (await self.lab.judge.execute(await runner.program(), Test(name="", input=case.text))).ruling
            facts.runs[reference.id] = RunFact(ending=ruling.verdict, message=ruling.message[:200])
            return
        if patient:
            ran = await runner.run(case.text, "", max(PATIENT_MS, runner.usual_ms))
        else:
            answered = bool(Rulings(facts, self.setup).outputs())
            ran = await runner.run(case.text, facts.family, SECOND_OPINION_MS if answered else None)
        if ran.output is None:
            fact = RunFact(ending=Verdict.RE if ran.crash else Verdict.TLE, message=ran.crash, repeated=patient)
        else:
            fact = RunFact(output=self._noted_output(case, ran.output), kinds=self.setup.kinds_of(ran.output))
        facts.runs[reference.id] = fact

    def _noted_output(self, case: Case, output: str) -> str:
        digest = digest_of(output)
        case.outputs[digest] = output
        return digest
