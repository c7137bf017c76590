import pytest

from solvita.problem import Comparison, Judging, Source, Test, describe, judging_from_statement


@pytest.mark.parametrize(
    ("statement", "absolute", "relative"),
    [
        ("An absolute or relative error of $10^{-6}$ is allowed.", 1e-6, 1e-6),
        ("The absolute error\nmust not exceed 1e-9.", 1e-9, None),
        ("Keep the relative error under 10\u2009−\u20094.", None, 1e-4),
        ("Answers within 0.001 of ours are accepted.", 1e-3, 1e-3),
        (r"Print the area with precision $5 \cdot 10^{-7}$.", 5e-7, 5e-7),
        ("An absolute error of 10⁻⁵ is fine.", 1e-5, None),
        ("Print at least 6 digits after the point.", 1e-6, None),
        ("Print the mean rounded to two decimal places.", 0.005, None),
        ("Абсолютная или относительная погрешность — не больше $10^{-9}$.", 1e-9, 1e-9),
        ("Выведите не менее 4 знаков после запятой.", 1e-4, None),
        ("絶対誤差が $10^{-3}$ 以下なら正解です。", 1e-3, None),
        ("It is guaranteed that the radii differ by 0.01. Keep the absolute error under 1e-7.", 1e-7, None),
        ("Prices are given with 2 digits after the point, so the answer is whole.", None, None),
        ("Print the answer modulo $10^9+7$.", None, None),
        ("Print the difference of $10^9-1$ and n.", None, None),
    ],
)
def test_tolerance(statement, absolute, relative):
    assert judging_from_statement(statement).comparison == Comparison(absolute=absolute, relative=relative)


@pytest.mark.parametrize(("answer", "bound"), [("0.333333333\n", 1e-6), ("1.50\n", None), ("3\n", None)])
def test_long_reals_in_the_samples_imply_a_tolerance(answer, bound):
    samples = [Test(name="1", input="", output=answer)]
    assert judging_from_statement("Print the chance.", samples).comparison.absolute == bound


@pytest.mark.parametrize(
    ("statement", "rule"),
    [
        ("Print the word in any case.", "case"),
        ('Print "YES" or "NO" (case-insensitive).', "case"),
        ("Ответ можно выводить в любом регистре.", "case"),
        ("大文字と小文字は区別されません。", "case"),
        ("In any case, print the sum.", None),
        ("Logins are case-insensitive.", None),
        ("Should several routes tie, print any of them.", "several"),
        ("Output the pairs in any order.", "several"),
        ("Если путей несколько, выведите любой.", "several"),
        ("答えが複数ある場合、どれを出力してもよい。", "several"),
        ("If there are several routes, print the smallest.", None),
        ("Do not print any blank lines.", None),
        ("**This is an interactive problem.**", "interactive"),
        ("Guess it.\n\n## Interaction\n\nAsk away.", "interactive"),
        ("Это интерактивная задача.", "interactive"),
        ("この問題はインタラクティブな問題です。", "interactive"),
        ("Ann owns an interactive whiteboard.", None),
    ],
)
def test_phrases(statement, rule):
    judging = judging_from_statement(statement)
    found = {"case": judging.comparison.ignore_case, "several": judging.several_answers}
    found["interactive"] = judging.interactive
    assert [name for name, holds in found.items() if holds] == ([rule] if rule else [])


@pytest.mark.parametrize(
    ("statement", "files"),
    [
        ("Input file: Cows.in\nOutput file: Cows.out", ("Cows.in", "Cows.out")),
        ("Read from `input.txt` and write the sum to the file `output.txt`.", ("input.txt", "output.txt")),
        ("INPUT FORMAT (file milk.in):\n\nOUTPUT FORMAT (file milk.out):", ("milk.in", "milk.out")),
        ("Input file: input.txt or standard input", (None, None)),
        ("Ann keeps notes in diary.txt.", (None, None)),
    ],
)
def test_named_files(statement, files):
    judging = judging_from_statement(statement)
    assert (judging.input_file, judging.output_file) == files


def test_descriptions():
    assert describe(Judging(checker=Source(code="x"), official=True)) == "judged by its checker"
    assert describe(Judging(interactive=True, official=True)) == "interactive, needs an interactor"
    assert describe(Judging(comparison=Comparison(ignore_case=True, absolute=1e-6), input_file="a.in")) == (
        "tokens compared in any letter case; reals within absolute error 1e-6; reads a.in (as the statement reads)"
    )
