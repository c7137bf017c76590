"""How long `solvita-mcp` takes from launch to its list of tools, beside an empty server on the same SDK."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 7
SERVERS = {
    "empty": [sys.executable, "-c", "from mcp.server import MCPServer; MCPServer('empty').run()"],
    "solvita": [str(Path(sys.executable).with_name("solvita-mcp"))],
}
HELLO = {"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": {"name": "benchmark", "version": "1"}}
MESSAGES = (
    {"id": 1, "method": "initialize", "params": HELLO},
    {"method": "notifications/initialized"},
    {"id": 2, "method": "tools/list"},
)


def seconds_to_list(command):
    with tempfile.TemporaryDirectory() as home:
        started, variables = time.perf_counter(), os.environ | {"SOLVITA_HOME": home}
        with subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=variables
        ) as server:
            for message in MESSAGES:
                print(json.dumps({"jsonrpc": "2.0", **message}), file=server.stdin, flush=True)
                if "id" in message:
                    reply = json.loads(server.stdout.readline())
            seconds = time.perf_counter() - started
            server.kill()
    assert "tools" in reply["result"]
    return seconds


def main():
    rounds = [{name: seconds_to_list(command) for name, command in SERVERS.items()} for _ in range(ROUNDS)]
    for name in SERVERS:
        print(f"{name:8} {statistics.median(each[name] for each in rounds):.2f} s")
    ratios = sorted(each["solvita"] / each["empty"] for each in rounds)
    print(f"ratio    {statistics.median(ratios):.2f} ({ROUNDS} pairs, {ratios[0]:.2f} to {ratios[-1]:.2f})")


if __name__ == "__main__":
    main()
