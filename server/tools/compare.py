"""The `compare` tool."""

from solvita import loop
from solvita.loop.on_request.comparing import Grounds

from .. import arguments, results
from .context import ToolContext, source_of

_STEPS: dict[Grounds, str] = {
    "tests": "The others fail, or are suspect. Call `check` with the best as `code`, for its status.",
    "one reference": "Only one reference speaks for the best. Check `parting` by hand, then `check` it.",
    "majority": "The best is only a majority's: no reference decided. Work out `parting` by hand, then `check` it.",
    "all alike": "No input parted them, which does not show that they are right. Call `check` with one as `code`.",
    "none": "None stands out. Work out `parting` by hand, or give `certify` a `reference` that can answer it.",
}


async def compare(context: ToolContext, given: arguments.CompareArguments) -> results.CompareToolResult:
    session = context.app.session(given.problem_id)
    sources = [source_of(code, f"programs.{at}") for at, code in enumerate(given.programs)]
    found = await loop.compare(session, sources)
    standings = [session.standing(source.digest) for source in sources]
    step = _STEPS[found.grounds]
    if all(each.status == "failed" for each in standings):
        step = "Every one fails: see `failures`. Mend one, and `check` it."
    elif not (session.lab.inputs.spec or session.lab.inputs.generator):
        step = "There is no input spec, so only the known tests ran. Give `certify` a `spec`, and `compare` again."
    return results.CompareToolResult(
        groups=[list(group) for group in found.groups],
        best=found.best,
        grounds=found.grounds,
        parting=found.parting and results.ShownParting(**found.parting.model_dump()),
        failures=[f"{at}: {each.headline}" for at, each in enumerate(standings) if each.status == "failed"] or None,
        next=step,
    )
