import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from support.model_server import ModelServer, Status
from support.scripted import ALLOWS_EMPTY, JUDGES_WORDING, QUICK, REFERENCE, RIGHT, SPEC, WITNESS, block, reply_to

from solvita.core.cli import take_settings
from solvita.core.errors import BadInput
from solvita.core.settings import Settings
from solvita.core.settings.section import Section

COMMAND = str(Path(sys.executable).parent / "solvita")


def save(name, text):
    Path(name).write_text(getattr(text, "code", text))
    return name


def test_show_stores_what_it_understood_and_flags_override_it(solvita):
    (problem,) = solvita("show", "problem", "--time-limit", "1.5", "--tolerance", "1e-4", "--json")["problems"]
    assert (problem["time_limit_ms"], problem["interactive"], problem["samples"][0]["output"]) == (1500, False, "6\n")
    assert problem["judging"]["comparison"]["absolute"] == 1e-4
    assert "2000 ms" in solvita("--no-model", "show", problem["id"]).stdout


def test_test_gives_verdicts_and_exit_statuses(solvita):
    report = solvita("test", "problem", save("right.cc", RIGHT), "--json")
    assert report["verdict"] == "AC" and {"name", "verdict", "cpu_ms", "memory_kb"} <= report["tests"][0].keys()
    shown = solvita("test", "problem", save("wrong.py", "print('[red]\\x1b[2J')"), status=1).stdout
    assert "Wrong answer on test " in shown
    assert "expected '6'" in shown and "[red]" in shown and "\x1b[2J" not in shown
    assert "error" in solvita("test", "problem", save("bad.cpp", "int main( {"), status=1).stdout
    checker = save("checker.py", "raise SystemExit(7 or 42 or 43)")
    assert solvita("test", "problem", "right.cc", "--checker", checker, "--json", status=3)["verdict"] == "JUDGE_ERROR"


def test_hack_with_no_model_then_test_and_record(solvita):
    kit = ("--spec", save("spec.txt", SPEC), "--reference", save("brute.cpp", REFERENCE))
    found = solvita("hack", "problem", save("mine.cpp", ALLOWS_EMPTY), *kit, "--no-model", "--json", status=1)
    example = found["counterexample"]
    assert (found["result"], example["verdict"], example["trust"]) == ("broken", "WA", "trusted reference")
    assert Path(example["input_path"]).read_text() == "1\n-1\n"
    assert "hack 1" in solvita("test", "problem", "mine.cpp", status=1).stdout
    assert solvita("certify", "problem", "--json")["ratio"] == 1
    assert "the answer was right on" in solvita("hack", "problem", save("right.cpp", RIGHT), "--seconds", "2").stdout
    assert solvita("record", "problem", "wa", "--solution", "mine.cpp", "--json")["status"] == "new"
    assert "Recorded AC" in solvita("record", "problem", "AC").stdout
    assert solvita("knowledge", "stats", "--json")["outcomes"] == 2


def test_solve_writes_the_solution_and_its_transcript_replays(solvita, tmp_path):
    with ModelServer(reply=lambda call: reply_to(call.prompt, draft=block(ALLOWS_EMPTY))) as server:
        model = ("--model", "compatible:any", "--base-url", server.url)
        assert solvita("plan", "problem", *model, "--home", tmp_path / "planned", "--json")["tags"] == ["dp", "greedy"]
        solved = solvita("solve", "problem", *model, "--transcript", "run.jsonl", "--json")
    assert (solved["status"], solved["usage"]["calls"]) == ("passed", 7), solved["evidence"]
    assert Path(solved["path"]).read_text() == solved["code"] == RIGHT.code

    Path(solved["path"]).write_text("// edited by its owner")
    quick = [f"--set={name}={value}" for name, value in QUICK.items()]
    again = solvita("solve", "problem", "--model", "replay:run.jsonl", "--home", tmp_path / "other", *quick).stdout
    assert "passed" in again and "-2.cpp" in again and "two witnesses" in again
    assert Path(solved["path"]).read_text() == "// edited by its owner"


def test_ctrl_c_leaves_the_best_candidate(work):
    replies = work / "replies"
    command = [
        "env",
        "--default-signal=INT",
        COMMAND,
        "solve",
        "problem",
        "--model",
        f"files:{replies}",
        "-o",
        "best.cpp",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not any(
            "You hack" in path.read_text() for path in replies.glob("*.prompt.md")
        ):
            for path in replies.glob("*.prompt.md"):
                text, reply = path.read_text(), path.with_name(path.name.replace("prompt", "reply"))
                if "You hack" not in text and not reply.exists():
                    reply.write_text(reply_to(text[text.index("\nYou ") + 1 :]))
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        shown, progress = process.communicate()
    assert process.returncode == 130 and "Traceback" not in progress
    assert "unverified" in shown and Path("best.cpp").read_text() == RIGHT.code


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["test", "problem", "missing.cpp"], 2, "missing.cpp"),
        (["show", "nowhere"], 2, "nowhere"),
        (["show", "empty.txt"], 2, "empty"),
        (["solve", "problem"], 2, "No model is named"),
        (["solve", "problem", "--model", "openai:any", "--no-model"], 2, "switched off"),
        (["solve", "problem", "--model", "opnai:any"], 2, "opnai"),
        (["solve", "problem", "--set", "loop.round=2"], 2, "loop.round: there is no such setting"),
        (["solve", "problem", "--set", "llm.models={solver"], 2, "not valid TOML"),
        (["hack", "problem", "right.cpp", "--spec", "right.cpp"], 2, "line"),
        (["certify", "problem"], 2, "nothing to certify with"),
        (["test", "problem", "right.cpp", "--sandbox", "docker"], 3, "Docker is not running"),
    ],
)
def test_bad_input_gets_one_line(solvita, monkeypatch, work, arguments, status, cause):
    monkeypatch.setenv("DOCKER_HOST", f"unix://{work.parent}/none.sock")
    save("empty.txt", " \n"), save("right.cpp", RIGHT)
    result = solvita(*arguments, status=status)
    assert cause in result.stderr and result.stderr.count("\n") == 1 and not result.stdout


