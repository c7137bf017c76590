"""What the Hacker asks a model for."""

from collections.abc import Sequence
from typing import Annotated, Literal, get_args

from pydantic import BeforeValidator, Field

from solvita.agents.probes import Probe, probes_in
from solvita.core.record import Record
from solvita.knowledge import Advice
from solvita.languages import Source
from solvita.llm import Author, ReplyError, apply_patch, find_code, has_patch, parse_json, pick_code
from solvita.problem.model import Problem
from solvita.testing.evidence.facts import Route
from solvita.testing.evidence.results import HackReport

BugClass = Literal["overflow", "hash collision", "index out of range", "too slow", "logic branch", "unknown"]
WEAK = 0.5


class HackerBrief(Record):
    """All that the Hacker's prompts may show."""

    problem: Problem
    source: Source
    spec: str | None
    advice: Advice
    so_far: HackReport
    earlier: tuple[str, ...] = ()
    """Hypotheses that earlier rounds have tried."""


class SuppliedHash(Record):
    base: int
    modulus: int = Field(gt=1)


class WeakSpotReport(Record):
    bug_class: Annotated[BugClass, BeforeValidator(lambda name: name if name in get_args(BugClass) else "unknown")]
    confidence: float = Field(ge=0, le=1)
    evidence: str = ""
    hypothesis: str = ""
    route: Route = "semantic"
    hashes: tuple[SuppliedHash, ...] = ()
    probes: tuple[Source, ...] = ()
    generators: dict[Route, Source] = {}


async def analyse(
    author: Author, brief: HackerBrief, probes: Sequence[Probe] = (), *, may_probe: bool
) -> WeakSpotReport:
    """A report with generators. Where it may probe, a weak report must, and is asked for again with the results."""

    def parse(reply: str) -> WeakSpotReport:
        analysis = parse_json(reply, WeakSpotReport)
        asked = tuple(probes_in(reply)) if may_probe else ()
        if may_probe and analysis.confidence < WEAK and not asked:
            raise ReplyError(f"A report with confidence under {WEAK} must run a probe: add a ```python probe block.")
        generators = {route: code for route in ("semantic", "stress") if (code := find_code(reply, route))}
        return analysis.model_copy(update={"probes": asked, "generators": generators})

    return await author.ask("hacker", "analyse", parse, **dict(brief), probes=probes, may_probe=may_probe)


async def write_generator(
    author: Author,
    brief: HackerBrief,
    analysis: WeakSpotReport,
    route: Route,
    failed: Source | None = None,
    complaint: str = "",
) -> Source:
    """A new generator, or the `failed` one patched by a checklist."""

    def parse(reply: str) -> Source:
        if failed and has_patch(reply):
            return failed.model_copy(update={"code": apply_patch(failed.code, reply)})
        return pick_code(reply)

    shown = {"analysis": analysis, "route": route, "failed": failed, "complaint": complaint}
    return await author.ask("hacker", "generator", parse, **dict(brief), **shown)
