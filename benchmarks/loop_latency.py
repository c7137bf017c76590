"""How far the loop overlaps its model calls: `python benchmarks/loop_latency.py`.

A loopback stand-in takes 20 s for each call and gives scripted replies, so this times the plumbing, not solving.
"""

import asyncio
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.model_server import ModelServer
from support.scripted import PROBLEM, reply_to

from solvita import loop
from solvita.core.events import listening
from solvita.core.settings import Settings

CALL_SECONDS = 20


async def main():
    first = []

    def note(event):
        if isinstance(event, loop.CandidateJudged) and event.standing.badge.startswith("passes"):
            first.append(time.monotonic())

    with (
        ModelServer(reply=lambda call: reply_to(call.prompt), delay=CALL_SECONDS) as server,
        tempfile.TemporaryDirectory() as home,
    ):
        settings = Settings.load(model="compatible:stand-in", base_url=server.url).changed(
            home=home, cache=Settings.load().cache
        )
        async with loop.Solvita(settings) as app:
            start = time.monotonic()
            with listening(note):
                result = await loop.solve(app.add(PROBLEM))
            whole = time.monotonic() - start
    calls = len(server.calls)
    print(f"{result.status} in {calls} calls")
    print(
        f"first sample-passing candidate after {first[0] - start:.1f} s, "
        f"which is {int((first[0] - start) // CALL_SECONDS)} calls in sequence"
    )
    print(
        f"whole run {whole:.1f} s; the calls sum to {calls * CALL_SECONDS} s; ratio {whole / calls / CALL_SECONDS:.2f}"
    )


if __name__ == "__main__":
    asyncio.run(main())
