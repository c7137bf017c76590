import json

from click.testing import CliRunner
from solvita.tui.commands.knowledge import knowledge


def run(*arguments):
    output = CliRunner().invoke(knowledge, list(map(str, arguments)), catch_exceptions=False, color=True).stdout
    return json.loads(output) if "--json" in arguments else output


def test_stats_and_search(store):
    store.record_outcome("a", "p", None, "AC")
    assert run("stats", "--json").items() >= {"skills": 3, "problems": 3, "outcomes": 1}.items()
    assert "outcomes  1" in run("stats")
    assert [item["id"] for item in run("search", "third", "--namespace", "hack", "--json")["items"]] == ["hack/third"]
    assert run("search", "zebra") == "Nothing matches.\n"
    store.add_item("k", "plan", "A zebra \x1b[2J [bold]")
    assert run("search", "zebra").endswith("A zebra \ufffd[2J [bold]\n")


def test_stats_says_which_lessons_were_used(store):
    assert "used      nothing yet" in run("stats")
    lesson = store.add_item("k", "solve", "Clear the table")
    store.add_item("unused", "solve", "Sort first")
    store.reward_items("once", [lesson], ["FSM:SOLVE_DRAFT"], 1)
    for turn in range(4):
        store.reward_items(str(turn), ["plan/first"], ["FSM:PLAN"], 0.5)
    used = [(each["id"], each["uses"], each["gain"]) for each in run("stats", "--json")["used"]]
    assert used == [(lesson, 1, None), ("plan/first", 4, 0.5)]
    assert "2 items, with 1 learned lesson" in run("stats") and "4  +0.50  plan/first" in run("stats")


def test_show_explains_the_rank(plain, tmp_path):
    plain.reward_items("k", ["plan/first"], ["FAIL:TLE", "TAG:flows"], 1)
    shown = run("show", "plan/first", "--failure", "TLE")
    assert "Ranks 1 of 3 with a score of +0.200" in shown and "+0.100  TAG:flows" in shown
    (tmp_path / "statement.txt").write_text("Escape a grid maze in fewest steps")
    found = run("show", "bfs", "--statement", tmp_path / "statement.txt", "--json")
    assert (found["rank"], found["paths"][0]["problem"]) == (1, "model-bfs")
    assert "Dijkstra practice -0.40-> analysis -0.50-> bfs" in run("show", "bfs")


def test_export_and_import(store, tmp_path):
    store.record_outcome("a", "p", None, "AC")
    assert run("export", tmp_path / "file", "--json")["lessons"] == 1
    assert [run("import", tmp_path / "file", "--home", tmp_path / "other", "--json")["new"] for _ in "ab"] == [1, 0]


def test_show_counts_the_lift_that_a_failure_gives_its_remedy(shipped):
    (shipped / "solve.yaml").write_text("- {id: a, summary: A}\n- {id: b, summary: B, failures: [CE]}")
    assert "Ranks 1 of 2 with a score of +0.250" in run("show", "solve/b", "--failure", "ce")
