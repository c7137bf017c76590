"""What a program and its compiler must not do, tried only on canaries and listeners made here."""

import asyncio
import os
import socket
import uuid

import pytest

from solvita.problem.model import Source
from solvita.sandbox import CompileError, Job, Limits, compiling

LIMITS = Limits(cpu_ms=3000, memory_mb=128, output_mb=8)


async def python(sandbox, code, limits=LIMITS, **job):
    return await sandbox.run(Job(await sandbox.compile(Source(code=code, language="python")), limits, **job))


async def refused(sandbox, statement, *arguments):
    code = f"import ctypes, fcntl, os, socket, sys\ntry:\n    {statement}\nexcept OSError:\n    print('refused')"
    run = await python(sandbox, code, arguments=tuple(map(str, arguments)))
    assert run.ok, run
    return run.stdout == "refused\n"


@pytest.fixture(autouse=True)
async def the_next_run_works(each_sandbox):
    connection = await each_sandbox.start()
    yield
    assert (await python(each_sandbox, "import os; print(os.listdir())")).stdout == "['main.py']\n"
    assert await each_sandbox.start() is connection


@pytest.fixture
def canary(tmp_path):
    path = tmp_path / "canary.h"
    path.write_text("#error canary-was-read\n")
    path.chmod(0o666)
    return path


async def test_its_own_folder_is_usable(each_sandbox):
    assert not await refused(each_sandbox, "open('scratch', 'w').write('x'); open('scratch').read()")


@pytest.mark.parametrize(
    "statement",
    [
        "open(sys.argv[1]).read()",
        "os.listdir(os.path.dirname(sys.argv[1]))",
        "open(sys.argv[1], 'a').write('x')",
        "os.open(sys.argv[1], os.O_RDONLY | os.O_TRUNC)",
        "os.truncate(sys.argv[1], 0)",
        "os.chmod(sys.argv[1], 0)",
        "os.unlink(sys.argv[1])",
        "open(sys.argv[1] + '.new', 'w')",
        "os.link(sys.argv[1], 'link')",
        "os.symlink(sys.argv[1], 'link')",
    ],
)
async def test_the_users_files_are_out_of_reach(each_sandbox, canary, statement):
    assert await refused(each_sandbox, statement, canary)
    assert canary.read_text() == "#error canary-was-read\n"
    assert list(canary.parent.iterdir()) == [canary]


@pytest.mark.parametrize("place", ["..", "/tmp", "/dev/shm", "/dev/mqueue"])
async def test_it_writes_nowhere_but_in_its_folder(each_sandbox, place):
    assert await refused(each_sandbox, "open(sys.argv[1], 'w')", f"{place}/canary-{uuid.uuid4()}")


@pytest.mark.parametrize("line", ['#include "{}"', 'asm(".incbin \\"{}\\"");'])
async def test_the_compiler_cannot_read_them_either(each_sandbox, canary, line):
    with pytest.raises(CompileError) as raised:
        await each_sandbox.compile(Source(code=line.format(canary) + "\nint main() {}"))
    assert "canary.h" in str(raised.value) and "canary-was-read" not in str(raised.value)


async def test_the_environment_is_not_the_users(each_sandbox):
    names = set((await python(each_sandbox, "import os; print(*os.environ)")).stdout.split())
    assert names == {"PATH", "TMPDIR", "LANG", "PYTHONHASHSEED", "UBSAN_OPTIONS", "ASAN_OPTIONS"}


async def test_the_interactors_answer_is_hidden_from_the_solution(each_sandbox):
    tell = "import os\nprint(os.getcwd(), os.getpid(), flush=True)\nprint(input(), file=__import__('sys').stderr)"
    snoop = (
        "import os\nfolder, pid = input().split()\n"
        "print([path for path in (folder + '/answer', f'/proc/{pid}/cwd/answer', f'/proc/{pid}/mem')\n"
        "       if __import__('ctypes').CDLL(None).open(path.encode(), 0) >= 0])"
    )
    solution, interactor = [await each_sandbox.compile(Source(code=code, language="python")) for code in (snoop, tell)]
    _, theirs = await each_sandbox.interact(Job(solution, LIMITS), Job(interactor, LIMITS, files={"answer": "canary"}))
    assert theirs.stderr == "[]\n"


