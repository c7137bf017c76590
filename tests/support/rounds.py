"""What the tests of a round share: problems, waiting, a stand-in for Codeforces, and a model that takes its time."""

import asyncio
import json
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from support.scripted import PROBLEM, STATEMENT, ScriptedModel

from solvita.problem import make_problem
from solvita.problem.identity import JudgeLocation


def contest_problem(index="A", title="Best Stretch", contest="7", statement=None):
    statement = STATEMENT.partition("\n\n")[2] if statement is None else statement
    place = JudgeLocation("codeforces", contest, index)
    return make_problem(statement, PROBLEM.samples, title=title, place=place, time_limit_ms=1000, memory_limit_mb=256)


async def until(condition, seconds=50):
    """The condition's first true value."""
    async with asyncio.timeout(seconds):
        while not (value := condition()):
            await asyncio.sleep(0.03)
    return value


async def save(round_problem, source, name="solution.cpp"):
    """Save a program as editors do, by renaming, and wait for its tests."""
    (draft := round_problem.folder.path / ".draft").write_text(source.code)
    draft.replace(round_problem.folder.path / name)
    await until(
        lambda: (
            round_problem.view.attempt.current == source.digest
            and not round_problem.checking
            and not round_problem.stale
        )
    )
    return round_problem.view.program()


class HeldModel(ScriptedModel):
    """Streams the start of its draft, and then waits until it is let go."""

    def __init__(self, **steps):
        super().__init__(**steps)
        self.let_go = threading.Event()

    async def complete(self, request, on_chunk):
        if request.step == "draft":
            on_chunk("Thinking about a[i] and [/] \x1b[31m")
            await until(self.let_go.is_set)
        return await super().complete(request, on_chunk)


def submission(number, verdict, *, index="A", contest=7, testset="TESTS", after=1, name="Best Stretch"):
    problem = {"contestId": contest, "index": index, "name": name, "tags": ["dp", "a new tag"]}
    sent = {"id": number, "creationTimeSeconds": int(time.time() + after), "problem": problem, "testset": testset}
    return {**sent, "passedTestCount": 2, **({"verdict": verdict} if verdict else {})}


@contextmanager
def codeforces():
    """Serves `reply`, a status and a body, and notes each request in `asked`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append((self.path, time.monotonic()))
            status, body = server.reply
            self.send_response(status)
            self.end_headers()
            self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

        def log_message(self, *_):
            pass

    def report(*submissions):
        server.reply = 200, {"status": "OK", "result": list(submissions)}

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.report, server.url = [], report, f"http://127.0.0.1:{server.server_port}/api"
        report()
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
