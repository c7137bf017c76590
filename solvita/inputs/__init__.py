"""Input specs: from a few lines come the validator, the generators, the shrinker and computed attacks."""

from solvita.inputs.anti_hash import hash_attacks, place_strings
from solvita.inputs.collisions import Collision, collide
from solvita.inputs.families import FAMILIES, generate
from solvita.inputs.flooding import flood_attacks
from solvita.inputs.hash_finder import PolynomialHash, find_hashes
from solvita.inputs.model import Generated, SpecError
from solvita.inputs.mutation import mutate
from solvita.inputs.shrinking import shrink
from solvita.inputs.spec import Spec, syntax
from solvita.inputs.spoiling import spoil, spoil_blindly

__all__ = [
    "FAMILIES",
    "Collision",
    "Generated",
    "PolynomialHash",
    "Spec",
    "SpecError",
    "collide",
    "find_hashes",
    "flood_attacks",
    "generate",
    "hash_attacks",
    "mutate",
    "place_strings",
    "shrink",
    "spoil",
    "spoil_blindly",
    "syntax",
]
