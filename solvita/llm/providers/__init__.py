"""One file for each provider. To add one, write its class and name it in HOSTED."""

from pathlib import Path

from solvita.core.errors import BadInput
from solvita.core.result_names import AGENTS, Agent
from solvita.core.settings import Settings
from solvita.llm.model import Model
from solvita.llm.providers.anthropic import AnthropicModel
from solvita.llm.providers.azure import AzureModel
from solvita.llm.providers.compatible import CompatibleModel
from solvita.llm.providers.files import FilesModel
from solvita.llm.providers.hosted import HostedModel
from solvita.llm.providers.openai import OpenAIModel
from solvita.llm.providers.replay import ReplayModel

HOSTED: dict[str, type[HostedModel]] = {
    "openai": OpenAIModel,
    "anthropic": AnthropicModel,
    "azure": AzureModel,
    "compatible": CompatibleModel,
}


def open_models(settings: Settings) -> dict[Agent, Model]:
    """The model of each agent that has one named. Agents with the same model share its connections."""
    if settings.no_model:
        return {}
    # A replay stands for the whole run: an agent's own model in config.toml must not start a bill beside it.
    own = {} if (settings.model or "").startswith("replay:") else settings.llm.models
    names = {agent: name for agent in AGENTS if (name := own.get(agent) or settings.model)}
    has_compatible = any(name.startswith("compatible:") for name in names.values())
    models = {name: _open(name, settings, has_compatible) for name in dict.fromkeys(names.values())}
    return {agent: models[name] for agent, name in names.items()}


def _open(name: str, settings: Settings, has_compatible: bool) -> Model:
    provider, _, rest = name.partition(":")
    if provider == "files" and rest:
        return FilesModel(Path(rest).expanduser())
    if provider == "replay" and rest:
        return ReplayModel(Path(rest).expanduser())
    if provider not in HOSTED or not rest:
        forms = ", ".join(f"{known}:NAME" for known in HOSTED)
        raise BadInput(f"{name!r} does not name a model. Write {forms}, files:DIR or replay:FILE.")
    # Where the endpoint is a compatible server's, other providers' keys must not be sent to it.
    base_url = None if has_compatible and provider != "compatible" else settings.base_url
    return HOSTED[provider](name, settings.llm, base_url)
