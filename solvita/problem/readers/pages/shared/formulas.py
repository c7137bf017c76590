"""Replaces math that a browser has rendered, or a judge has marked up, with `<var>` elements that hold its TeX."""

import re

from bs4 import BeautifulSoup, Tag

_SOURCES = 'script[type^="math/tex"], template[data-was-script^="math/tex"]'
_RENDERED = ".MathJax_Preview, .MathJax_Display, .MathJax_SVG_Display, .MathJax_SVG, .MathJax_CHTML, .MathJax"
_SHAPES = {
    "msup": "{{{0}}}^{{{1}}}",
    "msub": "{0}_{{{1}}}",
    "msubsup": "{0}_{{{1}}}^{{{2}}}",
    "munder": "{0}_{{{1}}}",
    "mover": "{0}^{{{1}}}",
    "munderover": "{0}_{{{1}}}^{{{2}}}",
    "mfrac": "\\frac{{{0}}}{{{1}}}",
    "mroot": "\\sqrt[{1}]{{{0}}}",
}
_AROUND = {"msqrt": "\\sqrt{%s}", "sup": "^{%s}", "sub": "_{%s}", "mtr": "%s \\\\ ", "mtd": "%s & "}


def restore_formulas(page: BeautifulSoup) -> None:
    if sources := page.select(_SOURCES):
        # MathJax 2 leaves the source beside a preview and a rendering.
        for rendered in page.select(_RENDERED):
            rendered.extract()
        for source in sources:
            _make_var(source, _tex(source), "mode=display" in f"{source.get('type')} {source.get('data-was-script')}")
    for tag in page.select(".katex, mjx-container, math, .MathJax, .tex-span, span.math-inline, .math-display"):
        if tag.find_parent("html") is None or tag.find("img") or tag.find(class_="katex"):
            continue
        written = tag.select_one("[data-latex]")
        source = tag.select_one('annotation[encoding="application/x-tex"]') or tag.select_one("math") or tag
        tex = str(written["data-latex"]) if written else _tex(source)
        if "tex-span" in tag.get_attribute_list("class"):
            tex = re.sub(r"[%#&$]", r"\\\g<0>", tex)
        _make_var(tag, tex or "\\text{[lost formula]}", "math-display" in tag.get_attribute_list("class"))


def _make_var(tag: Tag, tex: str, display: bool) -> None:
    tag.name, tag.string = "var", " ".join(tex.split())
    tag.attrs = {"mode": "display"} if display else {}


def _tex(tag: Tag) -> str:
    """The text of a tag, with MathML's and HTML's raised, lowered and stacked parts written as TeX."""
    parts = [_tex(child) if isinstance(child, Tag) else str(child) for child in tag.children]
    shape, operands = _SHAPES.get(tag.name), [part for part in parts if part.strip()]
    if shape and len(operands) == len(re.findall(r"\d", shape)):
        return re.sub(r"^\{(\w+)\}\^", r"\1^", shape.format(*operands))
    return _AROUND.get(tag.name, "%s") % "".join(parts)
