"""What `solvita-mcp setup` prints starts the server, in the real client where one can be had."""

import json
import os
import shlex
import subprocess
import sys
import tomllib

import pytest
from solvita.server.client_setups import CLIENTS
from support.benchmarks import run_command
from support.generated import ROOT
from support.mcp_server import COMMAND, QUICK_FLAGS, SAMPLES
from support.scripted import JUDGES_WORDING, REFERENCE, RIGHT, WITNESS

NO_NETWORK = ["unshare", "--net", *([] if os.geteuid() == 0 else ["--map-current-user", "--keep-caps"])]


def command_in(client, text):
    if client == "claude-code":
        words = shlex.split(text)
        return words[words.index("--") + 1 :]
    (servers,) = (tomllib.loads(text) if client == "codex" else json.loads(text)).values()
    return [servers["solvita"]["command"], *servers["solvita"]["args"]]


@pytest.mark.parametrize("client", CLIENTS)
def test_each_setup_names_the_server_in_full_with_its_arguments(client):
    arguments = ["--home", 'C:\\my "home" 🏠; $x', "--no-model"]
    assert command_in(client, run_command("setup", client, *arguments).stdout) == [COMMAND, *arguments]


def test_the_real_codex_cli_checks_a_program(settings, tmp_path):
    if subprocess.run([*NO_NETWORK, "true"], check=False).returncode:
        assert not os.environ.get("CI"), "CI must be able to make a network namespace."
        pytest.skip("Codex is run only where it can be cut off from the network.")
    (tmp_path / ".codex").mkdir()
    (tmp_path / ".codex/config.toml").write_text(run_command("setup", "codex", *QUICK_FLAGS).stdout)
    programs = {"code": RIGHT.code, "reference": REFERENCE.code, "witness": WITNESS.code}
    run = subprocess.run(
        [*NO_NETWORK, sys.executable, "-m", "support.codex_driver", tmp_path, "check"],
        input=json.dumps({"statement": JUDGES_WORDING.format(more=""), "samples": SAMPLES, **programs}),
        cwd=ROOT / "tests",
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 0, run.stderr
    (result,) = json.loads(run.stdout)
    assert json.loads(result[result.index("{") :])["status"] == "passed", result
    # The server was given SOLVITA_HOME, which Codex drops unless it is named.
    assert (settings.home / "solvita.db").exists()
