"""Keys that all fall into one bucket of an `unordered_map` or `unordered_set`."""

from solvita.inputs import flood_attacks
from solvita.languages import Source
from solvita.sandbox import Job, Limits
from solvita.testing.search.attack import Attack
from solvita.testing.search.search import Search
from solvita.testing.search.stream import DrawnInputs, drawn

BUCKET_COUNTS = Source(
    code="""#include <cstdio>
#include <unordered_set>
int main() {
    std::unordered_set<int> keys;
    for (std::size_t last = 0; keys.size() < 1100000; keys.insert(keys.size()))
        if (keys.bucket_count() != last) std::printf("%zu\\n", last = keys.bucket_count());
}
"""
)


async def _floods(search: Search) -> DrawnInputs:
    spec, sandbox = search.lab.inputs.spec, search.lab.sandbox
    if not spec or "unordered_" not in search.source.code:
        return
    # Bucket counts differ between library versions, so the sandbox's own is asked.
    run = await sandbox.run(Job(await sandbox.compile(BUCKET_COUNTS), Limits(10_000, 512)))
    async for each in drawn("largest", flood_attacks(spec, [int(word) for word in run.stdout.split()])):
        yield each


ATTACKS = [Attack("flood", "anti-hash", _floods, share=0.1, position=120, heavy=True)]
