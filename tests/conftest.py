import os
from pathlib import Path

import pytest
from hypothesis import settings as hypothesis_settings

from solvita.core.settings import Settings

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
hypothesis_settings.load_profile("seeded")

# Building the supervisor and precompiled headers takes a while, so every test shares one cache.
CACHE = Path(__file__).parent.parent / ".test_cache"

for name in list(os.environ):
    if name.startswith(("OPENAI_", "AZURE_", "ANTHROPIC_")) or name in ("SOLVITA_MODEL", "SOLVITA_BASE_URL"):
        del os.environ[name]


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test, and no command that a test starts, touches the user's own store."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("SOLVITA_HOME", str(folder))
    monkeypatch.setenv("SOLVITA_CACHE", str(CACHE))
    monkeypatch.setenv("SOLVITA_SANDBOX", "local")
    return folder


@pytest.fixture
def settings(home):
    return Settings.load()


@pytest.fixture(scope="session")
def shared_data():
    if not (folder := os.environ.get("SOLVITA_DATA")):
        pytest.skip("SOLVITA_DATA does not name a folder of real problems and data sets")
    return Path(folder)
