"""The attacks that need no model, one file for each kind.

To add an attack, add a file here that sets `ATTACKS` to a list of `Attack`s; neighbours.py is a short example. It is
found by itself. For the Hacker's network to learn when to try it, also list `attack-NAME` in knowledge_store/hack.yaml.
"""

import importlib
import pkgutil

from solvita.testing.search.attack import Attack


def _find_attacks() -> dict[str, Attack]:
    modules = [importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
    found: list[Attack] = [attack for module in modules for attack in module.ATTACKS]
    return {attack.name: attack for attack in sorted(found, key=lambda attack: attack.position)}


ATTACKS = _find_attacks()
