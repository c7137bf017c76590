"""What the networks are asked and what they answer. Every record survives a trip through JSON."""

import math
from typing import Any, ClassVar, Literal, Self

from pydantic import Field, JsonValue, SerializerFunctionWrapHandler, model_serializer

from solvita.core.result_names import Verdict
from solvita.core.text import counted
from solvita.problem.model import Problem, Record

Namespace = Literal["plan", "solve", "oracle", "hack"]
NAMESPACES: tuple[Namespace, ...] = ("plan", "solve", "oracle", "hack")
Origin = Literal["shipped", "user", "learned"]


class Extended(Record):
    """Has gained fields since it was released. Unset, they are not written, so an old lesson keeps its fingerprint."""

    ADDED: ClassVar[tuple[str, ...]] = ()

    @model_serializer(mode="wrap")
    def _without_unset_additions(self, write: SerializerFunctionWrapHandler) -> dict[str, Any]:
        fields = type(self).model_fields
        unset = [name for name in self.ADDED if getattr(self, name) == fields[name].default]
        return {name: value for name, value in write(self).items() if name not in unset}


class ItemText(Record):
    """An item's text, as a file or a lesson gives it."""

    id: str
    """`namespace/name`; a skill's is its bare name."""
    namespace: Namespace
    kind: str = "advice"
    """`advice`, `family`, `hint`, `pattern`, `lesson` or `skill`."""
    summary: str
    detail: str = ""
    tags: tuple[str, ...] = ()
    payload: dict[str, JsonValue] = Field(default_factory=dict)
    problem: str | None = None
    """The problem that it was learned on."""

    @property
    def name(self) -> str:
        return self.id.rpartition("/")[2]


class Item(ItemText):
    origin: Origin
    uses: int
    mean_reward: float
    deprecated: bool
    created: float
    last_used: float | None


class Skill(Record):
    id: str
    title: str
    summary: str
    tags: tuple[str, ...]
    fine_tags: tuple[str, ...]
    text: str
    """When to use it, its cost and its pitfalls, as Markdown."""
    template: str

    def as_item(self) -> ItemText:
        return ItemText(
            id=self.id,
            namespace="solve",
            kind="skill",
            summary=self.summary,
            detail=self.text,
            tags=self.tags + self.fine_tags,
            payload={"title": self.title, "fine_tags": list(self.fine_tags), "template": self.template},
        )

    @classmethod
    def from_item(cls, item: ItemText) -> Self:
        fine = item.payload.get("fine_tags")
        fine_tags = tuple(map(str, fine)) if isinstance(fine, list) else ()
        return cls(
            id=item.id,
            title=str(item.payload.get("title", item.id)),
            summary=item.summary,
            tags=item.tags[: len(item.tags) - len(fine_tags)],
            fine_tags=fine_tags,
            text=item.detail,
            template=str(item.payload.get("template", "")),
        )


class Profile(Record):
    """What is known of a problem beyond its statement. Any of it may be missing."""

    form: str = ""
    """The plan's story-free form."""
    tags: tuple[str, ...] = ()
    techniques: tuple[str, ...] = ()
    """Fine tags: those that the plan names, or the skills of an accepted program."""
    spec: str = ""


class Context(Record):
    """The situation that advice is asked for."""

    step: str | None = None
    failure: str | None = None
    tags: tuple[str, ...] = ()
    size: int | None = None
    """The largest size that the constraints allow."""
    cues: tuple[str, ...] = ()
    """Anything else worth learning from. A cue that is an item's id, as `Knowledge.cues` gives, also lifts it."""
    statement: str = ""
    profile: Profile = Profile()
    """These two decide what fits, and are not learned from."""

    @property
    def features(self) -> tuple[str, ...]:
        found = [f"FSM:{self.step.upper()}"] if self.step else []
        if self.failure:
            found.append(f"FAIL:{self.failure.upper()}")
        if self.size is not None:
            found.append(f"SIZE:1e{min(10, math.ceil(math.log10(max(self.size, 1))))}")
        found += [f"TAG:{tag}" for tag in self.tags] + [f"CUE:{cue}" for cue in self.cues]
        return tuple(dict.fromkeys(found))


class Advice(Record):
    items: tuple[Item, ...] = ()
    features: tuple[str, ...] = ()

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(item.id for item in self.items)


