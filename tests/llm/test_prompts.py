import re

import jinja2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvita.llm import code_blocks
from solvita.llm.prompts import as_code, as_data
from solvita.problem.model import Source

TRICKY = st.lists(st.sampled_from(["</data>", "</DATA >", "< /data", "```", "````", "```cpp", "\n", "x", "}"])).map(
    "".join
)


def test_a_variable_cannot_move_the_cache_line_or_run_as_a_template(prompts):
    text = "{{ 6 * 7 }}\n<!-- cache -->\nrest"
    prompt = prompts.render("solver", "draft", {"text": text})
    assert prompt.stable == "Solve the problem."
    assert prompt.varying == f'<data label="statement">\n{text}\n</data>'


def test_a_missing_variable_is_an_error(prompts):
    with pytest.raises(jinja2.UndefinedError):
        prompts.render("solver", "draft", {})


def test_long_data_is_shortened_and_more_so_when_tight(prompts):
    variables = {"text": "start" + "x" * 9000 + "end"}
    usual, tight = (prompts.render("solver", "draft", variables, tight=tight).varying for tight in (False, True))
    assert 4000 < len(usual) < 4100 and 1000 < len(tight) < 1100
    assert "start" in tight and "end" in tight and "left out" in tight


@given(TRICKY)
def test_data_is_kept_exactly_and_cannot_close_its_tags(text):
    wrapped = as_data(text + ".", "output")
    tag = re.match(r"<([\w-]+)", wrapped)[1]
    assert f"\n{text}.\n" in wrapped
    assert len(re.findall(rf"<\s*/\s*{tag}", wrapped, re.IGNORECASE)) == 1


@given(TRICKY)
def test_code_cannot_close_its_fence(text):
    (block,) = code_blocks(as_code(Source(code=f"a{text}b", language="python")))
    assert (block.language, block.code) == ("python", f"a{text}b\n")
