"""Settles who is wrong by running a third program. Its author's own view counts for nothing."""

from solvita.core.concurrency import together
from solvita.languages import Source
from solvita.sandbox import CompileError
from solvita.testing import Lab
from solvita.testing.evidence.results import Dispute
from solvita.testing.kit_checks import try_sample
from solvita.testing.reference_runner import ReferenceRunner

ARBITER_MS = 15_000


async def upheld(lab: Lab, dispute: Dispute, arbiter: Source) -> int | None:
    """Which of the two outputs the arbiter gives too; None if neither, or if it cannot be believed."""
    try:
        samples = await together(*(try_sample(lab.official_judge, arbiter, sample) for sample in lab.problem.samples))
        output = (await ReferenceRunner(lab.judge, arbiter).run(dispute.input, cpu_ms=ARBITER_MS)).output
    except CompileError:
        return None
    if output is None or any(result and result.failed for result in samples):
        return None
    sides = [side for side in (0, 1) if await lab.agree(dispute.input, dispute.outputs[side], output)]
    return sides[0] if len(sides) == 1 else None
