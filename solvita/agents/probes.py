"""Small programs that a model runs to find something out."""

from solvita.core.concurrency import together
from solvita.core.record import Record
from solvita.core.text import shorten
from solvita.judge.verdicts import describe_end
from solvita.languages import LANGUAGES, Source
from solvita.llm import code_blocks
from solvita.sandbox import CompileError, Job, Limits, NotInstalled, Sandbox

LIMITS = Limits(cpu_ms=5000, memory_mb=1024, output_mb=8)
MOST_PROBES = 3


class Probe(Record):
    source: Source
    ran: bool
    result: str


def probes_in(reply: str) -> list[Source]:
    blocks = [block for block in code_blocks(reply) if "probe" in block.label and block.language in LANGUAGES]
    return [Source.model_validate({"code": block.code, "language": block.language}) for block in blocks[:MOST_PROBES]]


async def run_probes(sandbox: Sandbox, sources: list[Source]) -> list[Probe]:
    async def run(source: Source) -> Probe:
        try:
            ran = await sandbox.run(Job(await sandbox.compile(source), LIMITS))
        except CompileError as error:
            return Probe(source=source, ran=False, result=f"It does not compile:\n{shorten(str(error), 1500)}")
        except NotInstalled as error:
            return Probe(source=source, ran=False, result=str(error))
        ending = f"[{describe_end(ran)}, {ran.cpu_ms} ms, {ran.memory_kb >> 10} MB]"
        return Probe(
            source=source, ran=True, result=f"{shorten(ran.stdout, 3000)}{shorten(ran.stderr, 1000)}\n{ending}"
        )

    return await together(*map(run, sources))
