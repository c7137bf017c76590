"""Shares a hack's time among the attacks that need no model."""

import asyncio
from collections.abc import Collection, Sequence

from solvita.core.events import Progress, emit
from solvita.inputs import Generated
from solvita.testing.search.attacks import ATTACKS
from solvita.testing.search.search import Search
from solvita.testing.search.stream import InputStream, drawn

FIRST_PASS = 0.35
"""Each attack first gets this much of its share, so that a shallow bug is found soon by any of them."""
OVERTIME, LEAST_OVERTIME_SECONDS = 4, 40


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
    known = drawn("known", (Generated(text, "a known test") for text in search.known_inputs))
    await search.feed(InputStream("known tests", "semantic", known), seconds / 4, deadline)
    if not (search.lab.inputs.spec or search.lab.inputs.generator):
        search.notes.append("There is no input spec, so no new input could be made. Give one (`--spec FILE`).")
    names = [name for name in dict.fromkeys([*order, *ATTACKS]) if name in ATTACKS and name in only]
    live = {name: ATTACKS[name].stream(search) for name in names}

    async def turn(name: str, seconds: float, fewest: int = 1) -> None:
        done = sum(each.valid for each in search.tried.values())
        emit(Progress(f"Attacking: {name} ({done:,} inputs so far)", "hacker"))
        if not await search.feed(live[name], seconds, deadline, fewest=fewest):
            del live[name]

    def owed(name: str) -> int:
        return ATTACKS[name].fewest - (search.tried[name].inputs if name in search.tried else 0)

    for name in names:
        if not search.over and clock() < deadline:
            await turn(name, FIRST_PASS * ATTACKS[name].share * seconds)
    while live and not search.over and clock() < end - 0.05:
        waiting = list(live)
        while waiting and not search.over and clock() < end:
            # Shares are of the time that is left, so that one attack's overrun does not starve the last.
            share = ATTACKS[waiting[0]].share / sum(ATTACKS[name].share for name in waiting)
            await turn(waiting.pop(0), share * (end - clock()))
    for name in list(live):
        if owed(name) > 0 and not search.over and clock() < deadline:
            await turn(name, 0, owed(name))
    search.skipped = [name for name in live if owed(name) > 0]
