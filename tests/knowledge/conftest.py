from contextlib import ExitStack

import pytest
from support.networks import NEVER_SILENT, write_content

from solvita.core.events import Notice, listening
from solvita.core.settings import Settings
from solvita.knowledge import Knowledge
from solvita.knowledge.store import content_files


@pytest.fixture
def shipped(tmp_path, monkeypatch):
    """A small folder in place of the shipped one."""
    folder = write_content(tmp_path / "shipped")
    monkeypatch.setattr(content_files, "shipped", lambda: folder)
    content_files.vocabulary.cache_clear()
    yield folder
    content_files.vocabulary.cache_clear()


@pytest.fixture
def open_store(shipped, home):
    with ExitStack() as stack:

        def opened(folder=home, **changed):
            flags = NEVER_SILENT | {
                f"knowledge.{name}": value for name, value in {"epsilon": 0, "seed": 1, **changed}.items()
            }
            return stack.enter_context(Knowledge.open(Settings.load(folder, **flags)))

        yield opened


@pytest.fixture
def store(open_store):
    return open_store()


@pytest.fixture
def plain(open_store):
    """A store that learns by the paper's rule."""
    return open_store(credit="plain")


@pytest.fixture
def notices():
    heard = []
    with listening(lambda event: heard.append(event.message) if isinstance(event, Notice) else None):
        yield heard
