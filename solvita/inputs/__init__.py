"""Input specs: from a few lines come the validator, the generators, the shrinker and computed attacks."""

from solvita.inputs.anti_hash.colliding_inputs import hash_attacks, place_strings
from solvita.inputs.anti_hash.collisions import Collision, collide
from solvita.inputs.anti_hash.hash_finder import PolynomialHash, find_hashes
from solvita.inputs.anti_hash.unordered_map import flood_attacks
from solvita.inputs.dictionary import with_dictionary
from solvita.inputs.edit.invalid_inputs import invalid_variants, invalid_variants_without_spec
from solvita.inputs.edit.mutation import mutate
from solvita.inputs.edit.shrinking import shrink
from solvita.inputs.generation.families import FAMILIES, generate
from solvita.inputs.spec.input_spec import Spec, syntax
from solvita.inputs.spec.model import Generated, SpecError

# Earlier names, which stay importable.
spoil = invalid_variants
spoil_blindly = invalid_variants_without_spec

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
    "invalid_variants",
    "invalid_variants_without_spec",
    "mutate",
    "place_strings",
    "shrink",
    "spoil",
    "spoil_blindly",
    "syntax",
    "with_dictionary",
]
