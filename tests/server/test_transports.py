"""The installed command, over stdio and HTTP."""

import http.client
import json
import os
import signal
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from mcp import Client, StdioServerParameters
from solvita.server.catalog import TOOLS
from solvita.server.web import Endpoint
from support.mcp_server import COMMAND, QUICK_FLAGS, Assistant, on_http, started
from support.scripted import ALLOWS_EMPTY, RIGHT, SPEC

from solvita.core.errors import BadInput
from solvita.loop import Solvita

MODES = ("auto", "legacy")
HELLO = {"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": {"name": "raw", "version": "1"}}


def message(method, number=None, **params):
    return json.dumps({"jsonrpc": "2.0", "method": method, "params": params} | ({"id": number} if number else {}))


async def work_on_a_problem(client, program):
    """Returns what `add_problem` said to do."""
    assistant, progress = Assistant(client), []

    async def note(done, total, text):
        progress.append((done, text))

    assert [tool.name for tool in (await client.list_tools()).tools] == [tool.name for tool in TOOLS]
    assert "`check`" in client.instructions[:500] and "add_problem" in client.instructions
    added = await assistant.add()
    assert (await assistant.step("solve", code=program.code))["verdict"] == "AC"
    await assistant.step("certify", spec=SPEC)
    await client.call_tool("hack", {"problem_id": assistant.problem_id, "seconds": 0.5}, progress_callback=note)
    assert any(text.startswith("hacker: ") for _, text in progress) and progress == sorted(progress)
    assert "walker" in await assistant.read(added["uri"])
    return added["next"]


async def test_stdio_in_both_modes_and_work_outlives_a_restart(settings):
    command, steps = StdioServerParameters(command=COMMAND, args=QUICK_FLAGS, env=dict(os.environ)), []
    for mode, program in zip(MODES, (ALLOWS_EMPTY, RIGHT), strict=True):
        async with Client(command, mode=mode) as client:
            steps.append(await work_on_a_problem(client, program))
    assert "`plan`" in steps[0] and "`reference`" in steps[1]
    async with Solvita(settings) as app:
        (stamp,) = app.knowledge.attempts()
        assert [each.source for each in app.session(stamp.id).attempt.candidates] == [ALLOWS_EMPTY, RIGHT]


async def test_http_in_both_modes_and_it_reads_no_path(tmp_path):
    (tmp_path / "statement.md").write_text("Print the sum of two numbers.")
    with on_http(*QUICK_FLAGS) as url:
        for mode in MODES:
            async with Client(url, mode=mode) as client:
                await work_on_a_problem(client, RIGHT)
                assert "reads no path" in await Assistant(client).refusal("add_problem", path=str(tmp_path))


def test_raw_stdio_lists_tools_with_no_sandbox_and_ends_with_its_input(tmp_path):
    def ask(line):
        print(line, file=server.stdin, flush=True)
        return json.loads(server.stdout.readline())

    (unusable := tmp_path / "a file").touch()
    with started("--sandbox", "local", SOLVITA_CACHE=str(unusable)) as server:
        assert ask(message("initialize", 1, **HELLO))["result"]["serverInfo"]["name"] == "solvita"
        print(message("notifications/initialized"), file=server.stdin)
        assert len(ask(message("tools/list", 2))["result"]["tools"]) == len(TOOLS)
        ran = ask(message("tools/call", 3, name="run", arguments={"code": "print(1)"}))["result"]
        assert ran["isError"] and "No working sandbox" in ran["content"][0]["text"]
        assert ask(message("no/such", 4))["error"]["code"] == -32601
        found = ask(message("tools/call", 5, name="search_knowledge", arguments={"query": "c++ overflow"}))
        assert found["result"]["structuredContent"]["items"]
        server.stdin.close()
        assert (server.wait(60), server.stdout.read()) == (0, "")


def test_raw_http_checks_the_token_host_origin_and_size():
    def post(**headers):
        usual = {"Content-Type": "application/json", "Accept": "application/json, text/event-stream"}
        connection = http.client.HTTPConnection(address.hostname, address.port, timeout=60)
        connection.request("POST", address.path, message("initialize", 1, **HELLO), usual | headers)
        with connection.getresponse() as response:
            answer = response.status, response.read().decode()
        connection.close()
        return answer

    with on_http("--allow-host", "judge.test", SOLVITA_MCP_TOKEN="sesame") as url:
        address, token = urlsplit(url), {"Authorization": "Bearer sesame"}
        assert address.hostname == "127.0.0.1"
        assert post()[0] == post(Authorization="Bearer other")[0] == 401
        status, body = post(**token, Origin=f"http://localhost:{address.port}")
        assert status == 200 and '"solvita"' in body
        assert post(**token, Host="judge.test", Origin="https://judge.test")[0] == 200
        assert post(**token, Origin="http://localhost:1")[0] == 403
        assert post(**token, Host="other.test")[0] == 421
        assert post(**token, Origin="http://other.test")[0] == 403
        status, body = post(**token, **{"Content-Length": str(1 << 30)})
        assert status == 413 and "16 MB" in body


def test_ctrl_c_ends_a_server_that_waits_for_input():
    with started() as server:
        print(message("initialize", 1, **HELLO), file=server.stdin, flush=True)
        assert server.stdout.readline()
        server.send_signal(signal.SIGINT)
        assert (server.wait(30), server.stderr.read()) == (-signal.SIGINT, "")


@pytest.mark.parametrize(
    ("host", "names", "words"),
    [
        ("0.0.0.0", [], "SOLVITA_MCP_TOKEN"),
        ("127.0.0.1", ["judge.test:9000"], "a name alone"),
        ("127.0.0.1", ["https://judge.test"], "a name alone"),
    ],
)
def test_an_open_address_needs_a_token_and_a_name_must_be_bare(host, names, words):
    with pytest.raises(BadInput, match=words):
        Endpoint(host, 0, "", names)


def test_the_library_is_not_imported_to_list_the_tools():
    program = "import sys, solvita.server.commands.serve; print(*sys.modules)"
    imported = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "solvita.server.catalog" in imported and not {"solvita.loop", "numpy", "jinja2"} & set(imported)
