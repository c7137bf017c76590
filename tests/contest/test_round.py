import asyncio
import json
import os
import shutil
import urllib.request

import pytest
from support.model_server import ModelServer
from support.programs_with_files import HEADER_RARELY_WRONG
from support.rounds import HeldModel, contest_problem, save, until
from support.scripted import ALLOWS_EMPTY, REFERENCE, RIGHT, SPEC, ScriptedModel, changed

from solvita import loop
from solvita.contest.folders import TEMPLATE
from solvita.contest.state import Clock
from solvita.core.errors import BadInput
from solvita.core.events import listening
from solvita.core.settings import Settings
from solvita.problem import Source


async def test_a_contest_arrives_from_the_browser_in_order(open_round, tmp_path):
    async with open_round(**{"contest.minutes": 120}) as round:
        for name in ("B. Second", "A. ../First"):
            message = {"name": name, "url": "https://codeforces.com/contest/7/problems", "timeLimit": 1000}
            body = json.dumps({**message, "memoryLimit": 256, "tests": [{"input": "1\n", "output": "2\n"}]})
            request = urllib.request.Request(
                f"http://127.0.0.1:{round.listener.port}/", body.encode(), {"Content-Type": "application/json"}
            )
            await asyncio.to_thread(urllib.request.build_opener(urllib.request.ProxyHandler({})).open, request)
        await until(lambda: len(round.problems) == 2)
        assert [round_problem.label for round_problem in round.problems] == ["A", "B"]
        assert "int main()" in (tmp_path / "A-first/solution.cpp").read_text()
        assert (tmp_path / "B-second/samples/1.ans").read_text() == "2\n"
        assert round.state.clock.reading(round.state.clock.started + 60) == "1:59:00 left"


async def test_the_users_files_are_never_overwritten(open_round, tmp_path):
    (tmp_path / "mine.py").write_text("print('template')\n")
    (tmp_path / "A-best-stretch").mkdir()
    (written := tmp_path / "A-best-stretch/solution.cpp").write_text(ALLOWS_EMPTY.code)
    async with open_round(ScriptedModel(), **{"contest.template": tmp_path / "mine.py"}) as round:
        round_problem, other = round.add([contest_problem(), contest_problem("B")])
        assert (other.folder.path / "solution.py").read_text() == "print('template')\n"
        await until(lambda: round_problem.view.programs and not round_problem.checking)
        round_problem.repair(ALLOWS_EMPTY.digest)
        await until(lambda: not round_problem.job)
        round.add([contest_problem()])
        assert round_problem.view.program().standing.badge == "survived hacking"
        assert (
            round_problem.file_to_edit(RIGHT.digest)
            == round_problem.file_to_edit(RIGHT.digest)
            == written.with_stem("solution-2")
        )
        assert round_problem.file_to_edit(ALLOWS_EMPTY.digest) == written
        assert written.read_text() == ALLOWS_EMPTY.code
        assert not other.view.programs


async def test_a_new_save_cancels_the_old_run_and_replaces_it(open_round):
    endless = Source(code="while True: pass\n", language="python")
    async with open_round() as round:
        (round_problem,) = round.add([contest_problem().model_copy(update={"time_limit_ms": 30_000})])
        (round_problem.folder.path / "solution.py").write_text(endless.code)
        await until(lambda: round_problem.view.programs)
        assert (await save(round_problem, RIGHT)).standing.badge == "passes samples"
        assert [program.name for program in round_problem.view.programs] == ["solution.cpp"]
        assert not any("TLE" in note.text for note in round_problem.activity.notes)
        shutil.rmtree(round_problem.folder.path)
        await asyncio.sleep(0.1)
        round_problem.folder.path.mkdir()
        assert (await save(round_problem, ALLOWS_EMPTY)).digest == ALLOWS_EMPTY.digest


async def test_a_solution_saved_after_its_header_changed_is_a_new_program(open_round):
    async with open_round() as round:
        (round_problem,) = round.add([contest_problem()])
        header = round_problem.folder.path / "lib.h"
        header.write_text(HEADER_RARELY_WRONG.files["lib.h"])
        assert (await save(round_problem, HEADER_RARELY_WRONG)).standing.badge == "passes samples"
        header.write_text("const long long LOWEST = 100;\n")
        edited = HEADER_RARELY_WRONG.model_copy(update={"files": {"lib.h": header.read_text()}})
        assert round_problem.folder.file_of(HEADER_RARELY_WRONG).name == "solution.cpp"
        program = await save(round_problem, edited)
        assert (program.digest, program.failure.result.output) == (edited.digest, "100\n")


