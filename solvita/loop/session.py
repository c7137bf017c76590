"""One run's handle on one problem. Every change is a transaction, so other runs and processes can share it."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Protocol

from pydantic import ValidationError

from solvita.agents.planner.examining import judged_as
from solvita.core.errors import BadInput, StoreError
from solvita.core.events import emit
from solvita.core.result_names import Agent
from solvita.core.settings import Settings
from solvita.knowledge import Context, Knowledge
from solvita.llm import Author, Spending
from solvita.loop.attempt import Attempt, Candidate, StoredTest
from solvita.loop.events import AttemptSaved
from solvita.loop.standing import Standing, standing
from solvita.problem.model import Problem, Test, sample_name
from solvita.sandbox import Sandbox
from solvita.testing import Lab, Trust
from solvita.testing.trial import KnownTest, TestGroup

LIKELY = 0.35
NO_MODEL = (
    "No model is named. Give one with --model or SOLVITA_MODEL: openai:NAME, anthropic:NAME, compatible:NAME, "
    "or files:DIR to use a chat window."
)


class SharedResources(Protocol):
    """What a `Solvita` shares among its sessions."""

    settings: Settings
    sandbox: Sandbox

    @property
    def knowledge(self) -> Knowledge: ...

    @property
    def author(self) -> Author | None: ...


class Session:
    """Budgets count from its first model call, so make a new one for each thing that a user asks for."""

    def __init__(self, app: SharedResources, problem_id: str, settings: Settings | None = None) -> None:
        self.app = app
        self.id = problem_id
        self.settings = settings or app.settings
        self.knowledge = app.knowledge
        self.oracle_at_work = asyncio.Lock()
        self._loaded: tuple[int, Attempt] | None = None
        self._problem: tuple[str, Problem] | None = None
        self._lab: tuple[str, Lab] | None = None
        self._calls_saved = 0

    @property
    def attempt(self) -> Attempt:
        """As it is now in the store. To change it, use `edit`."""
        if not (saved := self.knowledge.load_attempt(self.id)):
            raise BadInput(f"There is no stored problem {self.id!r}. Add it first.")
        if not self._loaded or self._loaded[0] != saved.revision:
            try:
                self._loaded = saved.revision, Attempt.model_validate_json(saved.document)
            except ValidationError as error:
                raise StoreError(
                    f"The attempt {self.id} in {self.settings.store_path} cannot be read. Upgrade Solvita."
                ) from error
        return self._loaded[1]

    @contextmanager
    def edit(self) -> Iterator[Attempt]:
        """Change the attempt, and teach the networks, all at once. Never `await` inside."""
        calls = self.author.spending.calls if "author" in self.__dict__ else ()
        with self.knowledge.transaction():
            attempt, self._loaded = self.attempt.model_copy(deep=True), None
            yield attempt
            attempt.spending += Spending(calls=calls[self._calls_saved :])
            revision = self.knowledge.save_attempt(self.id, attempt.model_dump_json())
        self._loaded, self._calls_saved = (revision, attempt), len(calls)
        emit(AttemptSaved(self.id))

    @property
    def given_problem(self) -> Problem:
        """The problem as it arrived."""
        digest = self.attempt.problem
        if not self._problem or self._problem[0] != digest:
            self._problem = digest, Problem.model_validate_json(self.knowledge.get_text(digest))
        return self._problem[1]

    @property
    def problem(self) -> Problem:
        """The problem with the Planner's additions to its rules."""
        return judged_as(self.given_problem, self.attempt.plan)

    @property
    def lab(self) -> Lab:
        attempt = self.attempt
        confirmed = bool(attempt.suite and attempt.suite.confirmed)
        key = f"{attempt.kit_digest} {attempt.kit.promises_checked} {confirmed}"
        if not self._lab or self._lab[0] != key:
            self._lab = key, Lab(self.app.sandbox, self.problem, attempt.kit, confirmed=confirmed)
        return self._lab[1]

    @cached_property
    def author(self) -> Author:
        if not self.app.author:
            raise BadInput("Model calls are switched off (--no-model)." if self.settings.no_model else NO_MODEL)
        return self.app.author.for_run(settings=self.settings)

    def has_model(self, agent: Agent) -> bool:
        return bool(self.app.author and self.app.author.writes_for(agent))

    def can_ask(self, agent: Agent) -> bool:
        """Whether the agent has a model, and the model a statement to read."""
        return self.has_model(agent) and bool(self.problem.statement.strip())

    def statement_needed(self) -> Problem:
        if not (problem := self.problem).statement.strip():
            raise BadInput(f"{problem.title} has no statement. Send its page with the userscript, or save or paste it.")
        return problem

    def context(
        self, step: str, failure: str | None = None, cues: tuple[str, ...] = (), *, sized: bool = False
    ) -> Context:
        """The situation, for the bandits."""
        plan = self.attempt.plan
        tags = plan.tags if plan and plan.tags else self.likely_tags()
        spec = self.lab.inputs.spec if sized else None
        cues += self.knowledge.remedies(failure) if failure else ()
        return Context(step=step, failure=failure, tags=tags, size=spec.magnitude if spec else None, cues=cues)

    def likely_tags(self) -> tuple[str, ...]:
        """A young network guesses the same few tags for everything, and weakly."""
        return tuple(
            guess.tag for guess in self.knowledge.predict_tags(self.problem.statement) if guess.score >= LIKELY
        )

    def standing(self, digest: str | None = None) -> Standing:
        """Of the program with this digest, else of the current candidate."""
        attempt = self.attempt
        return standing(attempt, self.problem, attempt.find(digest or attempt.current))

    def current(self) -> Candidate:
        if not (candidate := self.attempt.candidate):
            raise BadInput(f"{self.id} has no candidate yet. Give a program, or solve it first.")
        return candidate

    def known_tests(self) -> list[KnownTest]:
        samples = [
            KnownTest(test.model_copy(update={"name": sample_name(test)}), "sample", "official")
            for test in self.problem.samples
        ]
        return samples + [KnownTest(self.load_test(test), test.group, test.trust) for test in self.attempt.tests]

    def proven_tests(self) -> list[Test]:
        """The stored tests whose verdicts are beyond doubt."""
        lab = self.lab
        return [
            self.load_test(each) for each in self.attempt.tests if each.trust == "official" or not lab.doubt(each.trust)
        ]

    def load_test(self, stored: StoredTest) -> Test:
        output = stored.output and self.knowledge.get_text(stored.output)
        return Test(name=stored.name, input=self.knowledge.get_text(stored.input), output=output)

    def store_test(self, name: str, test: Test, group: TestGroup, trust: Trust) -> StoredTest:
        output = None if test.output is None else self.knowledge.put_text(test.output)
        return StoredTest(name=name, group=group, trust=trust, input=self.knowledge.put_text(test.input), output=output)

    def keep_regression(self, attempt: Attempt, test: Test, group: TestGroup, trust: Trust) -> StoredTest:
        """Inside `edit`: add a test, or replace the one with the same input. An official answer is never lost."""
        numbers = [int(each.name.rpartition(" ")[2]) for each in attempt.regressions]
        stored = self.store_test(f"{group} {max(numbers, default=0) + 1}", test, group, trust)
        for at, old in enumerate(attempt.regressions):
            if old.input == stored.input:
                if trust == "official" or old.trust != "official":
                    attempt.regressions[at] = stored.model_copy(update={"name": old.name, "group": old.group})
                return attempt.regressions[at]
        attempt.regressions.append(stored)
        return stored

    def find_test(self, name: str) -> Test:
        if stored := next((test for test in self.attempt.tests if test.name == name), None):
            return self.load_test(stored)
        if sample := next((test for test in self.problem.samples if sample_name(test) == name), None):
            return sample
        raise BadInput(f"{self.id} has no test called {name!r}.")

    def export_test(self, name: str) -> Path:
        """Write a test's input to a file in the home folder, with its answer beside it."""
        test, folder = self.find_test(name), self.settings.home / "counterexamples" / self.id
        path = folder / f"{'-'.join(name.replace('/', ' ').split())}.in"
        folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(test.input.encode(errors="replace"))
        path.with_suffix(".ans").unlink(missing_ok=True)
        if test.output is not None:
            path.with_suffix(".ans").write_bytes(test.output.encode(errors="replace"))
        return path
