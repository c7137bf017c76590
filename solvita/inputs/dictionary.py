"""Finds the pieces of text that a statement and its samples make special, for a spec's `dictionary` line."""

import re
from collections import Counter
from collections.abc import Sequence

from solvita.inputs.spec.input_data import filled_fields
from solvita.inputs.spec.input_spec import Spec
from solvita.inputs.spec.model import SpecError, StringType

_MOST_QUOTED, _MOST_FROM_SAMPLES, _LONGEST = 10, 4, 24
_MARKED = re.compile(
    r"""\\(?:texttt|mathtt|textit|emph|textbf|text|verb)\{([^{}\n]+)\}|<(?:tt|code|kbd|em|b|i)>([^<\n]+)<"""
    r"""|["“«`]+([^"“”«»`'\n]+)["”»`']|(?<!\w)['‘]([^'‘’\n]+)['’](?!\w)|\*+([^*\s]+)\*"""
)


def with_dictionary(spec: Spec, statement: str, samples: Sequence[str] = ()) -> Spec:
    """The spec with a `dictionary` line added to its text, so that a recipe which keeps the text keeps the words."""
    kinds = [(each.kind, each.high) for each in spec.parsed.fields if isinstance(each.kind, StringType)]

    def is_usable(word: str) -> bool:
        fits = any(len(word) <= longest and not word.strip(kind.alphabet) for kind, longest in kinds)
        return fits and 1 < len(word) <= _LONGEST and '"' not in word and word not in spec.parsed.dictionary

    marked = Counter("".join(groups).strip("$ ") for groups in _MARKED.findall(statement))
    words = [word for word, _ in marked.most_common() if is_usable(word)][:_MOST_QUOTED]
    words += [word for word in _recurring(spec, samples) if is_usable(word) and word not in words][:_MOST_FROM_SAMPLES]
    if not words:
        return spec
    try:
        return Spec.parse(spec.text.rstrip() + "\n" + _line(spec.text, words))
    except SpecError:
        return spec  # it has no room for another line


def _line(spec: str, words: list[str]) -> str:
    first = next(line for line in spec.split("\n") if line.strip() and not line.strip().startswith(("#", "//", "```")))
    return first[: len(first) - len(first.lstrip())] + "dictionary " + ", ".join(f'"{word}"' for word in words) + "\n"


def _recurring(spec: Spec, samples: Sequence[str]) -> list[str]:
    """Substrings that the samples hold again and again, those that cover the most first."""
    counts: Counter[str] = Counter()
    for sample in (each for each in samples if len(each) < 20_000 and spec.check(each) is None):
        for field, data in filled_fields(spec.parsed.body, spec.read(sample)[0]):
            if isinstance(field.kind, StringType) and len(field.kind.alphabet) > 4:
                for word in " ".join(data[field.key]).split():
                    counts.update(word[at : at + size] for size in range(2, 9) for at in range(len(word) - size + 1))
    found: list[str] = []
    for piece, count in sorted(counts.items(), key=lambda item: -(item[1] - 1) * len(item[0]))[:200]:
        if count > 1 and not any(piece in other and counts[other] == count for other in found):
            found.append(piece)
    return found