async def test_saving_a_file_that_the_solution_includes_tests_it_again(open_round):
    solution = HEADER_RARELY_WRONG.code.replace("lib.h", "../library/lib.h")
    right, wrong = (
        Source(code=solution, files={"../library/lib.h": f"const long long LOWEST = {lowest};\n"})
        for lowest in (-2000000000, 100)
    )
    async with open_round() as round:
        (round_problem,) = round.add([contest_problem()])
        header = round.folder / "library" / "lib.h"
        header.parent.mkdir()
        header.write_text(right.files["../library/lib.h"])
        assert (await save(round_problem, right)).standing.badge == "passes samples"
        header.write_text(wrong.files["../library/lib.h"])
        await until(lambda: (program := round_problem.view.program(wrong.digest)) and program.failure)
        assert round_problem.view.program(wrong.digest).failure.result.output == "100\n"


async def test_a_spec_and_a_brute_force_hack_with_the_model_off(open_round):
    async with open_round(model := ScriptedModel()) as round:
        await round.turn_model(False)
        (round_problem,) = round.add([contest_problem()])
        await save(round_problem, ALLOWS_EMPTY)
        with pytest.raises(BadInput, match="switched off"):
            round_problem.solve()
        round_problem.hack(ALLOWS_EMPTY.digest)
        await until(lambda: not round_problem.job)
        assert "needs an input spec" in round.news[-1].text
        await round_problem.set_spec(SPEC)
        (brute := round_problem.folder.path / "brute.cpp").write_text(REFERENCE.code)
        round_problem.hack(ALLOWS_EMPTY.digest)
        await until(lambda: not round_problem.job)
        assert round_problem.view.program().failure.result.input == "1\n-1\n"
        await save(round_problem, RIGHT)
        round_problem.certify(RIGHT.digest)
        await until(lambda: not round_problem.job)
        assert round_problem.view.program().standing.badge == "passes certified tests"
        brute.unlink()
        round_problem.certify()
        await until(lambda: not round_problem.job)
        assert "needs answers" in round.news[-1].text
        assert not model.requests


async def test_the_switch_also_stops_embeddings(open_round):
    """The stand-in has no embeddings, so each try ends in a notice."""
    heard = []
    with ModelServer() as server:
        settings = {"knowledge.similarity": "openai", "knowledge.embedding_url": server.url}
        async with open_round(**settings) as round:
            for on in (False, True):
                await round.turn_model(on)
                with listening(heard.append):
                    round.app.knowledge.similar("a run of steps")
                assert any("No such path" in event.message for event in heard) == on


async def test_problems_are_solved_on_arrival_side_by_side_and_cancelled_apart(open_round):
    async with open_round(model := HeldModel(), **{"contest.solve_on_arrival": True}) as round:
        first, second, bare = round.add([contest_problem(), contest_problem("B"), contest_problem("C", statement="")])
        await until(lambda: all("draft" in [n.text for n in b.activity.streams.values()] for b in (first, second)))
        with pytest.raises(BadInput, match="busy solving"):
            first.solve()
        await first.cancel()
        assert (first.job, second.job, bare.job) == (None, "solving", None)
        model.let_go.set()
        await until(lambda: not second.job)
        assert (first.view.program(), second.view.program().standing.status) == (None, "passed")


async def test_reopening_finds_the_round_as_it_was(open_round):
    async with open_round(HeldModel()) as round:
        first, second = round.add([contest_problem(), contest_problem("B")])
        await save(first, RIGHT)
        first.copied(RIGHT.digest)
        second.solve()
        await until(lambda: second.view.attempt.plan)
        round.set_time_left("1:30")
        round.show(second.entry.id)
        before = round.state.model_copy(deep=True)
        with pytest.raises(BadInput, match="another window"):
            async with open_round():
                pass
    async with open_round() as round:
        first, second = round.problems
        assert round.state == before
        assert (second.job, second.entry.job, first.view.last_copied) == (None, "solving", RIGHT.digest)
        assert any(note.text.startswith("Plan") for note in second.activity.notes)
        await round.turn_model(False)
    (first.folder.path / "solution.cpp").write_text(changed(RIGHT, "best);", "best + 1);").code)
    async with open_round() as round:
        assert not round.switch.on
        await until(lambda: round.problems[0].view.program().standing.badge == "failing")


async def test_choosing_a_model_keeps_the_rest_of_the_config(open_round, settings, tmp_path):
    settings.config_path.write_text("# mine\n[judge]\nstandard = 20\n")
    async with open_round() as round:
        with pytest.raises(BadInput, match="does not name a model"):
            await round.switch.configure({"model": "nonsense"})
        await round.switch.configure({"model": f"files:{tmp_path}", "contest.handle": "me"})
        assert round.app.author.name.startswith("files:")
        saved = Settings.load()
        assert (saved.model, saved.contest.handle, saved.judge.standard) == (f"files:{tmp_path}", "me", 20)
        await round.switch.configure({"model": ""})
        assert round.app.author is Settings.load().model is None
        assert "# mine" in settings.config_path.read_text()


