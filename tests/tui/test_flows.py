import pytest
from support.files import write
from support.programs_with_files import HEADER_RIGHT
from support.rounds import HeldModel, codeforces, contest_problem, save, submission, until
from support.scripted import ALLOWS_EMPTY, PROBLEM, REFERENCE, RIGHT, SPEC, ScriptedModel, block, scripted_app
from textual.events import Paste

from solvita import loop
from solvita.core.settings import Settings
from solvita.problem import Source, Test


async def test_the_first_run_states_the_rules_checks_the_sandbox_and_takes_a_model(play, tmp_path):
    async with play(first_run=True) as player:
        await player.sees("Codeforces forbids", "Ready: ")
        await player.press("enter", *["down"] * 5, "enter", "ctrl+s")
        await player.sees("The model has no name")
        await player.fill(str(tmp_path))
        await player.sees("model on", "No problems yet")
        await player.settled()
    assert Settings.load().model == f"files:{tmp_path}"
    async with play(first_run=True) as player:
        await player.settled()
        assert "Set up Solvita" not in "".join(player.lines)


async def test_problems_come_from_a_paste_or_a_file_and_can_be_taken_out(play, tmp_path):
    (tmp_path / "p.md").write_text("# Second One\n\nPrint it.\n")
    async with play() as player:
        player.app.post_message(Paste("Sum It\r\rAdd $a_i \\le 2 \\cdot 10^5$.\r\rInput\r1 2\r\rOutput\r3\r"))
        await player.sees("1. Sum It", "aᵢ ≤ 2·10⁵")
        await player.press("escape", "a")
        await player.fill("missing.html")
        await player.sees("There is no file or folder", "missing.html")
        await player.fill(str(tmp_path / "p.md"))
        await player.sees("0/2 accepted", "Second One")
        await player.press("T", "9", "0", "enter")
        await player.sees("1:29:5", "left")
        await player.press("delete", "enter")
        await player.sees("0/1 accepted")
        await player.press("N", "enter")
        await player.sees("No problems yet")
    assert len(list((tmp_path / "round").glob("*/solution.cpp"))) == 2


async def test_a_solve_streams_is_patched_copied_and_recorded(play):
    async with play(model := HeldModel(draft=block(ALLOWS_EMPTY)), (200, 50)) as player:
        (round_problem,) = await player.add(contest_problem())
        await player.press("enter", "i", *"sums", "enter")
        await player.sees("Your hint: sums")
        await player.press("s")
        await player.sees("Thinking about a[i] and [/] ␛[31m", "Drafting")
        model.let_go.set()
        await player.sees("● survived hacking", "-     long long best = 0", "+     long long best = -2", "tokens")
        assert "sums" in model.prompts("draft")[0]
        await until(lambda: not round_problem.job)
        await player.sees("lessons learned")
        await player.press("w")
        await player.sees("Learned: ")
        await player.press("y")
        await until(lambda: round_problem.view.last_copied)
        assert player.app.clipboard == RIGHT.code
        await player.press("[")
        await player.sees("✗ failing", "✗ WA", "Expected", "Actual")
        await player.press("v", "enter")
        await player.sees("copied last")
        await player.press("escape")
        await player.told("AC was not recorded")
        await player.press("v", "enter")
        await player.sees("copied last")
        await player.press("enter")
        await player.sees("1/1 accepted")
        assert [program.candidate.outcome for program in round_problem.view.programs] == [None, "AC"]


async def test_a_program_in_a_code_page_is_shown_and_copied_with_its_header(play):
    async with play() as player:
        (round_problem,) = await player.add(contest_problem())
        header = HEADER_RIGHT.files["lib.h"]
        code = "// Сумма чисел\n" + HEADER_RIGHT.code
        write(round_problem.folder.path, {"lib.h": header, "solution.cpp": code.encode("cp1251")})
        await player.sees("passes samples")
        await player.press("y")
        await until(lambda: round_problem.view.last_copied)
        assert player.app.clipboard == code.replace('#include "lib.h"\n', header)


async def test_the_switch_and_the_cancel_key_stop_work_and_a_restart_finds_it(play):
    async with play(HeldModel()) as player:
        first, second = await player.add(contest_problem(), contest_problem("B", "Other"))
        await player.press("S")
        await until(lambda: first.activity.streams and second.activity.streams)
        await player.press("x")
        await until(lambda: not first.job)
        assert second.job
        await player.click("model on")
        await player.sees("model off")
        await until(lambda: not second.job)
        await player.press("m", "down", "enter", "s", "L")
        await until(lambda: second.job)
        await player.press("q")
        await player.sees("Work on B will stop")
        await player.press("enter")
    async with play() as player:
        await player.sees("B. Other", "Solving was interrupted")
        assert not player.app.current_theme.dark


async def test_my_own_code_is_tested_certified_and_hacked_with_no_model(play):
    async with play() as player:
        (round_problem,) = await player.add(contest_problem())
        await player.press("3")
        await save(round_problem, ALLOWS_EMPTY)
        await player.sees("○ passes samples", "✓ AC", " ms ", " MB", "Actual")
        await player.press("p")
        await player.fill("n: int 1..3\n")
        await player.sees("The spec", "n: int 1..3")
        await player.fill(SPEC)
        await until(lambda: round_problem.view.attempt.kit.spec)
        (round_problem.folder.path / "brute.cpp").write_text(REFERENCE.code)
        await player.sees("esc round")
        await player.press("h")
        await player.sees("✗ WA       hack 1", "Counterexample", "Expected", "Actual")
        await until(lambda: not round_problem.job)
        await player.press("Y")
        await until(lambda: player.app.clipboard == "1\n-1\n")
        await save(round_problem, RIGHT)
        await player.press("c")
        await player.sees("◐ passes certified tests")
        await player.press("t")
        await player.fill("1\n5", "4")
        await player.sees("✗ WA       added", "yours")


