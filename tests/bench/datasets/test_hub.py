"""The real Hugging Face client against a loopback server. It reads its endpoint on import, so it gets a process."""

import hashlib
import json
import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import unquote, urlsplit

import pytest

from solvita.bench.datasets import load
from solvita.core.errors import BadInput, EnvironmentFault

FILES = {
    f"{split}.jsonl": json.dumps({"problem_id": 1, "question": f"The {split} one.", "input_output": ""}).encode()
    for split in ("train", "test")
} | {"apps.py": b"raise SystemExit"}
SCRIPT = """
from solvita.bench.datasets import load
from solvita.core.errors import SolvitaError
for source in ("hf:apps", "hf:apps:train", "hf:codeparrot/apps", "hf:apps:valid", "hf:nobody/nothing"):
    try:
        print([task.problem.statement for task in load(source)])
    except SolvitaError as error:
        print(error.exit_status, error)
"""


class Hub(BaseHTTPRequestHandler):
    def do_GET(self):
        self.wfile.write(self.do_HEAD())

    def do_HEAD(self):
        path, body = unquote(urlsplit(self.path).path), None
        if path.startswith("/api/datasets/codeparrot/apps/tree/"):
            listing = [{"type": "file", "path": name, "size": len(data), "oid": "1"} for name, data in FILES.items()]
            body = json.dumps(listing).encode()
        elif path.startswith("/datasets/codeparrot/apps/resolve/"):
            body = FILES[path.rpartition("/")[2]]
        self.send_response(200 if body else 404)
        body = body or b"{}"
        self.send_header("Content-Length", str(len(body)))
        self.send_header("ETag", hashlib.sha1(body).hexdigest())
        self.send_header("X-Repo-Commit", "a" * 40)
        self.end_headers()
        return body


def test_a_data_set_is_fetched_by_name(tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(tmp_path),
            "HF_ENDPOINT": f"http://127.0.0.1:{server.server_port}",
            "HF_HUB_DISABLE_TELEMETRY": "1",
        }
        done = subprocess.run([sys.executable, "-c", SCRIPT], env=environment, capture_output=True, text=True)
        server.shutdown()
    assert done.returncode == 0, done.stderr
    test, train, both, no_split, no_repository = done.stdout.splitlines()
    assert (test, train, both) == ("['The test one.']", "['The train one.']", "['The test one.', 'The train one.']")
    assert no_split.startswith("2 codeparrot/apps has no JSONL")
    assert no_repository.startswith("3 Cannot fetch nobody/nothing")


def test_a_download_that_breaks_off_is_an_outage(monkeypatch):
    def download(*arguments, **options):
        raise RuntimeError("Data processing error: CAS service error")

    client = SimpleNamespace(list_repo_files=lambda *arguments, **options: list(FILES), hf_hub_download=download)
    monkeypatch.setitem(sys.modules, "huggingface_hub", client)
    with pytest.raises(EnvironmentFault, match="CAS service error"):
        list(load("hf:apps"))


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(BadInput, match="codecontests, apps"):
        list(load("hf:contests"))