class TagGuess(Record):
    tag: str
    score: float
    """Roughly the chance that the tag is true."""


class Block(Record):
    """One function of a solution."""

    name: str
    does: str = ""
    skills: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()


class Analysis(Extended):
    """An M node of the skill graph: how an accepted solution is built."""

    ADDED = ("profile",)

    kind: Literal["analysis"] = "analysis"
    problem: str
    summary: str
    blocks: tuple[Block, ...] = ()
    skills: tuple[str, ...] = ()
    code: str = ""
    profile: Profile | None = None


class Contrast(Record):
    """An M node: a wrong solution beside a right one. In a precedent, both are cut to where they differ."""

    kind: Literal["contrast"] = "contrast"
    problem: str
    wrong: str
    right: str | None = None
    parting: str
    """Where they part, in words."""
    skills: tuple[str, ...] = ()


class Precedent(Record):
    problem: str
    title: str
    excerpt: str
    similarity: float
    tags: tuple[str, ...]
    analyses: tuple[Analysis, ...]
    contrasts: tuple[Contrast, ...]
    lessons: tuple[Item, ...]


class SkillPath(Record):
    """One path through the skill graph: a problem (Q), its analysis or contrast (M), and a skill (S)."""

    problem: str
    title: str
    node: str
    skill: str
    w_qm: float
    w_ms: float
    similarity: float = 1.0


class SkillCandidate(Record):
    id: str
    title: str
    summary: str
    match: float
    """The part of the score that comes from the plan, the wording and the tags. The rest comes from paths."""
    score: float


class Proposal(Record):
    pool: tuple[SkillCandidate, ...] = ()
    sampled: tuple[str, ...] = ()
    paths: tuple[SkillPath, ...] = ()


class SolvedProblem(Record):
    """A problem for a warm start."""

    problem: Problem
    tags: tuple[str, ...] = ()
    analysis: str = ""
    code: str = ""
    skills: tuple[str, ...] = ()


class Outcome(Record):
    kind: Literal["outcome"] = "outcome"
    key: str
    problem: str
    program: str | None
    verdict: Verdict
    submissions: dict[str, Verdict] = Field(default_factory=dict)


class Recorded(Record):
    status: Literal["new", "repeat", "correction"]
    """`correction` also covers an outcome whose program has only now become known."""
    outcome: Outcome
    previous: Verdict | None = None

    @property
    def key(self) -> str:
        return self.outcome.key


class AttemptStamp(Record):
    id: str
    revision: int
    updated: float


class SavedAttempt(AttemptStamp):
    document: str


class RewardPoint(Record):
    time: float
    key: str
    item: str
    value: float


class Explanation(Record):
    item: Item
    score: float
    parts: dict[str, float]
    """What the score is the sum of."""
    rank: int | None
    """Its place among the items of its kind; None when it is retired."""
    rivals: int
    weights: dict[str, float]
    """Every feature's learned weight, active or not."""
    paths: tuple[SkillPath, ...]
    fit: float = 1.0
    threshold: float = 0.0
    """It is given only if its fit reaches this."""


class StoreVersion(Record):
    format: int
    revision: int
    """Rises whenever the networks change, and not when an attempt is saved."""
    content: str
    """A digest of the shipped and the user's files."""


class LearningSummary(Record):
    """What a store has been taught. Unlike a revision, it can be compared between stores."""

    lessons: int
    problems: int
    fingerprint: str
    """Equal where the same lessons came in the same order, as in a copy or an import."""

    def __str__(self) -> str:
        amount = f"{counted(self.problems, 'problem')} and {counted(self.lessons, 'lesson')}"
        return f"{amount} (fingerprint {self.fingerprint})" if self.lessons else "nothing"


class UsedItem(Record):
    """An item that was seen in a plan, a program or an attack that ran."""

    id: str
    summary: str
    origin: Origin
    uses: int
    gain: float | None
    """By how far its rewards beat what was expected without it, on average. None while its uses are too few."""


class StoreStats(Record):
    skills: int
    problems: int
    """Q nodes, the skills' model problems included."""
    learned_problems: int
    outcomes: int
    analyses: int
    contrasts: int
    items: dict[Namespace, int]
    retired: int
    rewards: int
    tagged_statements: int
    attempts: int
    version: StoreVersion
    path: str
    used: tuple[UsedItem, ...] = ()
    """Learned lessons first, and then the most used."""
