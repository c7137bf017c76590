from typing import Annotated

from pydantic import Field, NonNegativeInt, PositiveFloat, PositiveInt

from solvita.core.settings.section import Section


class LoopSettings(Section):
    """How far the closed loop goes."""

    repair_rounds: NonNegativeInt = 8
    """Patches and rewrites that one run may ask for, in each branch."""
    hack_rounds: NonNegativeInt = 3
    """Model-written attacks that one run may ask for. An easy problem gets one."""
    hack_seconds: PositiveFloat = 20
    """How long the attacks that need no model last (`--seconds`). The loop halves it for an easy problem."""
    think_rounds: NonNegativeInt = 3
    """Rounds of experiments before the draft. An easy problem has none."""
    branches: PositiveInt = 1
    """Solvers that work side by side, each with its own skills. The method's ensemble is 3."""
    patching: bool = True
    """Whether a repair may be a patch. If not, each is a rewrite."""
    skill_choice: bool = True
    """Whether the model picks among the proposed skills. If not, the sampled ones are used."""
    suite_size: PositiveInt = 200
    """Inputs that the Oracle generates."""
    suite_seconds: PositiveFloat = 90
    """It makes fewer if answering them would take longer than this."""
    gate: Annotated[float, Field(gt=0, le=1)] = 0.9
    """The share of them that must be certified for the suite to be accepted."""
    oracle_tries: PositiveInt = 3
    """How often the Oracle may examine what it wrote, repairing it in between."""
