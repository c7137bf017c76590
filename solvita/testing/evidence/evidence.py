"""The way into this package."""

from functools import cached_property

from solvita.languages import Source
from solvita.testing.evidence.pool_view import PoolView
from solvita.testing.evidence.program_runs import ProgramRuns
from solvita.testing.evidence.results import StoredTest, Suite
from solvita.testing.evidence.suite import suite_of


class Evidence(PoolView):
    """All that can be derived from one pool under one setup. Each view is worked out once, when it is first wanted."""

    @cached_property
    def suite(self) -> Suite | None:
        return suite_of(self)

    @property
    def tests(self) -> list[StoredTest]:
        """But for the samples."""
        return [*self.kept_tests, *(self.suite.tests if self.suite else ())]

    def of(self, source: Source) -> ProgramRuns:
        digest = source.digest
        if digest not in self._programs:
            self._programs[digest] = ProgramRuns(self, self.suite, source)
        return self._programs[digest]

    @cached_property
    def _programs(self) -> dict[str, ProgramRuns]:
        return {}
