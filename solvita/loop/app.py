"""The sandbox, the store and the model, shared by every problem that a process works on."""

from functools import cached_property
from pathlib import Path
from typing import Self

from solvita.core.errors import BadInput
from solvita.core.settings import Settings
from solvita.knowledge import Knowledge
from solvita.llm import Author
from solvita.loop.attempt import Attempt
from solvita.loop.session import Session
from solvita.problem import Problem, merge, read_problems
from solvita.sandbox import Sandbox


class Solvita:
    """Each part is opened on first use. Pass one in to share it with another Solvita, which then owns it."""

    def __init__(
        self,
        settings: Settings | None = None,
        *,
        sandbox: Sandbox | None = None,
        knowledge: Knowledge | None = None,
        author: Author | None = None,
    ) -> None:
        self.settings = settings or Settings.load()
        self.sandbox = sandbox or Sandbox(self.settings)
        given = {"sandbox": sandbox, "knowledge": knowledge, "author": author}
        self._borrowed = {name for name, part in given.items() if part}
        self.__dict__.update({name: given[name] for name in self._borrowed})

    @cached_property
    def knowledge(self) -> Knowledge:
        return Knowledge.open(self.settings)

    @cached_property
    def author(self) -> Author | None:
        """None when no model is named."""
        return Author.open(self.settings)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def close(self) -> None:
        owned = self.__dict__.keys() - self._borrowed
        if "sandbox" in owned:
            self.sandbox.close()
        if "knowledge" in owned:
            self.knowledge.close()
        if "author" in owned and self.author:
            await self.author.close()

    def has(self, problem_id: str) -> bool:
        return self.settings.store_path.exists() and self.knowledge.load_attempt(problem_id) is not None

    def session(self, problem_id: str, settings: Settings | None = None) -> Session:
        """A new run on a stored problem. `settings` may give it other budgets or another depth of loop."""
        if not self.has(problem_id):
            recent = ", ".join(stamp.id for stamp in self.knowledge.attempts()[:5])
            raise BadInput(
                f"There is no stored problem {problem_id!r}. "
                + (f"The latest are: {recent}." if recent else "Add it first.")
            )
        return Session(self, problem_id, settings)

    def read(self, source: str) -> list[Problem]:
        """The problems in a file, folder, URL or `-`, or the one stored under this id."""
        if not _is_path(source) and self.has(source):
            return [self.session(source).given_problem]
        return read_problems(source)

    def add(self, problem: Problem, *, replace: bool = False) -> Session:
        """Store a problem. One that is there already is merged with it, or with `replace` gives way to it."""
        session = Session(self, problem.id)
        with self.knowledge.transaction():
            if not self.knowledge.load_attempt(problem.id):
                digest = self.knowledge.put_text(problem.model_dump_json())
                first = Attempt(id=problem.id, title=problem.title, problem=digest)
                self.knowledge.save_attempt(problem.id, first.model_dump_json())
            old = session.given_problem
            if (new := problem if replace else merge(old, problem)) != old:
                with session.edit() as attempt:
                    attempt.title, attempt.problem = new.title, self.knowledge.put_text(new.model_dump_json())
                    if new.statement != old.statement:
                        attempt.plan, attempt.audited = None, ""
                        attempt.kit = attempt.kit.unaudited()
                    if attempt.kit.spec_is_drafted and (new.statement, new.samples) != (old.statement, old.samples):
                        attempt.kit = attempt.kit.without("spec")
        return session


def _is_path(source: str) -> bool:
    try:
        return source == "-" or "://" in source or Path(source).exists()
    except OSError:  # such as a name that is too long
        return False
