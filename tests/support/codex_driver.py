"""Drives the real Codex CLI through one tool call, with a stand-in for its model.

    unshare --net python -m support.codex_driver HOME TOOL < arguments.json

It is run in a network namespace of its own, so that Codex can reach nothing but the stand-in. `HOME` holds
.codex/config.toml. It prints what Codex handed back to the model as the tool's result.
"""

import fcntl
import json
import os
import socket
import struct
import subprocess
import sys
from pathlib import Path

from codex_cli_bin import bundled_codex_path
from support.model_server import ModelServer, Raw

SET_INTERFACE_FLAGS, INTERFACE_UP = 0x8914, 1


def bring_loopback_up():
    assert [name for _, name in socket.if_nameindex()] == ["lo"], "Run this in an empty network namespace."
    with socket.socket() as handle:
        fcntl.ioctl(handle, SET_INTERFACE_FLAGS, struct.pack("16sH22x", b"lo", INTERFACE_UP))


def turn(item):
    response = {"id": "resp_1"}
    return Raw(
        [
            {"type": "response.created", "response": response},
            {"type": "response.output_item.done", "item": item},
            {"type": "response.completed", "response": response},
        ]
    )


def main(home, tool):
    arguments, results = sys.stdin.read(), []

    def reply(call):
        results.extend(item["output"] for item in call.body["input"] if item.get("type") == "function_call_output")
        offered = [each for each in call.body["tools"] if "solvita" in each.get("name", "")]
        if results or not offered:
            return turn({"type": "message", "role": "assistant", "content": [{"type": "output_text", "text": "Done."}]})
        named = {"namespace": offered[0]["name"], "name": tool}
        return turn({"type": "function_call", "call_id": "call_1", "arguments": arguments, **named})

    bring_loopback_up()
    kept = {name: value for name, value in os.environ.items() if name == "PATH" or name.startswith("SOLVITA_")}
    with ModelServer(reply) as server:
        provider = f'model_providers.stand_in={{name="stand-in", base_url="{server.url}", wire_api="responses"}}'
        options = ["-c", provider, "-c", 'model_provider="stand_in"', "-m", "stand-in", "--skip-git-repo-check"]
        subprocess.run(
            [bundled_codex_path(), "exec", *options, "Check my solution."],
            cwd=home,
            env={**kept, "HOME": str(home)},
            stdin=subprocess.DEVNULL,
            stdout=sys.stderr,
            timeout=120,
            check=True,
        )
    print(json.dumps(results))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
