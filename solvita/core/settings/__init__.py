"""Settings. Flags outrank variables, which outrank config.toml in the home folder."""

import os
import tomllib
from pathlib import Path
from typing import Any, Literal, Self

import platformdirs
from pydantic import ValidationError

from solvita.core.errors import BadInput
from solvita.core.settings.contest import ContestSettings
from solvita.core.settings.judge import JudgeSettings
from solvita.core.settings.knowledge import KnowledgeSettings
from solvita.core.settings.llm import BudgetSettings, LlmSettings
from solvita.core.settings.loop import LoopSettings
from solvita.core.settings.section import Section
from solvita.core.text import read_text

VARIABLES = {
    "SOLVITA_CACHE": "cache",
    "SOLVITA_SANDBOX": "sandbox",
    "SOLVITA_MODEL": "model",
    "SOLVITA_BASE_URL": "base_url",
    "SOLVITA_BASE_IMAGE": "judge.base_image",
}


class Settings(Section):
    home: Path
    """Holds the store and config.toml (`SOLVITA_HOME`, `--home`); by default the platform's user data folder."""
    cache: Path
    """Holds what can be made again (`SOLVITA_CACHE`): `cache` in a named home, else the platform's cache folder."""
    sandbox: Literal["auto", "docker", "local"] = "auto"
    """Where programs run (`SOLVITA_SANDBOX`, `--sandbox`)."""
    model: str | None = None
    """The model, as `provider:name` (`SOLVITA_MODEL`, `--model`). None is called unless one is named."""
    no_model: bool = False
    """Stops every model call, whatever else is set (`--no-model`)."""
    base_url: str | None = None
    """The endpoint of a compatible server or a gateway (`SOLVITA_BASE_URL`, `--base-url`)."""
    judge: JudgeSettings = JudgeSettings()
    llm: LlmSettings = LlmSettings()
    budget: BudgetSettings = BudgetSettings()
    loop: LoopSettings = LoopSettings()
    knowledge: KnowledgeSettings = KnowledgeSettings()
    contest: ContestSettings = ContestSettings()

    @property
    def store_path(self) -> Path:
        return self.home / "solvita.db"

    @property
    def config_path(self) -> Path:
        return self.home / "config.toml"

    @classmethod
    def load(cls, home: Path | str | None = None, **flags: object) -> Self:
        """Read config.toml and the variables. A flag of None is not given; `loop.repair_rounds` names a table's key."""
        named = home or os.environ.get("SOLVITA_HOME")
        folder = Path(named).expanduser().absolute() if named else platformdirs.user_data_path("solvita")
        cache = folder / "cache" if named else platformdirs.user_cache_path("solvita")
        values = {"cache": cache, **_read_config(folder / "config.toml"), "home": folder}
        _override(values, {key: os.environ.get(variable) or None for variable, key in VARIABLES.items()})
        _override(values, flags)
        values["cache"] = Path(str(values["cache"])).expanduser().absolute()
        return cls._checked(values)

    def changed(self, **flags: object) -> Self:
        """A copy with some settings replaced, named as for `load`."""
        values = self.model_dump()
        _override(values, flags)
        return self._checked(values)

    @classmethod
    def _checked(cls, values: dict[str, Any]) -> Self:
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            first = error.errors()[0]
            cause = "there is no such setting" if first["type"] == "extra_forbidden" else first["msg"]
            name = ".".join(map(str, first["loc"]))
            config = values["home"] / "config.toml"
            raise BadInput(
                f"Setting {name}: {cause}. Correct it where it is set: a flag, a variable or {config}."
            ) from error


def _read_config(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path)) if path.is_file() else {}
    except tomllib.TOMLDecodeError as error:
        raise BadInput(f"{path} is not valid TOML: {error}. Correct that line.") from error


def _override(values: dict[str, Any], given: dict[str, object]) -> None:
    for name, value in given.items():
        # The third part may be a model's name, with dots of its own.
        *tables, key = name.split(".", 2)
        target = values
        for table in tables:
            target = target.setdefault(table, {}) if isinstance(target, dict) else target
        if value is not None and isinstance(target, dict):
            target[key] = value
