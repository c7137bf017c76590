"""A program's files may lie in folders, which the supervisor makes outside any confinement."""

import pytest

from solvita.languages import Source
from solvita.sandbox import Job, Limits, SandboxDied, wire

LIMITS = Limits(5000, 256)
LIST_FILES = "import os\nprint(*sorted(os.path.join(at, name)[2:] for at, _, names in os.walk('.') for name in names))"


async def run_python(sandbox, code, files):
    program = await sandbox.compile(Source(code=code, language="python", files=files))
    return await sandbox.run(Job(program, LIMITS))


async def test_folders_are_made_and_then_removed(each_sandbox):
    run = await run_python(each_sandbox, LIST_FILES, {"a/b/c.py": "", "a/d.py": ""})
    assert run.stdout.split() == ["a/b/c.py", "a/d.py", "main.py"]
    for _ in range(2 * each_sandbox.workers):
        assert (await run_python(each_sandbox, "import os\nprint(*os.listdir())", {})).stdout == "main.py\n"


async def test_a_name_that_leads_out_is_made_plain(each_sandbox):
    run = await run_python(each_sandbox, LIST_FILES, {"../a.py": "", "b/../../c.py": "", "d//e.py": ""})
    assert run.stdout.split() == [".._a.py", "b_.._.._c.py", "d__e.py", "main.py"]


@pytest.mark.parametrize("name", ["../a.py", "a/../b.py", "a//b.py"])
async def test_the_supervisor_refuses_such_a_name_by_itself(sandbox, monkeypatch, name):
    monkeypatch.setattr(wire, "_nested_name", str.encode)
    with pytest.raises(SandboxDied, match="must stay inside"):
        await run_python(sandbox, "pass", {name: ""})


async def test_many_small_files_do_not_count_as_output(sandbox):
    files = {f"lib/m{number}.py": "" for number in range(100)}
    program = await sandbox.compile(Source(code="import time\ntime.sleep(0.05)", language="python", files=files))
    assert (await sandbox.run(Job(program, Limits(5000, 256, output_mb=1)))).ok
