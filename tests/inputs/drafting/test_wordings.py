import tomllib
from itertools import islice
from pathlib import Path

import pytest

from solvita.inputs.generation.families import generate
from solvita.inputs.spec.input_spec import Spec

CASES = tomllib.loads(Path(__file__).with_name("wordings.toml").read_text(encoding="utf-8"))["case"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_usual_wording_is_wholly_understood(draft, case):
    drafted = draft(case["input"], case["sample"], story=case.get("story", "Solve it."))
    assert (drafted.spec or drafted.partial, drafted.unread) == (case["spec"] + "\n", ())
    assert len(list(islice(generate(Spec.parse(drafted.spec), "small"), 3))) == 3
