"""Solvita: a competitive-programming assistant. docs/python.md describes these names, which releases keep.

async with Solvita(Settings.load(model="anthropic:NAME")) as app:
    session = app.add(app.read("problem/")[0])
    print((await solve(session)).status)
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solvita.core.errors import SolvitaError
    from solvita.core.events import listening
    from solvita.core.result_names import Verdict
    from solvita.core.settings import Settings
    from solvita.inputs.drafting import draft_spec
    from solvita.loop import Session, Solvita, bring, certify, equip_as_given, hack, record, solve, test
    from solvita.problem import Problem, Source, Test, make_problem, read_source

__all__ = [
    "Problem",
    "Session",
    "Settings",
    "Solvita",
    "SolvitaError",
    "Source",
    "Test",
    "Verdict",
    "bring",
    "certify",
    "draft_spec",
    "equip_as_given",
    "hack",
    "listening",
    "make_problem",
    "read_source",
    "record",
    "solve",
    "test",
]
_MODULES = ("core.errors", "core.events", "core.result_names", "core.settings", "problem", "inputs.drafting", "loop")


def __getattr__(name: str) -> object:
    """Names are imported on first use, or every command would pay for the whole library before it began."""
    for module in _MODULES if name in __all__ else ():
        if found := getattr(importlib.import_module(f"solvita.{module}"), name, None):
            return found
    raise AttributeError(f"module 'solvita' has no attribute {name!r}")