def test_a_bad_key_is_named_but_not_shown(solvita, monkeypatch):
    monkeypatch.setenv("OPENAI_API_KEY", "sk-made-up-for-this-test")
    with ModelServer(reply=lambda call: Status(401, "Incorrect key sk-made-up-for-this-test")) as server:
        result = solvita("solve", "problem", "--model", "openai:any", "--base-url", server.url, status=3)
    assert "OPENAI_API_KEY" in result.stderr.splitlines()[-1] and "sk-made-up" not in result.output
    assert len(server.calls) == 1


def test_doctor(solvita, home):
    states = {check["part"]: check["state"] for check in solvita("doctor", "--json")["checks"]}
    assert {states.pop(part) for part in ("c", "java", "pypy", "rust", "libraries")} <= {"ok", "none"}
    assert states == dict.fromkeys(("sandbox", "compiler", "sanitizers", "python", "store"), "ok") | {"model": "none"}
    (home / "solvita.db").write_text("not a database" * 100)
    assert "solvita.db is damaged" in solvita("doctor", status=3).stdout


def test_the_demo_breaks_and_repairs_and_leaves_the_store_alone(each_sandbox, tmp_path):
    command = [COMMAND, "demo", "--json", "--sandbox", each_sandbox.settings.sandbox, "--home", str(tmp_path)]
    run = subprocess.run(command, capture_output=True, text=True, env=os.environ)
    shown = json.loads(run.stdout)
    assert (run.returncode, shown["status"], shown["counterexample"]["route"]) == (0, "passed", "anti-hash"), run.stderr
    assert {line.partition(":")[0] for line in shown["learned"]} >= {"solver", "oracle", "hacker"}
    assert "recorded transcript" in run.stderr and not list(tmp_path.iterdir())


def test_a_run_that_is_carried_on_adds_to_its_transcript(solvita):
    def until_the_draft(call):
        return reply_to(call.prompt) if call.prompt.startswith("You plan") else Status(403, "Closed.")

    flags = ("--model", "compatible:any", "--transcript", "run.jsonl", "--set", "loop.hack_seconds=0.1")
    with ModelServer(reply=until_the_draft) as server:
        assert "steps are saved" in solvita("solve", "problem", *flags, "--base-url", server.url, status=3).stderr
    with ModelServer(reply=lambda call: reply_to(call.prompt)) as server:
        assert "Carrying on" in solvita("solve", "problem", *flags, "--base-url", server.url).stderr
    steps = [json.loads(line)["step"] for line in Path("run.jsonl").read_text().splitlines()]
    assert sorted(steps) == ["analyse", "draft", "inputs", "plan", "reference", "witness"]


def test_set_reaches_into_tables(home):
    (home / "config.toml").write_text('[llm.models]\nplanner = "openai:small"')
    others = ("llm.models.solver=openai:large-4.1", "llm.prices.openai:large-4.1={input = 2, output = 8}")
    llm = take_settings({"others": others, **dict.fromkeys(("home", "sandbox", "model", "no_model", "base_url"))}).llm
    assert llm.models == {"planner": "openai:small", "solver": "openai:large-4.1"}
    assert llm.prices["openai:large-4.1"].output == 8


def test_set_takes_each_setting_as_text():
    defaults = Settings.load()
    for table, section in defaults:
        for key, value in section if isinstance(section, Section) else ():
            if isinstance(value, int | float | str):
                assert Settings.load(**{f"{table}.{key}": str(value)}) == defaults
    assert Settings.load(**{"judge.standard": "20"}).judge.standard == 20
    with pytest.raises(BadInput, match="17, 20 or 23"):
        Settings.load(**{"judge.standard": "c++20"})


def test_language_overrules_the_suffix_and_an_allowance_is_shown(solvita):
    arguments = ("problem", save("six.sol", "print(6)"), "--language", "python", "--set", "judge.time_factors.python=3")
    allowance = {"language": "python", "factor": 3, "time_limit_ms": 6000}
    assert solvita("test", *arguments, "--json")["time_allowance"] == allowance
    assert "Python gets 3 times the time limit: 6000 ms" in solvita("test", *arguments).stdout
    kit = ("--spec", save("a.spec", SPEC), "--reference", save("brute.cpp", REFERENCE))
    hacked = solvita("hack", *arguments, *kit, "--json", status=1)
    assert hacked["time_allowance"] == allowance
    assert "--language needs --solution" in solvita("record", "problem", "AC", "--language=c", status=2).output


def test_hack_drafts_the_spec_and_doubts_it_while_a_sentence_is_unread(solvita):
    def hack(more, *flags):
        Path("problem/statement.md").write_text(JUDGES_WORDING.format(more=more))
        return solvita("hack", "problem", save("mine.cpp", ALLOWS_EMPTY), *flags, "--no-model", status=1)

    odd = "The gains always spell out a walk that the walker enjoyed."
    kit = ("--reference", save("fast.cpp", REFERENCE), "--witness", save("brute.cpp", WITNESS))
    doubted = hack(f" {odd}", *kit)
    assert doubted.stdout.startswith("suspect") and odd in doubted.stdout and "n: int 1..2000" in doubted.stderr
    assert hack(f" {odd}", "--spec", save("spec.txt", SPEC)).stdout.startswith("broken")
    clean = hack("", *kit).stdout
    assert clean.startswith("broken") and "both ran on this input" in clean
