import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvita.llm import PatchError, apply_patch, has_patch

CODE = """\
int main() {
    int total = 0;
    for (int i = 0; i < n; i++) {
        total += a[i];
    }
    for (int i = 0; i < n; i++) {
        print(a[i]);
    }
}
"""
WIDENED = CODE.replace("int total", "long long total")


def block(search, replace, width=7):
    return f"{'<' * width} SEARCH\n{search}\n{'=' * width}\n{replace}\n{'>' * width} REPLACE\n"


FIX = block("    int total = 0;", "    long long total = 0;")


@pytest.mark.parametrize(
    "patch",
    [
        FIX,
        f"The sum overflows.\n\nmain.cpp\n```cpp\n{FIX}```\nThat is all.",
        FIX.replace("\n", "\r\n"),
        FIX.replace("<", "-").replace(">", "+"),
        FIX.replace(">>>>>>>", "=======\n>>>>>>>"),
        textwrap.indent(FIX, "   "),
        f"<think>\n{block('x', 'y')}</think>\n{FIX}",
        block("    int total = 0;  ", "    long long total = 0;", width=4),
        block("int total = 0;", "long long total = 0;", width=11),
        block("\tint total = 0;\n", "\tlong long total = 0;\n"),
        block("```cpp\n    int total = 0;\n```", "```cpp\n    long long total = 0;\n```"),
        block("int total", "long long total"),
        block("int total", "long total") + block("long total", "long long total"),
    ],
)
def test_what_models_really_write_is_forgiven(patch):
    assert has_patch(patch) and apply_patch(CODE, patch) == WIDENED


def test_the_programs_own_line_ends_and_tabs_are_kept():
    def in_house_style(code):
        return code.replace("\n", "\r\n").replace("    ", "\t")

    assert apply_patch(in_house_style(CODE), FIX) == in_house_style(WIDENED)


def test_an_empty_replacement_deletes_the_lines():
    assert apply_patch(CODE, block("    int total = 0;", "")) == CODE.replace("    int total = 0;\n", "")


@pytest.mark.parametrize(
    ("patch", "words"),
    [
        (block("    for (int i = 0; i < n; i++) {", "x"), r"Block 2 matches 2 times \(lines 3, 6\)"),
        (block("for (int i = 0; i < n; i++) {", "x"), "matches 2 times"),
        (block("a[i]", "x"), r"matches 2 times \(lines 4, 7\)"),
        (block("otal +=", "x"), "matches nothing"),
        (
            block("for (int i = 0; i <= n; i++) {\n    print(a[j]);", "x"),
            r"(?s)lines 5 to 8:.*        print\(a\[i\]\);",
        ),
        (block("zzzz", "x"), "No lines of the program resemble"),
        (block("", "x"), "searches for nothing"),
        ("<<<<<<< SEARCH\n}\n=======\ncut of", "no >>>>>>> REPLACE"),
        ("<<<<<<< SEARCH\n}\n>>>>>>> REPLACE", "0 ======= lines"),
        (block("long long total", "int total"), "changes nothing"),
    ],
)
def test_one_bad_block_refuses_the_whole_patch(patch, words):
    with pytest.raises(PatchError, match=words):
        apply_patch(CODE, FIX + patch)


def test_a_reply_without_blocks_is_no_patch():
    assert not has_patch(f"```cpp\n{CODE}```\nI could SEARCH for it.")
    with pytest.raises(PatchError, match="<<<<<<< SEARCH"):
        apply_patch(CODE, CODE)


@given(st.lists(st.integers(0, 3), min_size=1, max_size=10), st.integers(0, 6), st.data())
def test_a_patch_at_any_uniform_indent_makes_exactly_its_change(depths, margin, data):
    lines = [f"{'    ' * depth}step({number});" for number, depth in enumerate(depths)]
    start = data.draw(st.integers(0, len(lines) - 1))
    end = data.draw(st.integers(start + 1, len(lines)))
    changed = [line.replace("step", "stride") for line in lines[start:end]]
    search, replace = (
        textwrap.indent(textwrap.dedent("\n".join(x)), " " * margin) for x in (lines[start:end], changed)
    )
    assert apply_patch("\n".join(lines), block(search, replace)).split("\n") == lines[:start] + changed + lines[end:]
