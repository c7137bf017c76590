"""Ways to reach the MCP server: in this process, and as the installed command."""

import json
import os
import re
import subprocess
import sys
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path

from mcp import Client
from solvita.server.protocol import Service
from support.scripted import PROBLEM, QUICK, REFERENCE, SPEC, STATEMENT, WITNESS

COMMAND = str(Path(sys.executable).with_name("solvita-mcp"))
QUICK_FLAGS = [f"--set={name}={value}" for name, value in QUICK.items()]
SAMPLES = [{"input": test.input, "output": test.output} for test in PROBLEM.samples]
KIT = {"spec": SPEC, "reference": REFERENCE.code, "witness": WITNESS.code}


class Assistant:
    """Holds every result to what all tools promise. The SDK's client holds it to the tool's output schema."""

    def __init__(self, client):
        self.client = client
        self.problem_id = None

    async def call(self, tool, **arguments):
        result = await self.client.call_tool(tool, arguments)
        (block,) = result.content
        assert not result.is_error, block.text
        assert json.loads(block.text) == result.structured_content
        assert len(block.text.encode()) < 10_000
        assert result.structured_content["next"]
        return result.structured_content

    async def step(self, tool, **arguments):
        """A call about the problem added last, followed to its end if it becomes a job."""
        result = await self.call(tool, problem_id=self.problem_id, **arguments)
        while result.get("state") == "running":
            result = await self.call("job", job_id=result["job_id"])
        return result

    async def refusal(self, tool, **arguments):
        result = await self.client.call_tool(tool, arguments)
        assert result.is_error, result.structured_content
        return result.content[0].text

    async def add(self, statement=STATEMENT, samples=SAMPLES):
        added = await self.call("add_problem", statement=statement, samples=samples, time_limit_ms=1000)
        self.problem_id = added["problem_id"]
        return added

    async def read(self, uri):
        return (await self.client.read_resource(uri)).contents[0].text


@asynccontextmanager
async def in_process(settings, wait=45):
    async with Service(settings.changed(**QUICK), wait, local=True).serving() as server, Client(server) as client:
        yield Assistant(client)


@contextmanager
def started(*flags, **variables):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([COMMAND, *flags], env=os.environ | variables, text=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def on_http(*flags, **variables):
    """The URL of a server on a free loopback port."""
    with started("--http", "--port", "0", *flags, **variables) as process:
        yield re.fullmatch(r"Serving MCP at (\S+)\n", process.stderr.readline())[1]
