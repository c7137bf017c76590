"""The host's end of the supervisor's stream. sandbox_images/supervisor/wire.h is the other."""

import asyncio
import contextlib
import itertools
import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import IO, cast

from solvita.core.text import encoding_of, exact_bytes
from solvita.sandbox.jobs import Job, Program, Run, SandboxDied, StopReason

EXECUTABLES_HELD = 48
LARGE = 1 << 16
DEEPEST_FOLDER = 16


@dataclass(frozen=True)
class SupervisorPipes:
    """A running supervisor, as a back end hands it over."""

    replies: IO[bytes]
    send: Callable[[bytes], object]
    hang_up: Callable[[], None]
    stderr: Callable[[], str]
    """What it said before it ended."""


@dataclass(frozen=True)
class _Request:
    number: int
    jobs: Sequence[Job] = ()
    """With no jobs, it cancels the request of that number."""
    flags: Sequence[str] = ()


class Channel:
    """Many requests in flight on one stream. Its threads block on the stream, so it belongs to no event loop."""

    def __init__(self, stream: SupervisorPipes) -> None:
        self._stream = stream
        self._numbers = itertools.count()
        self._waiting: dict[int, asyncio.Future[list[Run]]] = {}
        self._outbox: queue.SimpleQueue[_Request | None] = queue.SimpleQueue()
        self._held: dict[str, None] = {}
        """The keys of the executables that the supervisor holds, the least recently used first."""
        self._in_code_pages: set[int] = set()
        """The requests whose program's file is not UTF-8, so that its output may not be either."""
        self.alive = True
        self._retired = False
        threading.Thread(target=self._write, daemon=True).start()
        threading.Thread(target=self._read, daemon=True).start()

    async def ask(self, jobs: Sequence[Job], flags: Sequence[str] = ()) -> list[Run]:
        number = next(self._numbers)
        reply: asyncio.Future[list[Run]] = asyncio.get_running_loop().create_future()
        self._waiting[number] = reply
        if jobs[0].program.source.encodings:
            self._in_code_pages.add(number)
        try:
            if not self.alive:
                raise self._died()
            self._outbox.put(_Request(number, jobs, flags))
            return await reply
        except asyncio.CancelledError:
            self._outbox.put(_Request(number))
            raise
        finally:
            del self._waiting[number]
            self._in_code_pages.discard(number)
            if self._retired:
                self.retire()

    def retire(self) -> None:
        """Close as soon as no request is in flight."""
        self._retired = True
        if self.alive and not self._waiting:
            self.close()

    def close(self) -> None:
        self.alive = False
        self._outbox.put(None)
        self._stream.hang_up()

    def _died(self) -> SandboxDied:
        cause = self._stream.stderr().strip() or "its process ended unexpectedly"
        return SandboxDied(f"The sandbox stopped: {cause}. Run `solvita doctor`.")

    def _write(self) -> None:
        # A broken stream is the reader's to report.
        with contextlib.suppress(OSError, ValueError):
            pending = bytearray()
            for request in iter(self._outbox.get, None):
                for key, value in self._fields(request):
                    pending += b"%s %d\n" % (key.encode(), len(value))
                    if len(value) < LARGE:
                        pending += value
                    else:
                        self._stream.send(bytes(pending))
                        self._stream.send(value)
                        pending.clear()
                # Each write crosses several of Docker's proxies, so requests that are waiting share one.
                if self._outbox.empty() or len(pending) > LARGE:
                    self._stream.send(bytes(pending))
                    pending.clear()

    def _fields(self, request: _Request) -> Iterator[tuple[str, bytes]]:
        for job in request.jobs:
            program, limits = job.program, job.limits
            yield "lane", program.key.encode()
            yield "command", program.kind.encode()
            yield from self._executable(program)
            for argument in (*program.arguments, *job.arguments):
                yield "argument", argument.encode()
            files = {_plain_name(name): text.encode(errors="replace") for name, text in job.files.items()}
            files |= {_nested_name(name): _content(text) for name, text in program.files.items()}
            for name, data in files.items():
                yield "name", name
                yield "file", data
            for path in program.readable:
                yield "readable", path.encode()
            for variable in program.variables:
                yield "variable", variable.encode()
            if program.makes_folders:
                yield "makes_folders", b""
            if job.collect:
                yield "collect", _plain_name(job.collect)
            yield "input", job.stdin.encode(errors="replace")
            yield "cpu_ms", b"%d" % limits.cpu_ms
            yield "memory_kb", b"%d" % (limits.memory_mb << 10)
            yield "output_bytes", b"%d" % (limits.output_mb << 20)
        for flag in request.flags:
            yield flag, b""
        yield "run" if request.jobs else "cancel", b"%d" % request.number

    def _executable(self, program: Program) -> Iterator[tuple[str, bytes]]:
        if program.executable is None:
            return
        if program.key in self._held:
            del self._held[program.key]
        else:
            yield "name", program.key.encode()
            yield "put", program.executable
        self._held[program.key] = None
        if len(self._held) > EXECUTABLES_HELD:
            oldest = next(iter(self._held))
            del self._held[oldest]
            yield "drop", oldest.encode()
        yield "executable", program.key.encode()

    def _read(self) -> None:
        with contextlib.suppress(OSError, ValueError, EOFError), self._stream.replies as replies:
            while True:
                number, count = map(int, replies.readline().split())
                runs = [_read_run(replies, in_code_page=number in self._in_code_pages) for _ in range(count)]
                if runs:
                    faults = [run.stderr for run in runs if run.stopped == "fault"]
                else:
                    faults = [replies.readline().decode()]
                if faults:
                    self._deliver(number, SandboxDied(f"The sandbox could not run a program: {faults[0].strip()}."))
                else:
                    self._deliver(number, runs)
        self.close()
        for number in list(self._waiting):
            self._deliver(number, self._died())

    def _deliver(self, number: int, outcome: list[Run] | SandboxDied) -> None:
        if (reply := self._waiting.get(number)) is not None:
            with contextlib.suppress(RuntimeError):  # the asker's loop has closed
                reply.get_loop().call_soon_threadsafe(_settle, reply, outcome)


