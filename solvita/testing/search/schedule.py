"""Shares a hack's time among the attacks that need no model."""

import asyncio
from collections.abc import Collection, Sequence

from solvita.core.events import Progress, emit
from solvita.testing.search.attacks import ATTACKS
from solvita.testing.search.search import Search

FIRST_PASS = 0.35
"""Each attack first gets this much of its share, so that a shallow bug is found soon by any of them."""
OVERTIME, LEAST_OVERTIME_SECONDS = 4, 40
LEAST_EXTRA_SECONDS = 5


async def run_attacks(
    search: Search,
    seconds: float,
    order: Sequence[str] = (),
    *,
    only: Collection[str] = ATTACKS,
    overtime: bool = False,
) -> None:
    """The known tests, then each attack in turn for its share of the time, until one breaks the program.

    With `overtime`, a slow machine gets longer, so that every attack has a turn and every run that began ends.
    """
    clock = asyncio.get_running_loop().time
    end = clock() + seconds
    deadline = end + max(OVERTIME * seconds, LEAST_OVERTIME_SECONDS) if overtime else end
    await search.begin()
    if not (search.lab.inputs.spec or search.lab.inputs.generator):
        search.notes.append("There is no input spec, so no new input could be made. `solvita spec` gives a start.")
    names = [name for name in dict.fromkeys([*order, *ATTACKS]) if name in ATTACKS and name in only]
    live = {name: ATTACKS[name].stream(search) for name in names}

    async def turn(name: str, seconds: float, fewest: int = 1) -> None:
        done = sum(each.valid for each in search.tried.values())
        emit(Progress(f"Attacking: {name} ({done:,} inputs so far)", "hacker"))
        if not await search.feed(live[name], seconds, deadline, fewest=fewest):
            del live[name]
            search.exhausted.append(name)

    def owed(name: str) -> int:
        if search.before.tally and name in search.before.tally.exhausted:
            return 0
        done = search.inputs_before(name) + (search.tried[name].inputs if name in search.tried else 0)
        return ATTACKS[name].fewest - done if ATTACKS[name].applies(search) else 0

    def may_run(name: str, until: float) -> bool:
        return name in live and ATTACKS[name].applies(search) and not search.over and clock() < until

    try:
        for name in names:
            if may_run(name, deadline):
                await turn(name, FIRST_PASS * ATTACKS[name].share * seconds)
        while waiting := [name for name in live if may_run(name, end - 0.05)]:
            for at, name in enumerate(waiting):
                # Shares are of the time that is left, so that one attack's overrun does not starve the last.
                share = ATTACKS[name].share / sum(ATTACKS[other].share for other in waiting[at:])
                if may_run(name, end):
                    await turn(name, share * (end - clock()))
        extra_time_ends = min(deadline, clock() + max(seconds / 2, LEAST_EXTRA_SECONDS))
        for name in ATTACKS:
            if may_run(name, deadline) and owed(name) > 0:
                await turn(name, 0, owed(name))
            while may_run(name, extra_time_ends) and ATTACKS[name].wants_more(search):
                await turn(name, 0)
    finally:
        search.skipped = [name for name in ATTACKS if name not in search.exhausted and owed(name) > 0]
