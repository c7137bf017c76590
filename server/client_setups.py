"""The set-up that each assistant needs to start this server."""

import json
import os
import shlex
import subprocess
from collections.abc import Callable, Sequence
from typing import NamedTuple

from solvita.core.settings import VARIABLES

PASSED_ON = ("SOLVITA_HOME", *VARIABLES, "DOCKER_HOST", "DOCKER_CONTEXT")
"""Codex starts a server with almost no variables. Keys are left out: handing one over is the user's choice."""


class ClientSetup(NamedTuple):
    where: str
    write: Callable[[str, Sequence[str]], str]
    """From the server's program and its arguments."""


def _claude_code(program: str, arguments: Sequence[str]) -> str:
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return join(["claude", "mcp", "add", "--scope", "user", "solvita", "--", program, *arguments])


def _codex(program: str, arguments: Sequence[str]) -> str:
    def toml(value: str | Sequence[str]) -> str:
        # JSON's strings and lists are TOML's too, but for escaped surrogate pairs.
        return json.dumps(value, ensure_ascii=False)

    return f"""[mcp_servers.solvita]
command = {toml(program)}
args = {toml(arguments)}
env_vars = {toml(PASSED_ON)}
# Otherwise Codex waits only a second for the tools.
required = true
startup_timeout_sec = 60
# Otherwise `codex exec` refuses the tools that may fetch a page or replace a reference.
default_tools_approval_mode = "approve\""""


def _cursor(program: str, arguments: Sequence[str]) -> str:
    return json.dumps({"mcpServers": {"solvita": {"command": program, "args": arguments}}}, indent=2)


def _vs_code(program: str, arguments: Sequence[str]) -> str:
    return json.dumps({"servers": {"solvita": {"type": "stdio", "command": program, "args": arguments}}}, indent=2)


CLIENTS = {
    "claude-code": ClientSetup("Run this command:", _claude_code),
    "codex": ClientSetup("Add this to ~/.codex/config.toml:", _codex),
    "cursor": ClientSetup("Add this to ~/.cursor/mcp.json:", _cursor),
    "vscode": ClientSetup("Add this to .vscode/mcp.json:", _vs_code),
}
