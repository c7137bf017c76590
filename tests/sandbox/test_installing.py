"""Toolchains and libraries that a sandbox lacks. No test here needs the network, but the last."""

import asyncio
import os
import uuid

import docker
import pytest

from solvita import loop
from solvita.core.events import Progress, listening
from solvita.judge import Judge
from solvita.languages import LANGUAGES, Requirement, Source
from solvita.loop.doctor import check_up
from solvita.problem.model import Problem, Test
from solvita.sandbox import Job, Limits, NotInstalled, Sandbox, container, local

SAMPLE = Test(name="1", input="", output="1\n")
PROBLEM = Problem(id="one", title="One", statement="Print 1.", samples=(SAMPLE,), time_limit_ms=5000)
LATE = Source(code="print(1)", language="pypy")
USES_LIBRARY = Source(code="import late_library\nprint(1)", language="python")


def python(code):
    return Source(code=code, language="python")


@pytest.fixture(autouse=True)
def lacking(monkeypatch):
    """PyPy becomes a language whose interpreter no system has, and CPython gets such a library."""
    monkeypatch.setattr(LANGUAGES["pypy"], "tool", "late-python")
    monkeypatch.setattr(LANGUAGES["pypy"], "package", "late-package")
    libraries = {**LANGUAGES["python"].libraries, "late_library": "python3-late"}
    monkeypatch.setattr(LANGUAGES["python"], "libraries", libraries)


@pytest.fixture
async def own(each_sandbox, monkeypatch):
    """A sandbox that may be installed into. Under Docker it has its own tag of the image."""
    backend = (await each_sandbox.start()).backend
    sandbox = Sandbox(each_sandbox.settings.changed(**{"judge.workers": 2}))
    if backend.name == "docker":
        tag, client = uuid.uuid4().hex[:12], docker.from_env()
        client.images.get(backend.image).tag("solvita-sandbox", tag)
        monkeypatch.setattr(container, "fingerprint", lambda *_, supervisor=False: tag if supervisor else "test")
    yield sandbox
    sandbox.close()
    if backend.name == "docker":
        client.images.remove(f"solvita-sandbox:{tag}", force=True)


@pytest.fixture
def installable(monkeypatch, tmp_path):
    """Installing makes a link to CPython. The local back end never installs, so there the test does it."""
    monkeypatch.setattr(container, "INSTALL", "ln -s python3 /usr/bin/late-python")
    link, usual = tmp_path / "late-python", local.LocalBackend.tool
    monkeypatch.setattr(local.LocalBackend, "install", lambda *_: link.symlink_to("/usr/bin/python3"))
    monkeypatch.setattr(
        local.LocalBackend, "tool", lambda self, each: str(link) if each.tool == link.name else usual(self, each)
    )


def only_on(back_end, sandbox):
    if sandbox.settings.sandbox != back_end:
        pytest.skip(f"It is about the {back_end} back end")


async def test_runs_in_flight_survive_an_install_that_is_done_once(own, installable, each_sandbox):
    first = await own.start()
    waiting = await own.compile(python("import time; time.sleep(999)"))
    in_flight = asyncio.create_task(own.run(Job(waiting, Limits(10**6, 64))))
    reports = await asyncio.gather(*(Judge(own, PROBLEM).judge(LATE, [SAMPLE]) for _ in range(3)))
    assert [report.verdict for report in reports] == ["AC"] * 3
    assert await own.start() is not first and first.channel.alive and not in_flight.done()
    in_flight.cancel()
    await asyncio.wait([in_flight])
    assert not first.channel.alive

    later = Sandbox(each_sandbox.settings)
    connection = await later.start()
    assert (await Judge(later, PROBLEM).judge(LATE, [SAMPLE])).verdict == "AC" and await later.start() is connection
    later.close()


async def test_a_library_is_installed_with_progress_and_the_run_is_repeated(own, monkeypatch):
    only_on("docker", own)
    folder = "/usr/lib/python3/dist-packages"
    monkeypatch.setattr(container, "INSTALL", f"mkdir -p {folder} && touch {folder}/late_library.py")
    events = []
    with listening(events.append):
        assert (await Judge(own, PROBLEM).judge(USES_LIBRARY, [SAMPLE] * 9)).passed == 9
    said = [event.message for event in events if isinstance(event, Progress)]
    assert sum("Installing Python's late_library" in line and "a minute or two" in line for line in said) == 1


@pytest.mark.parametrize("source", [LATE, USES_LIBRARY], ids=["toolchain", "library"])
async def test_what_cannot_be_had_is_not_held_against_the_program(own, settings, monkeypatch, source):
    monkeypatch.setattr(container, "INSTALL", "echo 'E: Unable to locate package {package}' >&2; false")
    remedy = {"local": "`sudo apt-get install ", "docker": "E: Unable to locate package "}[own.settings.sandbox]
    app, first = loop.Solvita(settings, sandbox=own), await own.start()
    session = app.add(PROBLEM)
    with pytest.raises(NotInstalled, match=f"{remedy}(late-package|python3-late)") as raised:
        await loop.submit(session, source)
    assert raised.value.exit_status == 3
    pool = session.attempt.pool
    assert not pool.compile_errors and not any(facts.runs for facts in pool.inputs.values())
    assert await own.start() is first
    app.knowledge.close()


async def test_a_module_that_exists_nowhere_is_the_programs_fault(each_sandbox):
    assert (await Judge(each_sandbox, PROBLEM).judge(python("import no_such_module"), [SAMPLE])).verdict == "RE"


async def test_a_program_that_can_do_without_a_library_does(each_sandbox):
    code = "try:\n    import late_library\nexcept ImportError:\n    print(1)"
    assert (await Judge(each_sandbox, PROBLEM).judge(python(code), [SAMPLE])).verdict == "AC"


async def test_a_programs_word_that_a_library_is_missing_is_not_taken(each_sandbox, monkeypatch):
    monkeypatch.setitem(LANGUAGES["python"].libraries, "json", "python3")
    lie = python("""raise ModuleNotFoundError("No module named 'json'")""")
    assert (await Judge(each_sandbox, PROBLEM).judge(lie, [SAMPLE])).verdict == "RE"


async def test_numpy(each_sandbox):
    source = python("import numpy\nprint(round(numpy.linalg.det(numpy.eye(3))))")
    try:
        assert (await Judge(each_sandbox, PROBLEM).judge(source, [SAMPLE])).verdict == "AC"
    except NotInstalled as error:
        if os.environ.get("CI"):
            raise
        pytest.skip(str(error))


async def test_the_doctor_installs_nothing(own, settings, installable):
    app, first = loop.Solvita(settings, sandbox=own), await own.start()
    rows = {row.part: row for row in await check_up(app)}
    assert (rows["python"].state, rows["pypy"].state) == ("ok", "none") and "late_library" in rows["libraries"].detail
    assert await own.start() is first
    app.knowledge.close()


@pytest.mark.skipif(not os.environ.get("SOLVITA_TEST_APT"), reason="SOLVITA_TEST_APT=1 lets a test reach Debian")
async def test_a_real_package_is_installed(own):
    only_on("docker", own)
    hello, first = Requirement("hello", "hello", ("/bin/sh", "-c", "hello")), await own.start()
    assert not await first.has(hello)
    first.backend.install(hello)
    own.close()
    assert await (await own.start()).has(hello)
