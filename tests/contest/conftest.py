from contextlib import asynccontextmanager

import pytest
from support.scripted import scripted_app

from solvita.contest import Round


@pytest.fixture
def open_round(settings, sandbox, tmp_path):
    @asynccontextmanager
    async def opened(model=None, **changes):
        async with scripted_app(settings, sandbox, model, **changes) as app, Round(app, tmp_path, 0) as round:
            yield round
        assert not (settings.home / "errors.log").exists()

    return opened