async def test_a_rejection_from_codeforces_is_asked_about_and_carried_on(play):
    with codeforces() as site:
        following = {"contest.handle": "me", "contest.api_url": site.url, "contest.poll_seconds": 2}
        async with play(ScriptedModel(), **following) as player:
            (round_problem,) = await player.add(contest_problem())
            await save(round_problem, ALLOWS_EMPTY)
            site.report(submission(9, "WRONG_ANSWER"))
            await player.sees("which program")
            await player.press("enter", "v")
            await player.sees("Codeforces gave WA to submission 9")
            await player.press("enter")
            await player.sees("Carry on")
            await player.press("enter")
            await player.sees("● survived hacking")


async def test_odd_text_and_a_flood_of_output_are_shown_as_text(play):
    flood = Source(code='print("[b]a[i][/] \\x1b[2J" + "x" * 50_000_000)  # [/red] \x1b]0;t\x07\n', language="python")
    problem = contest_problem(title="[/] a[i]", statement="Is a[i] < b[/] <b>bold</b> f[i](x) 2*n*m $\\frac{$?")
    async with play(size=(200, 50)) as player:
        (round_problem,) = await player.add(problem)
        await player.press("enter")
        await save(round_problem, flood, "solution.py")
        await player.sees(
            "A. [/] a[i]", "Is a[i] < b[/] <b>bold</b> f[i](x) 2*n*m", "got '[b]a[i][/]'", "␛[2Jxxx", "[/red] ␛]0;t␇"
        )
        assert "\x1b" not in "".join(player.lines)


async def test_work_from_another_process_appears(play, settings, sandbox):
    async with play() as player, scripted_app(settings, sandbox) as other:
        session = other.add(PROBLEM)
        await player.sees("Best Stretch", "no solution")
        await loop.submit(session, RIGHT)
        await player.sees("passes samples", "Another command")
        await loop.add_test(session, Test(name="", input="1\n5\n", output="5\n"))
        await player.press("enter", "3")
        await player.sees("1/1 pass · 1 not run", "· not run  added 1")


async def test_the_knowledge_browser_searches_follows_plots_and_retires(play, settings, sandbox):
    async with play(size=(120, 50)) as player, scripted_app(settings, sandbox) as other:
        await player.press("k", "/", *"dijkstra", "enter")
        await player.sees("Solver's skill", "Problem → method → skill")
        await until(lambda: player.app.screen.rows.key == "dijkstra")
        other.knowledge.reward_items("test", ["dijkstra"], [], 1)
        await player.sees("Rewards: 1 use, mean +1.00", "+1 ┤█")
        for retired in (True, False):
            await player.press("r")
            await until(lambda retired=retired: ("Retired" in "".join(player.lines)) == retired)
            assert other.knowledge.item("dijkstra").deprecated == retired
        path = other.knowledge.paths("dijkstra")[0]
        await player.press("enter")
        await player.sees("Knowledge  dijkstra", f"{path.w_qm:.2f} → analysis", f"{path.w_ms:.2f} → dijkstra")
        await player.press("enter")
        await player.sees(f"dijkstra › {path.title[:20]}")
        await player.press("escape", "escape", "escape")
        await player.sees("No problems yet")


@pytest.mark.parametrize("size", [(80, 24), (130, 30)])
async def test_help_the_palette_and_the_mouse(play, size):
    async with play(size=size) as player:
        await player.press(*"schrxiptyYve1[wz", "left", "tab", "delete")
        await player.add(contest_problem(), contest_problem("B", "Other"))
        await player.click("Other")
        await player.click("Other")
        await player.sees("B. Other")
        await player.click("4 Agents")
        await player.sees("○ Hacker")
        await player.click("? help")
        await player.sees("Hack the program shown")
        page = player.app.screen.query_one("Page")
        await player.pilot.click(page, offset=(page.outer_size.width - 1, page.outer_size.height - 1))
        await player.sees("Contest rules")
        await player.press("home", "pagedown")
        assert 0 < page.scroll_y < page.max_scroll_y
        await player.press("escape", "ctrl+p", *"previous prob")
        await player.sees("key: ←")
        await player.settled()
        await player.press("enter")
        await player.sees("A. Best Stretch")


async def test_the_knowledge_browser_opens_on_the_latest_learning(play, settings, sandbox):
    async with play() as player, scripted_app(settings, sandbox) as other:
        for key, skill in (("a", "fenwick-tree"), ("b", "fenwick-tree"), ("c", "dijkstra")):
            other.knowledge.reward_items(key, [skill], [], 1)
        lesson = other.knowledge.add_item("d", "solve", "Clear the table between tests")
        await player.press("k")
        await player.sees("Knowledge", "dijkstra")
        assert player.app.screen.rows.keys[:3] == [lesson, "dijkstra", "fenwick-tree"]
