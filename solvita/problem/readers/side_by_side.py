"""Guesses where a sample's input ends, when copying two boxes that stood side by side has run them together."""

import re

_TEST_CASES = re.compile(r"(?i)test ?cases?|number of tests|\bT lines")
_LINES_EACH = re.compile(r"(?i)\b(two|three|2|3) (?:\w+ )?lines")
_MANY_LINES = re.compile(r"(?i)\blines\b|\b(?:second|next) line|\beach (?:query|operation|question)|per line")
_ONE_FOR_EACH_CASE = re.compile(r"(?i)\W{0,2}\bT\W{0,2} lines|one per line|these lines")
_NUMBERS = re.compile(r"[-\d\s.]+")
_COUNTS = {"two": 2, "2": 2, "three": 3, "3": 3}


def split_sample(lines: list[str], input_format: str, output_format: str) -> tuple[list[str], list[str]] | None:
    """The input's lines and the output's. None if nothing says where one ends and the other begins."""
    blanks = [number for number, line in enumerate(lines) if not line.strip()]
    if len(blanks) == 1:
        return lines[: blanks[0]], lines[blanks[0] + 1 :]
    count = _output_lines(lines, input_format, output_format)
    return (lines[:-count], lines[-count:]) if count and count < len(lines) else None


def _output_lines(lines: list[str], input_format: str, output_format: str) -> int | None:
    if len(lines) == 2:
        return 1
    first = lines[0].strip()
    cases = 1
    if re.fullmatch(r"\d{1,6}", first) and _TEST_CASES.search(input_format + output_format):
        cases, output_format = int(first), _ONE_FOR_EACH_CASE.sub("", output_format)
    each = _LINES_EACH.search(output_format)
    if each and not re.search(r"(?i)\bif\b|otherwise", output_format):
        count = cases * _COUNTS[each[1].lower()]
    elif not _MANY_LINES.search(output_format) and (
        cases > 1 or not re.search(r"(?i)\beach\b(?! test)", output_format)
    ):
        count = cases
    else:
        # Where an input of numbers is answered in words, the first word starts the output.
        words = next((number for number, line in enumerate(lines) if not _NUMBERS.fullmatch(line)), 0)
        return len(lines) - words if words and lines[words].strip().lower() in output_format.lower() else None
    return count if len(lines) - count >= cases + (cases > 1) else None
