"""What one run of the loop may still spend, and what it has already tried."""

from collections import Counter
from collections.abc import Hashable

from solvita.core.settings.loop import LoopSettings


class Allowance:
    def __init__(self, limits: LoopSettings) -> None:
        self.branches = range(limits.branches)
        self.model_hacks = limits.hack_rounds
        self._limits = limits
        self._repairs = Counter[int]()
        self._settlings = 0
        self._done: set[Hashable] = set()

    def take_repair(self, branch: int) -> bool:
        """Whether the branch has a repair round left, which is then used up."""
        self._repairs[branch] += 1
        return self._repairs[branch] <= self._limits.repair_rounds

    def take_settling(self, disputed_input: str) -> bool:
        """Each input is settled once, and only a few in a run."""
        if self._settlings >= self._limits.oracle_tries or not self.first_time("settle", disputed_input):
            return False
        self._settlings += 1
        return True

    def first_time(self, *step: Hashable) -> bool:
        """True once for each step."""
        new = step not in self._done
        self._done.add(step)
        return new
