import asyncio
import os
import shutil
import sys
from pathlib import Path

import pytest
from hypothesis import settings as hypothesis_settings
from support.scripted import PROBLEM, scripted_app

from solvita.core.errors import SandboxError
from solvita.core.settings import Settings
from solvita.sandbox import Sandbox

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
hypothesis_settings.load_profile("seeded")

# Building the supervisor and precompiled headers takes a while, so every test shares one cache.
CACHE = Path(__file__).parent.parent / ".test_cache"
BACK_END = "local" if sys.platform == "linux" and shutil.which("g++") else "docker"

for name in list(os.environ):
    if name.startswith(("OPENAI_", "AZURE_", "ANTHROPIC_")) or name in ("SOLVITA_MODEL", "SOLVITA_BASE_URL"):
        del os.environ[name]


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test, and no command that a test starts, touches the user's own store."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("SOLVITA_HOME", str(folder))
    monkeypatch.setenv("SOLVITA_CACHE", str(CACHE))
    monkeypatch.setenv("SOLVITA_SANDBOX", BACK_END)
    return folder


@pytest.fixture
def settings(home):
    return Settings.load()


@pytest.fixture(scope="session")
def shared_data():
    if not (folder := os.environ.get("SOLVITA_DATA")):
        pytest.skip("SOLVITA_DATA does not name a folder of real problems and data sets")
    return Path(folder)


def _started(back_end, tmp_path_factory):
    sandbox = Sandbox(Settings.load(tmp_path_factory.mktemp("home"), cache=CACHE, sandbox=back_end))
    try:
        asyncio.run(sandbox.start())
    except SandboxError as error:
        if os.environ.get("CI"):
            raise
        pytest.skip(str(error))
    yield sandbox
    sandbox.close()


@pytest.fixture(scope="session")
def sandbox(tmp_path_factory):
    yield from _started(BACK_END, tmp_path_factory)


@pytest.fixture(scope="session", params=["local", "docker"])
def each_sandbox(request, tmp_path_factory):
    """Both back ends. One that does not work is skipped, except in CI."""
    yield from _started(request.param, tmp_path_factory)


@pytest.fixture
def start(settings, sandbox):
    """Makes a session on a problem, with a scripted model or none, and other settings by name."""
    apps = []

    def make(model=None, problem=PROBLEM, **changes):
        apps.append(scripted_app(settings, sandbox, model, **changes))
        return apps[-1].add(problem)

    yield make
    for app in apps:
        app.knowledge.close()
