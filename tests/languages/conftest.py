import os

import pytest

from solvita.languages import LANGUAGES
from solvita.sandbox import NotInstalled


@pytest.fixture
def needs():
    """Skips a test whose language the sandbox lacks, except in CI."""

    async def check(sandbox, language):
        try:
            await sandbox.toolchain(LANGUAGES[language])
        except NotInstalled as error:
            if os.environ.get("CI"):
                raise
            pytest.skip(str(error))

    return check
