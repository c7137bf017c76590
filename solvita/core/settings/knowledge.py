from typing import Annotated, Literal

from pydantic import Field, NonNegativeInt, PositiveFloat, PositiveInt

from solvita.core.settings.section import Section

Share = Annotated[float, Field(ge=0, le=1)]


class KnowledgeSettings(Section):
    """How the networks advise and learn."""

    planner: bool = True
    """Whether the Planner's network gives advice, tags and precedents."""
    solver: bool = True
    """Whether the Solver's network gives advice, skills, analyses and contrasts."""
    oracle: bool = True
    """Whether the Oracle's network gives advice."""
    hacker: bool = True
    """Whether the Hacker's network gives advice."""
    frozen: bool = False
    """Advise but learn nothing. Attempts are still saved."""
    seed: int | None = None
    """Makes exploration and the sampling of skills repeatable."""
    similarity: Literal["lexical", "minilm", "openai"] = "lexical"
    """How statements are compared. `minilm` downloads a small model; `openai` sends statements to OpenAI."""
    embedding_model: str = "text-embedding-3-small"
    """The model behind `openai` similarity."""
    embedding_url: str | None = None
    """The endpoint for `openai` similarity, where it is not OpenAI's own."""
    skip_duplicates: bool = False
    """Leave stored near-copies of the asked statement out of precedents, skills and tags, as a benchmark must."""
    duplicate_similarity: Annotated[float, Field(gt=0, le=1)] = 0.8
    """The lexical cosine from which two statements count as the same problem."""
    plan_threshold: Share = 0.65
    """How well planning advice must fit a problem to be given. At 0, this and the next five never keep silent."""
    solve_threshold: Share = 0.55
    """The same for the Solver's advice."""
    oracle_threshold: Share = 0.55
    """The same for test hints. A family of reference is always chosen."""
    hack_threshold: Share = 0.55
    """The same for attack patterns. The attacks that need no model are always put in order."""
    skill_threshold: Share = 0.75
    """The score that a skill needs to be proposed."""
    precedent_threshold: Share = 0.75
    """How alike a stored problem must be to be shown, or to bring its lessons."""
    credit: Literal["use", "plain"] = "use"
    """`use` credits an item where it is seen to be used, by how far the reward beat what was expected without it.
    `plain` is the paper's rule: all that was shown earns the whole reward."""
    epsilon: Share = 0.1
    """The chance that a place in the advice goes to a random item of those that fit."""
    bandit_rate: Annotated[float, Field(gt=0, le=1)] = 0.01
    """Under `plain` credit, the learning rate that an item settles at. It starts at 0.1."""
    tag_bonus: float = 0.05
    """What each matching tag adds to an item's score."""
    retire_below: float = -0.3
    """An item whose mean gain (under `plain` credit, reward) is under this is retired, once it has been used enough."""
    retire_after: PositiveInt = 20
    """The uses after which an item can be retired."""
    neighbours: PositiveInt = 4
    """How many similar problems give precedents and propose skills."""
    pool: PositiveInt = 20
    """How many skills are kept to sample from."""
    sample: NonNegativeInt = 5
    """How many skills are sampled."""
    temperature: PositiveFloat = 0.2
    """The temperature of the softmax that samples skills."""
    graph_rate: PositiveFloat = 0.05
    """The learning rate of the skill graph."""
    analysis_weight: Share = 0.4
    """The starting weight that a problem's analyses share."""
    contrast_weight: Share = 0.2
    """The starting weight of each contrast."""
