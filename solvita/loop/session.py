"""One run's handle on one problem. Every change is a transaction, so other runs and processes can share it."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Protocol

from pydantic import ValidationError

from solvita.agents.planner.examining import judged_as
from solvita.core.errors import BadInput, StoreError
from solvita.core.events import emit
from solvita.core.result_names import Agent
from solvita.core.settings import Settings
from solvita.knowledge import Context, Knowledge, Precedent, Profile
from solvita.llm import Author, Spending
from solvita.loop.attempt import Attempt, Candidate
from solvita.loop.events import AttemptSaved
from solvita.loop.upgrade import upgrade
from solvita.problem.model import Problem, Test, sample_name
from solvita.sandbox import Sandbox
from solvita.testing import Lab, Trust
from solvita.testing.evidence.facts import GivenAnswer, Pool, TestGroup
from solvita.testing.evidence.pool_view import new_facts
from solvita.testing.evidence.results import Standing, StoredTest
from solvita.testing.evidence.trust import CAN_BREAK
from solvita.testing.recipes import maker_texts
from solvita.testing.recorder import Recorder
from solvita.testing.text_cache import TextCache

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


class KnownTest(NamedTuple):
    test: Test
    group: TestGroup
    trust: Trust


class Session:
    """Budgets count from its first model call, so make a new one for each thing that a user asks for."""

    def __init__(self, app: SharedResources, problem_id: str, settings: Settings | None = None) -> None:
        self.app = app
        self.id = problem_id
        self.settings = settings or app.settings
        self.knowledge = app.knowledge
        self.oracle_at_work = asyncio.Lock()
        self._texts = TextCache(self.settings.cache / "tests", self.settings.judge.cache_mb)
        self._loaded: tuple[int, Attempt] | None = None
        self._problem: tuple[str, Problem] | None = None
        self._lab: tuple[object, Lab] | None = None
        self._calls_saved = 0

    @property
    def attempt(self) -> Attempt:
        """As it is now in the store. To change it, use `edit`."""
        if not self._loaded or self._loaded[0] != self.knowledge.attempt_revision(self.id):
            self._loaded = self._load()
        return self._loaded[1]

    def _load(self) -> tuple[int, Attempt]:
        saved = self.knowledge.load_attempt(self.id)
        if not saved:
            raise BadInput(f"There is no stored problem {self.id!r}. Add it first.")
        try:
            attempt = Attempt.model_validate_json(saved.document)
            self._attach(attempt)
            if "format" not in attempt.model_fields_set:
                upgrade(attempt, saved.document, self.knowledge.get_text)
                return self._save_upgraded(saved.revision, attempt), attempt
        except ValidationError as error:
            raise StoreError(
                f"The attempt {self.id} in {self.settings.store_path} cannot be read. Upgrade Solvita."
            ) from error
        return saved.revision, attempt

    def _save_upgraded(self, revision: int, attempt: Attempt) -> int:
        """Upgrading reads every stored test, which takes seconds, so it is done once."""
        with self.knowledge.transaction():
            if self.knowledge.attempt_revision(self.id) != revision:
                return revision
            return self.knowledge.save_attempt(self.id, attempt.model_dump_json())

    def _attach(self, attempt: Attempt) -> None:
        attempt.attach(lambda attempt: self._lab_for(attempt).setup, lambda digest: self._read(digest))

    def _read(self, digest: str) -> str | None:
        text = self.knowledge.find_text(digest)
        return self._texts.get(digest) if text is None else text

    @contextmanager
    def edit(self) -> Iterator[Attempt]:
        """Change the attempt, and teach the networks, all at once. Never `await` inside."""
        calls = self.author.spending.calls if "author" in self.__dict__ else ()
        with self.knowledge.transaction():
            attempt, self._loaded = self.attempt.model_copy(deep=True), None
            self._attach(attempt)
            yield attempt
            attempt.spending += Spending(calls=calls[self._calls_saved :])
            revision = self.knowledge.save_attempt(self.id, attempt.model_dump_json())
        self._attach(attempt)
        self._loaded, self._calls_saved = (revision, attempt), len(calls)
        emit(AttemptSaved(self.id))

    def recorder(self) -> Recorder:
        """For running programs on the problem's inputs. `add_facts` saves what it has learned."""
        attempt = self.attempt
        return Recorder(self._lab_for(attempt), attempt.evidence)

    def add_facts(self, attempt: Attempt, recorder: Recorder) -> None:
        """Inside `edit`."""
        makers = maker_texts(recorder.setup) if any(each.recipe for each in recorder.news.inputs.values()) else {}
        for text in (recorder.for_store | makers).values():
            self.knowledge.put_text(text)
        if recorder.for_cache:
            self._texts.put(recorder.for_cache)
        attempt.pool = recorder.added_to(attempt.pool)

    @property
    def given_problem(self) -> Problem:
        """The problem as it arrived."""
        return self._given_problem(self.attempt.problem)

    def _given_problem(self, digest: str) -> Problem:
        if not self._problem or self._problem[0] != digest:
            self._problem = digest, Problem.model_validate_json(self.knowledge.get_text(digest))
        return self._problem[1]

    @property
    def problem(self) -> Problem:
        """The problem with the Planner's additions to its rules."""
        return judged_as(self.given_problem, self.attempt.plan)

    @property
    def lab(self) -> Lab:
        return self._lab_for(self.attempt)

    def _lab_for(self, attempt: Attempt) -> Lab:
        key, kept = (attempt.problem, attempt.plan and attempt.plan.judging, attempt.kit), self._lab
        if not kept or kept[0] != key:
            problem = judged_as(self._given_problem(attempt.problem), attempt.plan)
            kept = self._lab = key, Lab(self.app.sandbox, problem, attempt.kit)
        return kept[1]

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
        profile = self.profile()
        spec = self.lab.inputs.spec if sized else None
        cues += self.knowledge.remedies(failure) if failure else ()
        size, statement = spec.magnitude if spec else None, self.problem.statement
        return Context(
            step=step, failure=failure, tags=profile.tags, size=size, cues=cues, statement=statement, profile=profile
        )

    def profile(self) -> Profile:
        """What the problem is, as far as that is known yet."""
        plan, spec = self.attempt.plan, self.attempt.kit.spec or ""
        if not plan:
            return Profile(tags=self.likely_tags(), spec=spec)
        form = " ".join(filter(None, [plan.formal.objective, plan.formal.inputs, plan.formal.outputs, plan.sketch]))
        return Profile(form=form, tags=plan.tags or self.likely_tags(), techniques=plan.fine_tags, spec=spec)

    def precedents(self) -> list[Precedent]:
        return self.knowledge.similar(self.problem.statement, [self.id], self.profile())

    def likely_tags(self) -> tuple[str, ...]:
        """A young network guesses the same few tags for everything, and weakly."""
        return tuple(
            guess.tag for guess in self.knowledge.predict_tags(self.problem.statement) if guess.score >= LIKELY
        )

    def standing(self, digest: str | None = None) -> Standing:
        """Of the program with this digest, else of the current candidate."""
        attempt = self.attempt
        return attempt.standing(attempt.find(digest or attempt.current))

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
        """The stored tests that are beyond doubt. An answer that only one reference vouches for is left out."""
        setup, tests = self.lab.setup, []
        for stored in self.attempt.tests:
            if stored.trust == "official" or stored.group == "added" or not setup.unchecked_promises:
                test = self.load_test(stored)
                tests.append(test if stored.trust in CAN_BREAK else test.model_copy(update={"output": None}))
        return tests

    def load_test(self, stored: StoredTest) -> Test:
        text, output = self._read(stored.input), self._read(stored.output) if stored.output else None
        if text is None or (stored.output and output is None):
            raise BadInput(f"The test `{stored.name}` is no longer in the cache. Certify or test again to remake it.")
        return Test(name=stored.name, input=text, output=output)

    def store_test(self, name: str, test: Test, group: TestGroup, trust: Trust) -> StoredTest:
        output = None if test.output is None else self.knowledge.put_text(test.output)
        return StoredTest(name=name, group=group, trust=trust, input=self.knowledge.put_text(test.input), output=output)

    def keep_regression(
        self, attempt: Attempt, test: Test, group: TestGroup, trust: Trust, rests_on: str = ""
    ) -> StoredTest:
        """Inside `edit`: add a test, or give a new answer to the one with the same input. An official one stays."""
        stored, facts = self.store_test("", test, group, trust), new_facts(test.input)
        facts.group = group
        if stored.output is not None:
            facts.given = GivenAnswer(output=stored.output, trust=trust, rests_on=rests_on)
        attempt.pool = attempt.pool.plus(Pool(inputs={stored.input: facts}), placed={stored.input})
        return attempt.evidence.stored_test(stored.input)

    def find_test(self, name: str) -> Test:
        evidence = self.attempt.evidence
        for key, facts in evidence.inputs.items():
            if facts.name == name and facts.group != "sample":
                return self.load_test(evidence.stored_test(key))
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