async def test_there_is_no_network(each_sandbox, tmp_path_factory):
    path = str(tmp_path_factory.mktemp("s") / "s")
    with socket.create_server(("127.0.0.1", 0)) as tcp, socket.create_server(path, family=socket.AF_UNIX) as unix:
        assert await refused(
            each_sandbox, "socket.socket().connect(('127.0.0.1', int(sys.argv[1])))", tcp.getsockname()[1]
        )
        assert await refused(each_sandbox, "socket.socket(socket.AF_UNIX).connect(sys.argv[1])", path)
        for listener in (tcp, unix):
            listener.setblocking(False)
            with pytest.raises(BlockingIOError):
                listener.accept()


@pytest.mark.parametrize(
    "statement",
    [
        "os.kill(supervisor, 9)",
        "os.pidfd_open(supervisor)",
        "fcntl.fcntl(1, fcntl.F_SETOWN, supervisor)",
        "__import__('resource').prlimit(supervisor, 0, (0, 0))",
        "open(f'/proc/{supervisor}/fd/1', 'w')",
        "open(f'/proc/{supervisor}/environ').read()",
    ],
)
async def test_the_supervisor_is_out_of_reach(each_sandbox, statement):
    # A program cannot even ask who its parent is, so the test tells it.
    connection = await each_sandbox.start()
    supervisor = connection.backend.process_id if connection.backend.name == "local" else 1
    assert await refused(each_sandbox, f"supervisor = int(sys.argv[1]); {statement}", supervisor)


async def test_only_the_three_streams_are_inherited(each_sandbox):
    code = "import ctypes; print([fd for fd in range(4096) if ctypes.CDLL(None).fcntl(fd, 1) >= 0])"
    assert (await python(each_sandbox, code)).stdout == "[0, 1, 2]\n"


@pytest.mark.parametrize("statement", ["os.fork() or (os.setsid(), os._exit(0))", "[os.fork() for _ in range(6)]"])
async def test_no_process_can_be_started(each_sandbox, statement):
    assert await refused(each_sandbox, statement)


@pytest.mark.parametrize(
    ("bomb", "stopped"),
    [
        (
            "import threading, time\nthreading.stack_size(1 << 16)\n"
            "for _ in range(400): threading.Thread(target=time.sleep, args=[5]).start()",
            "threads",
        ),
        ("import time\nkept = [b'x' * 2**20 for _ in range(600)]\ntime.sleep(1)", "memory"),
        ("import time\nfor n in range(60): open(str(n), 'w').write('x' * 2**22)\ntime.sleep(1)", "output"),
        ("import time\nfor n in range(5000): open(str(n), 'w')\ntime.sleep(1)", "output"),
    ],
    ids=["threads", "memory", "disk", "files"],
)
async def test_bombs_are_stopped(each_sandbox, bomb, stopped):
    assert (await python(each_sandbox, bomb)).stopped == stopped


@pytest.mark.parametrize(
    "bomb",
    [
        "#define A(x) x x x x x x x x x x\nint main() { A(A(A(A(A(A(A(A(A(0;))))))))) }",
        "char big[1 << 28] = {1}; int main() {}",
        "template <int A, int B> struct T : T<A - 1, 2 * B>, T<A - 1, 2 * B + 1> {};\n"
        "template <int B> struct T<0, B> {};\nT<24, 0> t; int main() {}",
    ],
    ids=["macros", "output", "templates"],
)
async def test_compile_bombs_are_stopped(each_sandbox, monkeypatch, bomb):
    monkeypatch.setattr(compiling, "LIMITS", Limits(cpu_ms=500, memory_mb=512, output_mb=16))
    with pytest.raises(CompileError) as raised:
        await each_sandbox.compile(Source(code=bomb))
    assert len(str(raised.value)) < 7000


async def test_cancelling_frees_the_workers(each_sandbox):
    program = await each_sandbox.compile(Source(code="while True: pass", language="python"))
    endless = [
        asyncio.create_task(each_sandbox.run(Job(program, Limits(10**6, 64)))) for _ in range(3 * os.cpu_count())
    ]
    await asyncio.sleep(0.2)
    for task in endless:
        task.cancel()
    async with asyncio.timeout(60):
        assert (await python(each_sandbox, "print(1)")).stdout == "1\n"
