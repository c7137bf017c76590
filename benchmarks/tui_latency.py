"""How soon the terminal app paints, and answers keys while six problems are being solved.

The real command runs on a pseudo-terminal. A key counts as answered when the text that it brings up has been written.
The model is a loopback stand-in; compiling, certifying and hacking are real.
"""

import asyncio
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from support.model_server import ModelServer
from support.rounds import contest_problem, until
from support.scripted import ALLOWS_EMPTY, STATEMENT, block, reply_to
from support.terminal_app import terminal

from solvita.contest import Round
from solvita.core.settings import Settings
from solvita.loop import Solvita

INDEXES = "ABCDEF"
RIGHT_ARROW = "\x1b[C"
BUSY_SECONDS, PAUSE_SECONDS = 20, 0.15
FILLER = (
    "On day $d_{%d}$ the walker takes $k \\le 2 \\cdot 10^5$ steps, and *never* more than $a_i + a_{i+1}$ in a row. "
)


def scripted_reply(call):
    """The draft is wrong, so that each problem also goes through a repair."""
    return reply_to(call.prompt, draft=block(ALLOWS_EMPTY))


async def prepare(home, folder):
    async with Solvita(Settings.load(home)) as app, Round(app, folder, 0) as round:
        app.knowledge.set_state("tui greeted", "yes")
        filler = "\n\n".join(FILLER % day * 2 for day in range(8))
        round.add(contest_problem(index, statement=f"Story{index}: {STATEMENT}\n{filler}") for index in INDEXES)
        round.show(round.problems[0].entry.id)
        await until(lambda: round.sandbox_state[0] == "good", 300)


def go_round(app, seconds):
    """Each key brings up another problem, which redraws every pane."""
    times, deadline = [], time.monotonic() + seconds
    while time.monotonic() < deadline:
        for index in INDEXES[1:] + INDEXES[0]:
            times.append(1000 * app.type(RIGHT_ARROW, f"Story{index}"))
            app.idle(PAUSE_SECONDS)
    return times


def report(name, times):
    worst = statistics.quantiles(times, n=20, method="inclusive")[-1]
    print(f"  {name}: median {statistics.median(times):.0f} ms, 95% {worst:.0f} ms, slowest {max(times):.0f} ms")


def measure(size, server):
    with tempfile.TemporaryDirectory() as scratch:
        home, folder = Path(scratch, "home"), Path(scratch, "round")
        asyncio.run(prepare(home, folder))
        started = time.perf_counter()
        subprocess.run([sys.executable, "-c", "import textual.app"], check=True)
        bare = time.perf_counter() - started
        flags = ("--home", str(home), "--model", "compatible:stand-in", "--base-url", server.url)
        started = time.perf_counter()
        with terminal(folder, *flags, "--set", "loop.hack_seconds=60", size=size) as app:
            app.wait_for("Opening the round")
            painted = time.perf_counter() - started
            app.wait_for("StoryA")
            print(f"{size[0]}x{size[1]}")
            print(f"  first paint {painted:.2f} s, {painted / bare:.1f} times a bare import of Textual")
            print(f"  the round is open after {time.perf_counter() - started:.2f} s")
            app.idle(2)
            idle = go_round(app, 3)
            calls = len(server.calls)
            app.type("S", "cancel")
            busy = go_round(app, BUSY_SECONDS)
            app.type("q", f"Work on {', '.join(INDEXES)} will stop")
        report("keys, idle", idle)
        report(f"{len(busy)} keys, six problems running ({len(server.calls) - calls} model calls)", busy)
        print(f"  running / idle, medians: {statistics.median(busy) / statistics.median(idle):.1f}")


if __name__ == "__main__":
    with ModelServer(scripted_reply, delay=0.3) as stand_in:
        for screen in ((80, 24), (200, 50)):
            measure(screen, stand_in)
