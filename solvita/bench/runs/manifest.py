"""What a run was asked to do."""

import time
from importlib import metadata
from pathlib import Path
from typing import Literal, Self

from pydantic import JsonValue

from solvita.bench.runs.atomic_files import parse
from solvita.core.errors import BadInput
from solvita.knowledge import LearningSummary, StoreVersion
from solvita.llm.model import digest
from solvita.loop import Solvita
from solvita.problem.model import Record

RunCommand = Literal["bench", "train"]
# What may change when a run is resumed, without changing what it measures.
_CIRCUMSTANCES = (
    *("home", "cache", "sandbox", "base_url", "no_model", "contest", "judge.workers", "judge.cache_mb"),
    *("judge.base_image", "llm.retries", "llm.stall_seconds", "llm.prices", "knowledge.embedding_url"),
)
_OPTIONS = {
    "one_call": "--one-call",
    "absolute_reward": "--absolute-reward",
    "stages": "--stage",
    "against_the_clock": "the clock of `rating`",
}


class Manifest(Record):
    """run.json: all that is needed to do the run again."""

    command: RunCommand
    dataset: str
    model: str
    seed: int | None
    store: StoreVersion
    solvita: str
    started: str
    settings: dict[str, JsonValue]
    """By dotted name, with the command's own options."""
    problems: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()
    home: str = ""
    learned: LearningSummary | None = None
    """What the store of that home had learned when the run began."""
    endpoints: tuple[str, ...] = ()
    """All that it has used, before and after any interruption."""
    kills: int = 0
    """How often it was killed, with no chance to count the calls that were under way."""

    @classmethod
    def of(cls, command: RunCommand, app: Solvita, dataset: str, **options: JsonValue) -> Self:
        flat: dict[str, JsonValue] = {}
        for name, value in app.settings.model_dump(mode="json").items():
            if name not in _CIRCUMSTANCES:
                flat |= {f"{name}.{key}": each for key, each in value.items()} if type(value) is dict else {name: value}
        return cls(
            command=command,
            dataset=dataset,
            model=app.author.name if app.author else "none",
            seed=app.settings.knowledge.seed,
            store=app.knowledge.version(),
            home=str(app.settings.home.absolute()),
            learned=app.knowledge.learned(),
            endpoints=app.author.endpoints if app.author else (),
            solvita=metadata.version("solvita"),
            started=time.strftime("%Y-%m-%d %H:%M:%S UTC", time.gmtime()),
            settings=options | {name: value for name, value in flat.items() if name not in _CIRCUMSTANCES},
        )

    @classmethod
    def read(cls, folder: Path) -> Self:
        if not (path := folder / "run.json").is_file():
            raise BadInput(f"{folder} holds no run.json. Name the folder of a run.")
        return parse(path.read_bytes(), cls, str(path))

    @property
    def method(self) -> dict[str, JsonValue]:
        return {"command": self.command, "dataset": self.dataset, **self.settings, "model": self.model}

    def differences(self, other: "Manifest", elsewhere: str) -> list[str]:
        """As in "--one-call is off here and on in plain", where `elsewhere` is "in plain"."""
        ours, theirs = self.method, other.method
        return [
            f"{_OPTIONS.get(name, name)} is {_in_words(ours.get(name))} here "
            f"and {_in_words(theirs.get(name))} {elsewhere}"
            for name in ours | theirs
            if ours.get(name) != theirs.get(name)
        ]

    def as_known_to(self, earlier: "Manifest") -> Self:
        """Without the settings that were added after `earlier` began, which its user could not have chosen."""
        settings = {
            name: value for name, value in self.settings.items() if name in earlier.settings or name in _OPTIONS
        }
        return self.model_copy(update={"settings": settings})

    def other_differences(self, other: "Manifest", elsewhere: str) -> list[str]:
        """In store and endpoint, as far as both runs have a record of them."""
        found = []
        if self.learned and other.learned and self.learned != other.learned:
            found.append(f"the store had learned {self.learned} here and {other.learned} {elsewhere}")
        if self.store.content != other.store.content:
            found.append(f"the skills or other knowledge files are not the same here as {elsewhere}")
        if self.endpoints and other.endpoints and set(self.endpoints) != set(other.endpoints):
            ours, theirs = ", ".join(self.endpoints), ", ".join(other.endpoints)
            found.append(f"the endpoint is {ours} here and {theirs} {elsewhere}")
        return found

    @property
    def findings(self) -> list[str]:
        """What the run's figures were made with."""
        lines = [f"Store: {self.home}, which had learned {self.learned} when the run began."] if self.learned else []
        return [*lines, f"Endpoint: {', '.join(self.endpoints)}."] if self.endpoints else lines

    def default_folder(self, home: Path) -> Path:
        """The same command finds the same folder, and so resumes. A frozen run on a changed store is another run."""
        # Migrating a store does not change what it has learned, so its format must not change the folder.
        store = self.store.model_copy(update={"format": 1}) if self.settings["knowledge.frozen"] else ""
        name = "".join(letter for letter in Path(self.dataset).name.partition(".")[0] if letter.isalnum())[:30]
        return home / "runs" / f"{self.command}-{name}-{digest(str(self.method), str(store))[:8]}"


def _in_words(value: JsonValue) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return "not set" if value is None else str(value)
