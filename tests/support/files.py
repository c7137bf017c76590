"""Folders of sources, and running one in the sandbox."""

from solvita.sandbox import Job, Limits


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


async def output_of(sandbox, source, variant="ordinary"):
    run = await sandbox.run(Job(await sandbox.compile(source, variant), Limits(5000, 1024)))
    assert run.ok, run.stderr
    return run.stdout
