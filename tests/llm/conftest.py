import pytest
from support.model_server import ModelServer

from solvita.core.events import listening
from solvita.llm import Author, Prompts, calling

KEYS = {
    "openai": "OPENAI_API_KEY",
    "azure": "AZURE_OPENAI_API_KEY",
    "compatible": "SOLVITA_API_KEY",
    "anthropic": "ANTHROPIC_API_KEY",
}


@pytest.fixture
def prompts(tmp_path):
    """Every agent has one step, `draft`, which takes `text`."""
    for agent in ("planner", "solver", "oracle", "hacker"):
        (tmp_path / "prompts" / agent).mkdir(parents=True)
        template = '{% include "rules.md" %}\n<!-- cache -->\n{{ text | data("statement", 4000) }}\n'
        (tmp_path / "prompts" / agent / "draft.md").write_text(template)
    (tmp_path / "prompts" / "rules.md").write_text("Solve the problem.\n")
    return Prompts(tmp_path / "prompts")


@pytest.fixture
def events():
    heard = []
    with listening(heard.append):
        yield heard


@pytest.fixture
def server():
    with ModelServer() as server:
        yield server


@pytest.fixture
def key(monkeypatch):
    secret = "made-up-key-0123456789abcdef"
    for variable in KEYS.values():
        monkeypatch.setenv(variable, secret)
    return secret


@pytest.fixture(params=KEYS)
def provider(request):
    return request.param


@pytest.fixture
async def hosted(settings, server, prompts, key, monkeypatch):
    """Opens an author on the stand-in server, through the provider's real SDK."""
    monkeypatch.setattr(calling, "FIRST_PAUSE_SECONDS", 0.001)
    authors = []

    def open_author(provider="compatible", **changes):
        url = server.url if provider in ("openai", "compatible") else server.root
        authors.append(Author.open(settings.changed(model=f"{provider}:m", base_url=url, **changes), prompts))
        return authors[-1]

    yield open_author
    for author in authors:
        await author.close()
