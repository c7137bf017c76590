"""What a round remembers beside its problems' attempts. It is saved as JSON, so fields are only added."""

import re
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from solvita.core.errors import BadInput
from solvita.core.result_names import Verdict
from solvita.problem.model import Record
from solvita.testing.kit import Part

JobName = Literal["solving", "repairing", "certifying", "hacking"]


class Clock(Record):
    started: float | None = None
    ends: float | None = None

    def reading(self, now: float) -> str:
        if self.ends is not None:
            return f"{duration(self.ends - now)} left" if now < self.ends else "time is up"
        return "" if self.started is None else duration(now - self.started)

    def with_time_left(self, text: str, now: float) -> "Clock":
        """`text` is minutes or H:MM. If it is empty, the clock counts up from now."""
        if not text.strip():
            return Clock(started=now)
        if not (found := re.fullmatch(r"(?:(\d{1,3}):(?=[0-5]\d$))?(\d{1,5})", text.strip(), re.ASCII)):
            raise BadInput(f"{text[:40]!r} is not a length of time. Give minutes, such as 90, or H:MM, such as 2:15.")
        return Clock(started=self.started or now, ends=now + 3600 * int(found[1] or 0) + 60 * int(found[2]))


def duration(seconds: float) -> str:
    minutes, rest = divmod(max(int(seconds), 0), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


class CopyOrSave(Record):
    """Something that the user did with a program, which tells what they may have submitted."""

    kind: Literal["copied", "saved"]
    program: str
    time: float


class SeenSubmission(Record):
    """A submission, as Codeforces last reported it."""

    id: int
    verdict: Verdict | None
    final: bool
    program: str | None
    guess: str | None = None
    """The program that was last copied or saved before it."""
    asking: bool = False
    """Whether the user has yet to say which program it was."""


class RoundEntry(BaseModel):
    """One problem's place in the round."""

    model_config = ConfigDict(populate_by_name=True)

    id: str
    arrived: float
    folder: str
    """Its name in the round's folder."""
    guest: bool = False
    """Whether only another process has worked on it."""
    own_file: str | None = None
    """The solution file that was saved last."""
    own: dict[str, str] = {}
    """The name of the file that each of the user's programs was read from, by digest."""
    tested: dict[str, int] = {}
    """When each solution file had been modified, as of its last test."""
    parts: list[Part] = []
    """The parts of the test kit that came from files in the folder."""
    # The aliases are the names that these are stored under.
    copies_and_saves: list[CopyOrSave] = Field([], alias="handlings")
    submissions: list[SeenSubmission] = Field([], alias="sightings")
    job: JobName | None = None
    """Stays set if Solvita ends before the job does."""


class RoundState(BaseModel):
    entries: list[RoundEntry] = []
    clock: Clock = Clock()
    shown: str | None = None
    """The problem on the screen."""
    solve_on_arrival: bool = False
