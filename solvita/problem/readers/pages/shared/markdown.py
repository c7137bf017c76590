"""Turns part of a page into Markdown, or into the exact text of a sample."""

import re
import textwrap

from bs4 import Tag
from bs4.element import PageElement, PreformattedString

from solvita.core.text import plain_spaces
from solvita.problem.markup import PICTURE, Placeholders, code_span, fenced, table

_SKIPPED = {"script", "style", "template", "noscript", "button", "select", "textarea", "title", "head", "iframe"}
_BLOCKS = {"p", "div", "section", "article", "center", "blockquote", "figure", "figcaption", "hr", "dt", "dd", "tr"}
# Codeforces sets type with classes.
_CLASSES = {
    "section-title": "h2",
    "tex-font-style-tt": "code",
    "tex-font-style-bf": "b",
    "tex-font-style-it": "i",
    "tex-font-style-sl": "i",
    "tex-font-style-striked": "s",
}
_MARKS = {"b": "**", "strong": "**", "i": "*", "em": "*", "s": "~~", "del": "~~", "strike": "~~"}
_SCRIPTS = {"sup": "^{%s}", "sub": "_{%s}"}


def text_of(tag: Tag | None) -> str:
    return " ".join(tag.get_text(" ").split()) if tag else ""


def remove(tag: Tag, selector: str) -> None:
    for found in tag.select(selector):
        found.extract()


def exact_text(tag: Tag) -> str:
    """Lines may be plain text, or end in `<br>`, or each be an element, perhaps nested. Blank lines are kept."""
    # As in a browser, a line end that directly follows <pre> does not count.
    text = plain_spaces(_lines(tag)).removeprefix("\n" if _starts_with_text(tag) else "")
    return re.sub(r"(?<=\n)[ \t]+\Z", "", text)


def _starts_with_text(tag: Tag) -> bool:
    return bool(tag.contents) and not isinstance(tag.contents[0], Tag) and not tag.find(["div", "li"])


def _lines(node: PageElement) -> str:
    if not isinstance(node, Tag):
        if isinstance(node, PreformattedString):
            return ""
        after_break = isinstance(node.previous_sibling, Tag) and node.previous_sibling.name == "br"
        return str(node).removeprefix("\n" if after_break else "")
    if node.name == "br":
        return "\n"
    by_line = node.find(["div", "li"], recursive=False)
    text = "".join(_lines(child) for child in node.children if not by_line or str(child).strip())
    if node.name in ("div", "li"):
        return text if text.endswith("\n") else text + "\n"
    return _SCRIPTS.get(node.name, "%s") % text


def to_markdown(tag: Tag, math_mark: str = "$") -> str:
    """`math_mark` is what the site puts round TeX in plain text."""
    placeholders = Placeholders()
    return placeholders.finish(_MarkdownWriter(placeholders, math_mark).write(tag))


class _MarkdownWriter:
    def __init__(self, placeholders: Placeholders, math_mark: str) -> None:
        self._placeholders = placeholders
        self._math_mark = math_mark

    def write(self, node: PageElement) -> str:
        if not isinstance(node, Tag):
            return "" if isinstance(node, PreformattedString) else self._text(str(node))
        name = next((_CLASSES[kind] for kind in node.get_attribute_list("class") if kind in _CLASSES), node.name)
        if name in _SKIPPED or node.has_attr("hidden") or re.search(r"display:\s*none", str(node.get("style"))):
            return ""
        if (whole := self._whole(name, node)) is not None:
            return whole
        inner = "".join(map(self.write, node.children))
        if re.fullmatch("h[1-6]", name):
            return f"\n\n## {' '.join(inner.split())}\n\n"
        if name in _MARKS and inner.strip() and "\n" not in inner:
            return inner.replace(inner.strip(), _MARKS[name] + inner.strip() + _MARKS[name], 1)
        return f"\n\n{inner}\n\n" if name in _BLOCKS else _SCRIPTS.get(name, "%s") % inner

    def _whole(self, name: str, tag: Tag) -> str | None:
        """The elements whose content is not ordinary running text."""
        match name:
            case "br":
                return "\n"
            case "img" | "svg" | "canvas":
                return f" {PICTURE} "
            case "var":
                tex = " ".join(_lines(tag).split())
                return f"\n\n$${tex}$$\n\n" if tag.get("mode") else f"${tex}$"
            case "code" | "tt" | "kbd" | "samp" if not tag.find(["var", "br"]) and "$$$" not in tag.get_text():
                return self._placeholders.keep(code_span(re.sub(r"\s*\n\s*", " ", _lines(tag).strip())))
            case "pre":
                return self._block(fenced(self._dollars(exact_text(tag))))
            case "ul" | "ol":
                return self._block(self._list(tag))
            case "table":
                return self._table(tag)
        return None

    def _block(self, text: str) -> str:
        return f"\n\n{self._placeholders.keep(text)}\n\n"

    def _dollars(self, text: str) -> str:
        return text.replace(self._math_mark, "$")

    def _text(self, text: str) -> str:
        text = re.sub(r"\s+", " ", text)
        if self._math_mark != "$":
            return self._dollars(re.sub(r"(?<![$\\])\$(?!\$)", r"\\$", text))
        return re.sub(r"(?<!\\)\\[()]", "$", re.sub(r"(?<!\\)\\[][]", "$$", text))

    def _list(self, tag: Tag) -> str:
        items = [text for child in tag.children if (text := self._placeholders.finish(self.write(child)))]
        marks = [f"{number}. " if tag.name == "ol" else "- " for number in range(1, len(items) + 1)]
        pairs = zip(marks, items, strict=True)
        return "\n".join(mark + textwrap.indent(item, " " * len(mark)).lstrip() for mark, item in pairs)

    def _table(self, tag: Tag) -> str:
        rows = [row for row in tag.find_all("tr") if row.find_parent("table") is tag]
        cells = [[self.write(cell) for cell in row.find_all(["td", "th"], recursive=False)] for row in rows]
        if not tag.find(["pre", "table", "h1", "h2", "h3"]):
            return self._block(table([[self._placeholders.finish(cell) for cell in row] for row in cells]))
        # A table for layout. With two rows, it is most often samples side by side under their labels.
        order = zip(*cells, strict=True) if len(cells) == 2 and len(cells[0]) == len(cells[1]) else cells
        return "".join(f"\n\n{cell}\n\n" for line in order for cell in line)
