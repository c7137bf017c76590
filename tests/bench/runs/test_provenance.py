"""What a run records and says of its store and its endpoint."""

import json

import pytest
from support.benchmarks import dataset, run_command, task
from support.model_server import ModelServer
from support.scripted import PROBLEM

from solvita.bench.runs.summary import BenchmarkRun, RunComparison
from solvita.knowledge import Knowledge, SolvedProblem


@pytest.fixture
def bench(settings, sandbox, tmp_path):
    """Its problem has no hidden tests, so no model is called."""
    path = dataset(tmp_path, task(hidden_tests=()))

    def run(name, *flags):
        shown = run_command("bench", path, "--model", f"files:{tmp_path}", "-o", tmp_path / name, *flags)
        assert shown.exit_code == 0, shown.output
        return shown

    return run


def solved(name):
    return SolvedProblem(
        problem=PROBLEM.model_copy(update={"id": name, "statement": f"Count the {name}."}), analysis="Add."
    )


def test_stores_are_told_apart_by_what_they_learned(settings, bench, tmp_path):
    with Knowledge.open(settings) as store:
        store.checkpoint(tmp_path / "imported/solvita.db")
        store.warm_start([solved("geese")])
        store.checkpoint(tmp_path / "early/solvita.db")
        store.warm_start([solved("ducks")])
        store.export_to(tmp_path / "export.jsonl")
    with Knowledge.open(settings.changed(home=tmp_path / "imported")) as imported:
        imported.import_from(tmp_path / "export.jsonl")
    bench("whole")
    assert (
        "same settings and store" in bench("a", "--home", tmp_path / "imported", "--compare", tmp_path / "whole").stdout
    )
    shown = bench("b", "--home", tmp_path / "early", "--compare", tmp_path / "a").stdout
    assert BenchmarkRun.read(tmp_path / "a").manifest.store == BenchmarkRun.read(tmp_path / "b").manifest.store
    assert "The runs differ: the store had learned 1 problem and" in shown and "here and 2 problems" in shown


def test_a_run_names_its_store_and_says_when_it_keeps_to_its_copy(settings, bench):
    shown = bench("run")
    assert f"The store in {settings.home} has learned nothing." in shown.stderr
    assert f"Store: {settings.home}, which had learned nothing" in shown.stdout
    with Knowledge.open(settings) as store:
        store.warm_start([solved("geese")])
    assert "keeps to its own copy, which has learned nothing" in bench("run").stderr


def test_endpoints_are_recorded_without_their_secrets(bench, tmp_path):
    with ModelServer() as first, ModelServer() as second:
        secret = first.root.replace("//", "//me:SECRET@") + "/SECRET/v1?key=SECRET#SECRET"
        said = [bench("run", "--model", "compatible:m", "--base-url", url) for url in (secret, second.url, second.url)]
    assert [f"has used {first.root}, and carries on with {second.root}" in each.stderr for each in said] == [
        False,
        True,
        False,
    ]
    assert f"Endpoint: {first.root}, {second.root}." in (tmp_path / "run/report.html").read_text()
    assert not any(b"SECRET" in path.read_bytes() for path in (tmp_path / "run").rglob("*") if path.is_file())
    assert not any("SECRET" in each.output for each in said)


def test_a_run_with_no_such_record_opens_and_claims_no_equal_store(bench, tmp_path):
    bench("run")
    whole, path = BenchmarkRun.read(tmp_path / "run"), tmp_path / "run/run.json"
    later = ("home", "learned", "endpoints", "kills")
    path.write_text(
        json.dumps({name: value for name, value in json.loads(path.read_text()).items() if name not in later})
    )
    bench("run")
    assert RunComparison.of(whole, BenchmarkRun.read(tmp_path / "run")).findings[:2] == [
        "The runs have the same settings.",
        "What both stores had learned is not on record, so they may differ.",
    ]
