"""Input specs: from a few lines come the validator, the generators, the shrinker and computed attacks."""

from solvita.inputs.families import FAMILIES, generate
from solvita.inputs.model import Generated, SpecError
from solvita.inputs.spec import Spec, syntax

__all__ = ["FAMILIES", "Generated", "Spec", "SpecError", "generate", "syntax"]
