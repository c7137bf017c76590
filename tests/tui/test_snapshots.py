import pytest
from support.player import Player, app_for
from support.rounds import contest_problem, save, until
from support.scripted import RIGHT, changed

from solvita.contest.state import Clock

SCENES = {
    "round": ((80, 24), ""),
    "statement_light": ((80, 24), "1L"),
    "code_beside_statement": ((130, 30), "2"),
    "help": ((80, 24), "?"),
}


@pytest.mark.parametrize("scene", SCENES)
def test_snapshot(snap_compare, settings, sandbox, tmp_path, monkeypatch, scene):
    monkeypatch.delenv("NO_COLOR", raising=False)
    size, keys = SCENES[scene]

    async def stage(pilot):
        player = Player(pilot)
        await player.sees("No problems yet")
        first, second, _ = await player.add(*map(contest_problem, "ABC", ("Best Stretch", "Off by One", "Untouched")))
        await save(first, RIGHT)
        await save(second, changed(RIGHT, "best);", "best + 1);"))
        await until(lambda: player.round.sandbox_state[0] == "good")
        player.round.state.clock = Clock()
        await player.settled()
        await player.press(*keys)
        await player.settled()

    assert snap_compare(app_for(settings, sandbox, tmp_path / "round"), terminal_size=size, run_before=stage)
