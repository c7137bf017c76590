import pytest
from hypothesis import given
from hypothesis import strategies as st
from solvita.tui.render.code import difference
from solvita.tui.render.formulas import readable
from solvita.tui.render.statement import Prose, excerpt, side_by_side, statement_blocks
from solvita.tui.widgets import strips

from solvita.problem import parse_text, read_problems

PIECES = [*"{}^_$\\ a1\n*`[]\x1b\x9b\t", r"\frac", r"\sqrt", r"\text", r"\begin", r"\hat", r"\href", "$$", "&#27;"]
odd_text = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)


def drawn(renderable):
    return "\n".join(strip.text for strip in strips(renderable, 60, True))


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"1\leq n\le 2 \cdot 10^{5}", "1 ≤ n ≤ 2·10⁵"),
        (r"a_{i+1} \oplus b_{y}", "aᵢ₊₁ ⊕ b_y"),
        (r"\left\lfloor\frac{n+1}{2}\right\rfloor", "⌊(n+1)/2⌋"),
        (r"\gcd(a, b) \bmod 998\,244\,353", "gcd(a, b) mod 998 244 353"),
        (r"\sum_{i=1}^{n} \sqrt{x_i}", "∑ᵢ₌₁ⁿ √xᵢ"),
        (r"2^{2^q} \ne \{\texttt{a\_b}\}", "2^(2^q) ≠ {a_b}"),
        (r"10^{-6} \alpha", "10⁻⁶ α"),
        (r"f(R)\enspace.", "f(R) ."),
        (r"a\hspace*{2mm}b\thinspace c\phantom{00}\negthinspace", "a b c"),
        ("a} + b", "a + b"),
    ],
)
def test_math_is_readable(latex, text):
    assert readable(latex) == text


@given(odd_text, odd_text)
def test_any_text_is_drawn_without_control_characters(one, other):
    shown = drawn(Prose(f"${one}$ {other}")) + drawn(difference(one, other, "cpp"))
    assert shown.replace("\n", "").isprintable()


def test_no_latex_is_left_in_real_statements(shared_data):
    for page in sorted((shared_data / "pages").glob("*.html")):
        for problem in read_problems(str(page)):
            assert not {"$", "\\"} & set(drawn(Prose(problem.statement))), page.name


def test_the_headings_of_a_pasted_statement_stand_apart():
    (problem,) = parse_text(
        "Add them.\nInput\nThe first line holds two numbers.\nOutput\nPrint the sum, as in\n```\nOutput\n```\n"
        "Example\nInputCopy\n1 2\nOutputCopy\n3\nNote\nIt is easy.\n"
    )
    shown = "\n".join(drawn(each.make(*each.arguments)) for each in statement_blocks(problem))
    lines = [line.strip() for line in shown.split("\n")]
    assert [line for line in lines if line in ("Input", "Output", "Note")] == ["Input", "Output", "Output", "Note"]
    assert shown.index("Sample 1") < shown.index("It is easy.")


def test_a_wrapped_line_of_a_test_is_marked():
    given = excerpt(f"{10**18} {10**18 + 1}\n7\n")
    rows = drawn(side_by_side(("Input", given), ("Answer", excerpt("")))).split("\n")[1:]
    assert [row.strip() for row in rows] == [f"{10**18}", f"↳ {10**18 + 1}", "7"]
