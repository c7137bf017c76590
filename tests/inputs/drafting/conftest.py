import pytest

from solvita.inputs.drafting.draft import best_reading
from solvita.problem import make_problem


@pytest.fixture
def draft():
    """Drafts from an input section. It goes round `draft_spec`, which would hide a crash."""

    def run(section, *samples, story="Solve it."):
        statement = section if section.startswith("##") else f"## Input\n\n{section}"
        text = f"{story}\n\n{statement}\n\n## Output\n\nPrint the answer."
        return best_reading(make_problem(text, [(sample, "0") for sample in samples]))

    return run
