import pytest

from solvita.problem.wording.sections import section_text, sections


@pytest.mark.parametrize(
    ("given", "wanted"),
    [
        ("## Input", "## Output"),
        ("-----Input-----", "-----Output-----"),
        ("**Input Format:**", "**Output Format:**"),
        ("INPUT FORMAT (file jars.in):", "OUTPUT FORMAT (print output to the terminal / stdout):"),
        ("#### Input Specification", "#### Output Specification"),
        ("Входные данные", "Выходные данные"),
        ("【输入格式】", "## 输出格式"),
    ],
)
def test_headings(given, wanted):
    found = sections(f"A tale.\n{given}\nTwo numbers. Both are small.\n{wanted}\nTheir sum.\nNote\nEasy.")
    assert [(each.kind, each.sentences) for each in found] == [
        ("story", ("A tale.",)),
        ("input", ("Two numbers.", "Both are small.")),
        ("output", ("Their sum.",)),
        ("note", ("Easy.",)),
    ]


def test_a_section_may_start_on_its_headings_line():
    assert section_text("Add.\nInput: two numbers.\nOutput: their sum.", "output") == "their sum."


def test_fences_wrapped_words_and_unknown_headings_start_no_section():
    text = "Read the\ninput\n```\nOutput\n```\n### The second line\nMore."
    assert section_text(f"## Input\n{text}", "input") == text
