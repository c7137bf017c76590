"""Choosing the model, and the switch that stops every call to it."""

import os
from collections.abc import Mapping
from pathlib import Path

import tomlkit
from tomlkit.exceptions import TOMLKitError

from solvita.core.errors import BadInput
from solvita.core.text import read_text
from solvita.knowledge import Knowledge
from solvita.llm import Author
from solvita.llm.providers import HOSTED
from solvita.loop.app import Solvita

_STATE_KEY = "model switch"


class ModelSwitch:
    """Its position is kept in the store, so it stays off until it is turned on."""

    def __init__(self, app: Solvita) -> None:
        self._app = app
        self._usual = self._offline = app.knowledge
        # Comparing statements with OpenAI's embeddings is a model call too.
        self.guards_similarity = app.settings.knowledge.similarity == "openai"
        if self.guards_similarity:
            self._offline = Knowledge.open(app.settings.changed(**{"knowledge.similarity": "lexical"}))
        self._set(app.knowledge.get_state(_STATE_KEY) != "off" and not app.settings.no_model)

    def turn(self, on: bool) -> None:
        if on and self._app.settings.no_model:
            raise BadInput(
                "Solvita was started with --no-model, or with no_model set. Start it without that to use a model."
            )
        self._set(on)
        self._app.knowledge.set_state(_STATE_KEY, "on" if on else "off")

    async def configure(self, values: Mapping[str, str]) -> None:
        """Use these settings from now on, and write them to config.toml. An empty value removes its setting."""
        app, old = self._app, self._app.settings
        dumped = old.model_dump()
        for name, value in values.items():
            table, _, key = name.rpartition(".")
            (dumped[table] if table else dumped)[key] = value or None
        new = old.model_validate(dumped)
        same_model = (new.model, new.base_url) == (old.model, old.base_url)
        author = app.author if same_model else Author.open(new)
        if author:
            author.for_run()  # refuses a budget that it has no price for
        _write_config(new.config_path, values)
        retired, app.settings, app.author = app.author, new, author
        self._set(self.on)
        if retired and retired is not author:
            retired.enabled = False
            await retired.close()

    def close(self) -> None:
        self._app.knowledge = self._usual
        if self.guards_similarity:
            self._offline.close()

    def _set(self, on: bool) -> None:
        self.on = on
        self._app.knowledge = self._usual if on else self._offline
        if self._app.author:
            self._app.author.enabled = on


def key_advice(provider: str) -> str:
    """Whether the provider's key is in the environment. The key itself is never shown or stored."""
    variables = HOSTED[provider].key_variables
    if found := next((name for name in variables if os.environ.get(name)), None):
        return f"The key is in {found}. `solvita doctor` tries it."
    return f"{variables[0]} is not set. Set it to your key in the environment, and start Solvita again."


def _write_config(path: Path, values: Mapping[str, str]) -> None:
    """The user's comments and other settings stay as they are."""
    try:
        document = tomlkit.parse(read_text(path) if path.is_file() else "")
        for name, value in values.items():
            table, _, key = name.rpartition(".")
            if value:
                (document.setdefault(table, {}) if table else document)[key] = value
            else:
                (document.get(table, {}) if table else document).pop(key, None)
        partial = path.resolve().with_suffix(".partial")
        partial.write_text(tomlkit.dumps(document), "utf-8")
        partial.replace(path.resolve())
    except (OSError, TOMLKitError) as error:
        raise BadInput(f"Cannot update {path}: {error}. Correct it, or edit it yourself.") from error
