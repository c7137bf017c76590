"""How the plain commands show how far the inputs reached."""

from solvita.testing.evidence.reach import Reach

from .terminal import say


def say_reach(reach: Reach, *, shortfalls: bool = True) -> None:
    if described := reach.described():
        say("Reach:")
    for part, text in described.items():
        say(f"  {part:<8} {text}")
    for shortfall in reach.shortfalls if shortfalls else ():
        say(str(shortfall))