def _settle(reply: asyncio.Future[list[Run]], outcome: list[Run] | SandboxDied) -> None:
    if reply.done():
        return
    if isinstance(outcome, SandboxDied):
        reply.set_exception(outcome)
    else:
        reply.set_result(outcome)


def _content(file: str | bytes) -> bytes:
    return file if isinstance(file, bytes) else exact_bytes(file)


def _plain_name(name: str) -> bytes:
    """File names come from problems, and the supervisor creates them outside any confinement."""
    return name.replace("/", "_").replace("\0", "_").encode(errors="replace")


def _nested_name(name: str) -> bytes:
    """A program's own files may lie in folders, but only below the working one. The supervisor checks this too."""
    parts = name.split("/")
    if len(parts) > DEEPEST_FOLDER or not {"", ".", ".."}.isdisjoint(parts):
        return _plain_name(name)
    return b"/".join(map(_plain_name, parts))


def _read_run(replies: IO[bytes], *, in_code_page: bool) -> Run:
    def take(size: bytes) -> bytes:
        if len(data := replies.read(int(size))) < int(size):
            raise EOFError
        return data

    def as_a_test_file(data: bytes) -> str:
        """So that it equals an answer that was saved with the same bytes."""
        return data.decode(encoding_of(data) if in_code_page and b"\0" not in data else "utf-8", "replace")

    status, cpu_us, wall_us, memory_kb, order, stopped, out, err, collected = replies.readline().split()
    return Run(
        status=int(status),
        cpu_ms=int(cpu_us) // 1000,
        wall_ms=int(wall_us) // 1000,
        memory_kb=int(memory_kb),
        ended_first=order == b"0",
        stopped=cast(StopReason, stopped.decode()),
        stdout=as_a_test_file(take(out)),
        stderr=take(err).decode(errors="replace"),
        collected=take(collected),
    )
