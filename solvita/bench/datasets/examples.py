"""Cuts the examples out of a data set's statement. Most have one layout, which is far quicker to read than a paste."""

import re

from solvita.problem.readers.samples import cut_samples

_MENTION = re.compile(r"(?im)^[#*\- ]*(?:examples?|samples?|примеры?|入力例)\b.{0,30}$")
_BLOCK = re.compile(r"^(?:-----)?Examples?(?:-----)?\n+Input\n(.*?)(?=^(?:-----)?Note(?:-----)?$|\Z)", re.M | re.S)
_PROSE = re.compile(r"[a-z]{2}.* .* .*[.:] *$|^(?:-----|Example|Explanation|Note|Hint|#+ )", re.M)


def without_examples(text: str, *, known: bool) -> tuple[str, list[tuple[str, str]]]:
    """`known` says that the data set has the samples already, so that only a headed section need be looked for."""
    if known and not _MENTION.search(text):
        return text, []
    if (block := _BLOCK.search(text)) and not _PROSE.search(block[1]):
        sides = [example.split("\nOutput\n") for example in block[1].split("\nInput\n")]
        if all(len(side) == 2 for side in sides):
            examples = [(given.strip("\n") + "\n", answer.strip("\n") + "\n") for given, answer in sides]
            return text[: block.start()] + text[block.end() :], examples
    return cut_samples(text)[:2]
