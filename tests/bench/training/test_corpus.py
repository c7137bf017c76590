import json
import random
import string
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.benchmarks import lines_of, run_command

from solvita.bench.datasets import load
from solvita.bench.training.corpus import CorpusFilters, build_corpus
from solvita.bench.training.corpus_filters import (
    TaskSummary,
    above_floors,
    cap_per_tag,
    difficulty_floors,
    without_duplicates,
)


def story(seed):
    chance = random.Random(seed)
    return " ".join("".join(chance.choices(string.ascii_lowercase, k=6)) for _ in range(60))


def card(name, tags=("dp",), difficulty=1500, statement="", richness=1):
    return TaskSummary(str(name), "codeforces", tags, difficulty, statement, richness)


def row(number, tests=1, **changes):
    return {
        "name": f"{number}_A. Story",
        "description": f"{story(number)} 1 ≤ n ≤ 100",
        "public_tests": [{"input": "0", "output": "0"}],
        "private_tests": [{"input": str(n + 1), "output": "0"} for n in range(tests)],
        "cf_tags": ["dp"],
        "cf_rating": 1500,
    } | changes


@pytest.fixture
def source(tmp_path):
    rows = [
        *map(row, range(1, 5)),
        row(5, tests=3, description=f"{story(1)} Indeed, 1 ≤ n ≤ 100"),
        row(6, cf_rating=800),
        row(7, cf_tags=[]),
        row(8, cf_rating=None, description=story(8)),
        row(9, private_tests=[{"input": "0\n", "output": "0"}]),
        row(10, public_tests=[]),
        row(11, cf_tags=["[bold]graphs"]),
    ]
    path = tmp_path / "set.jsonl"
    path.write_text("".join(json.dumps(each) + "\n" for each in rows) + "{\n")
    return path


def run(*arguments):
    return run_command("corpus", "--workers", 1, *arguments)


def test_each_filter_is_counted_and_the_corpus_reads_back(source, tmp_path):
    output = tmp_path / "corpus.jsonl.gz"
    result = run(source, "-o", output, "--floor", "dp=1300", "--json")
    summary = json.loads(result.stdout)
    assert [stage["problems"] for stage in summary["stages"]] == [11, 7, 7, 6, 5]
    assert summary["stages"][-1]["tags"] == {"dp": 4, "[bold]graphs": 1}
    assert summary["stages"][-1]["platforms"] == {"codeforces": 5}
    assert summary["lacking"] == dict.fromkeys(["tags", "difficulty", "bounds", "hidden-tests", "samples"], 1)
    assert summary["skipped"] == 1 and "set.jsonl:12" in result.stderr
    kept = {f"cf-{number}-A" for number in (2, 3, 4, 5, 11)}
    assert list(load(output)) == [task for task in list(load(source))[:-1] if task.id in kept]


def test_the_table_shows_tags_as_text_and_needs_can_be_waived(source, tmp_path):
    result = run(source, "-o", tmp_path / "c.jsonl", "--waive", "tags", "--floor", "geometry=900")
    assert "[bold]graphs" in result.stdout and "'geometry'" in result.stderr
    assert "cf-7-A" in [task.id for task in load(tmp_path / "c.jsonl")]


def test_nothing_is_overwritten_by_a_run_that_fails(source, tmp_path):
    output, before = tmp_path / "c.jsonl", source.read_text()
    output.write_text("earlier")
    assert run(source, "-o", output, "--floor", "4000").exit_code == 1
    assert run(source, tmp_path / "absent", "-o", output).exit_code == 2
    assert run(source, "-o", output, "--floor", "high").exit_code == 2
    assert run(source, "-o", source).exit_code == 2
    assert "Cannot write" in run(source, "-o", tmp_path / "absent/c.jsonl").stderr
    assert (output.read_text(), source.read_text()) == ("earlier", before)


@given(st.lists(st.sets(st.sampled_from("abc"), min_size=1), max_size=40), st.integers(1, 9), st.integers(0, 9))
def test_no_tag_passes_the_cap_and_none_under_it_is_thinned_for_nothing(tag_sets, most, seed):
    cards = [card(number, tuple(sorted(tags))) for number, tags in enumerate(tag_sets)]
    kept, before = cap_per_tag(cards, most, seed), Counter(tag for each in cards for tag in each.tags)
    assert all(count <= most for count in Counter(tag for each in kept for tag in each.tags).values())
    assert all(any(before[tag] > most for tag in each.tags) for each in set(cards) - set(kept))
    assert kept == cap_per_tag(cards, most, seed)


def test_the_cap_keeps_the_spread_of_difficulties():
    cards = [card(number, difficulty=800 if number % 10 else 2400) for number in range(1000)]
    assert Counter(each.difficulty for each in cap_per_tag(cards, 100, 1)) == {800: 90, 2400: 10}
    assert cap_per_tag(cards, 100, 1) != cap_per_tag(cards, 100, 2)


def test_duplicates_need_a_shared_tag_or_id_and_the_richer_stays():
    poor, rich = card("poor", statement=story(1)), card("rich", ("dp", "math"), statement=story(1), richness=9)
    elsewhere, reworded = card("other", ("flows",), statement=story(1)), card("rich", ("games",), statement=story(2))
    assert without_duplicates([poor, reworded, rich, elsewhere], 0.8) == [rich, elsewhere]


def test_the_floor_is_the_fifth_percentile_and_one_tag_is_enough():
    cards = [card(number, ("fft",), 2000 + number) for number in range(1, 100)]
    easy = card("easy", ("fft", "math"), 900)
    floors = difficulty_floors([*cards, easy], {})
    assert floors == {"fft": 2004, "math": 900}
    assert above_floors([*cards, easy], floors) == [*cards[3:], easy]
    assert difficulty_floors([easy], {"*": 1300, "fft": 1600}) == {"fft": 1600, "math": 1300}


def test_real_problems_set_in_two_divisions_are_kept_once(shared_data, tmp_path):
    folder = shared_data / "datasets"
    items = load(
        folder / "codecontests_repacked300.jsonl.gz", ratings=folder / "codeforces_problemset.problems.json.gz"
    )
    build_corpus(items, tmp_path / "c.jsonl", CorpusFilters(0.8, floors={"*": 0}))
    ids = {row["problem"]["id"] for row in lines_of(tmp_path / "c.jsonl")}
    assert len(ids & {"cf-1286-B", "cf-1287-D"}) <= 1 and len(ids) > 240
