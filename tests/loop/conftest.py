import pytest
from support.scripted import PROBLEM, scripted_app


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
