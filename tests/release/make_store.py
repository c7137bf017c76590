"""Makes the fixture for a new store format: `python tests/release/make_store.py`. Old fixtures are never remade."""

import asyncio
import gzip
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from support import scripted

from solvita import Settings, Test, Verdict, loop


async def main(home):
    model = scripted.ScriptedModel(
        draft=scripted.block(scripted.RARELY_WRONG),
        analyse=scripted.analysis(scripted.SHARP_GENERATOR, 0.9),
        repair=scripted.patch(scripted.RARELY_WRONG, " && gain != 777777", ""),
    )
    async with scripted.scripted_app(
        Settings.load().changed(home=home), None, model, **{"knowledge.credit": "plain"}
    ) as app:
        session = app.add(scripted.PROBLEM)
        loop.add_hint(session, "Mind the negatives.")
        await loop.add_test(session, Test(name="", input="1\n-4\n", output="-4\n"))
        await loop.solve(session)
        await loop.record(session, Verdict.WA, scripted.ALLOWS_EMPTY, submission="6")
        await loop.record(session, Verdict.AC, submission="7", tags=["dp"], lesson="A run is never empty.")
        app.knowledge.retire("plan/find-the-invariant")
        app.knowledge.checkpoint(copy := Path(home) / "copy.db")
        target = Path(__file__).with_name(f"store-format-{app.knowledge.version().format}.db.gz")
    with target.open("xb") as file:
        file.write(gzip.compress(copy.read_bytes(), mtime=0))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        asyncio.run(main(folder))
