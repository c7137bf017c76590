"""The fixed vocabulary of results."""

from enum import StrEnum
from typing import Literal

Agent = Literal["planner", "solver", "oracle", "hacker"]
AGENTS: tuple[Agent, ...] = ("planner", "solver", "oracle", "hacker")

Status = Literal["passed", "unverified", "failed"]
HackResult = Literal["broken", "suspect", "survived", "inconclusive"]


class Verdict(StrEnum):
    AC = "AC"
    WA = "WA"
    TLE = "TLE"
    MLE = "MLE"
    RE = "RE"
    OLE = "OLE"
    CE = "CE"
    JUDGE_ERROR = "JUDGE_ERROR"
