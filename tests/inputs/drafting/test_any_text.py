"""No text makes the drafter crash or hang, and whatever it offers parses and accepts the sample."""

import random
import re
import tomllib
from pathlib import Path

import pytest

from solvita.inputs.drafting.grammar import Matcher
from solvita.inputs.spec.input_spec import Spec

CASES = tomllib.loads(Path(__file__).with_name("wordings.toml").read_text(encoding="utf-8"))["case"]
ODD = [
    "(",
    ")",
    "$",
    "|",
    "{",
    "}",
    "^",
    "_",
    "...",
    '"',
    "```\n",
    "\\frac",
    "\\sum",
    "9" * 50,
    "10^{10^{10}}",
    "0",
    "-",
    "/",
]


def pieces(text):
    return re.findall(r"\\?\w+\s*|\W\s*", text)


def mangled(rng):
    case, other = rng.choice(CASES), rng.choice(CASES)
    own, foreign = pieces(case["input"]), pieces(other["input"])
    for _ in range(rng.choice((1, 2, 4, 20))):
        at, start = rng.randrange(len(own) + 1), rng.randrange(len(foreign))
        new = rng.choice(([], [rng.choice(ODD)], foreign[start : start + rng.choice((1, 3, 30))], own[at : at + 9] * 2))
        own[at : at + rng.choice((0, 1, 1, 5))] = new
    return "".join(own), case["sample"] + "\n"


@pytest.mark.parametrize("seed", range(2))
def test_mangled_statements(draft, seed):
    rng, offered = random.Random(seed), 0
    for _ in range(40):
        text, sample = mangled(rng)
        if spec := draft(text, sample).spec:
            offered += 1
            assert Spec.parse(spec).check(sample) is None
    assert offered


@pytest.mark.parametrize(
    "piece",
    [
        "(",
        "|",
        "-",
        "a_",
        "a_{",
        "2^",
        "n, ",
        "1 <= ",
        "x + ",
        "'a', ",
        "distinct ",
        "a_1, ..., ",
        "The next line has x. ",
    ],
)
def test_work_grows_no_faster_than_the_text(draft, monkeypatch, piece):
    steps, match = [], Matcher._match
    monkeypatch.setattr(Matcher, "_match", lambda *arguments: steps.append(0) or match(*arguments))

    def work(sentences):
        steps.clear()
        draft(f"The first line contains integers {piece * 60} n. " * sentences, "1")
        return len(steps)

    assert work(4) <= 5 * work(1)
