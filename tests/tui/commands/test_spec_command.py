from solvita.inputs.spec.input_spec import Spec

INPUT = (
    "## Input\n\nThe first line contains an integer $n$ ($1 \\le n \\le 50$). "
    "The second line contains $n$ integers $a_1, \\dots, a_n$ ($0 \\le a_i \\le 10^9$). "
)
DRAFT = "n: int 1..50\na: int[n] 0..10^9\n"


def write(work, statement, sample="2\n4 7\n"):
    (work / "problem" / "statement.md").write_text(f"Add them.\n\n{statement}\n\n## Output\n\nPrint the sum.")
    (work / "problem" / "tests" / "1.in").write_text(sample)


def test_a_clean_draft_is_printed_as_a_spec_file(solvita, work):
    write(work, INPUT)
    assert solvita("spec", "problem").stdout == DRAFT
    assert solvita("spec", "problem", "--json") == {"spec": DRAFT, "unread": [], "partial": ""}


def test_unread_sentences_are_comments_of_the_file(solvita, work):
    promise = "It is guaranteed that no three of them sum to a square."
    write(work, INPUT + promise)
    printed = solvita("spec", "problem").stdout
    assert f"# - {promise}" in printed
    assert Spec.parse(printed).check("1\n5\n") is None
    assert solvita("spec", "problem", "--json")["unread"] == [promise]


def test_with_no_draft_the_part_that_was_read_is_printed(solvita, work):
    write(work, INPUT, sample="2\n4 -7\n")
    printed = solvita("spec", "problem", status=1).stdout
    assert printed.startswith("# No draft")
    assert "does not fit" in printed
    assert DRAFT in printed
    assert solvita("spec", "problem", "--json", status=1)["spec"] is None