@pytest.mark.parametrize(("text", "reading"), [("90", "1:29:59 left"), ("2:15", "2:14:59 left"), ("", "0:00:01")])
def test_the_clock(text, reading):
    assert Clock().with_time_left(text, 100).reading(101) == reading


@pytest.mark.parametrize("text", ["soon", "1:75", "-5", "1:5"])
def test_the_clock_refuses_what_is_no_length_of_time(text):
    with pytest.raises(BadInput, match="length of time"):
        Clock().with_time_left(text, 0)


async def test_only_the_latest_problems_of_other_processes_stay(open_round):
    async with open_round() as round:
        (mine,) = round.add([contest_problem()])
        for number in range(20):
            round.app.add(contest_problem(contest=str(100 + number)))
        await until(lambda: round.find("cf-119-A"))
        assert (round.problems[0], len(round.problems)) == (mine, 13)
        assert not round.find("cf-119-A").folder.path.exists()


async def test_a_checker_in_the_folder_judges_each_save(open_round):
    async with open_round() as round:
        (round_problem,) = round.add(
            [contest_problem(statement="Print any number. If there are several answers, print any.")]
        )
        await save(round_problem, Source(code="print(7)\n", language="python"), "solution.py")
        assert "a checker is needed" in round_problem.activity.notes[-1].text
        checker = "import sys\nsys.exit(42 if sys.stdin.read().split() in (['6'], ['8']) else 43)\n"
        (round_problem.folder.path / "checker.py").write_text(checker)
        program = await save(round_problem, Source(code="print(8)\n", language="python"), "solution.py")
        assert program.standing.badge == "passes samples"


async def test_saves_are_noticed_when_the_system_has_no_watches_to_spare(open_round, monkeypatch):
    def refuse(*_):
        raise OSError("OS file watch limit reached")

    monkeypatch.setattr("watchfiles.main.RustNotify", refuse)
    async with open_round() as round:
        (round_problem,) = round.add([contest_problem()])
        assert (await save(round_problem, RIGHT)).standing.badge == "passes samples"


async def test_a_packages_samples_can_be_inspected(open_round):
    problem = contest_problem()
    sample = problem.samples[0].model_copy(update={"name": "sample/1"})
    async with open_round() as round:
        (round_problem,) = round.add([problem.model_copy(update={"samples": (sample,)})])
        program = await save(round_problem, RIGHT)
        (name,) = round_problem.view.test_names
        assert program.candidate.trial.passed == {name}
        assert (await round_problem.inspect(name, program.digest)).output == sample.output


async def test_a_program_from_another_command_is_told_of_and_labelled(open_round):
    async with open_round() as round:
        (round_problem,) = round.add([contest_problem()])
        for _ in range(2):
            await save(round_problem, RIGHT)
            await loop.bring(round.app.session(round_problem.entry.id), ALLOWS_EMPTY)
            round_problem.refresh()
            assert round_problem.view.program().name == "from another command"
        told = [note for note in round_problem.activity.notes if "Another command" in note.text]
        assert [note.tone for note in told] == ["warning"] * 2
        assert "Save solution.cpp" in told[0].text


async def test_the_sanitized_headers_are_built_at_a_low_priority_once_the_round_is_ready(
    open_round, sandbox, monkeypatch
):
    backend, built, ours = (await sandbox.start()).backend, {}, os.nice(0)
    if backend.name != "local":
        pytest.skip("The image already holds its headers")
    await sandbox.compile(Source(code=TEMPLATE))
    async with open_round() as round:
        monkeypatch.setattr(
            backend, "precompile", lambda flags, _: built.update({flags: (round.sandbox_state[0], os.nice(0))})
        )
        await until(lambda: built, 10)
    assert (built, os.nice(0)) == ({"sanitized": ("good", 19)}, ours)


async def test_a_solution_in_another_language_is_picked_up(open_round, tmp_path):
    (tmp_path / "A-best-stretch").mkdir()
    (tmp_path / "A-best-stretch/solution.c").write_text('#include <stdio.h>\nint main(void) { int new = puts("6"); }')
    async with open_round() as round:
        (round_problem,) = round.add([contest_problem()])
        await until(lambda: round_problem.view.programs and not round_problem.checking)
        program = round_problem.view.program()
        assert (program.candidate.source.language, program.standing.badge) == ("c", "passes samples")
