from contextlib import asynccontextmanager

import pytest
from support.player import app_for, playing


@pytest.fixture
def play(settings, sandbox, tmp_path):
    @asynccontextmanager
    async def started(model=None, size=(80, 24), **changes):
        async with playing(app_for(settings, sandbox, tmp_path / "round", model, **changes), size) as player:
            yield player
        assert not (settings.home / "errors.log").exists()

    return started
