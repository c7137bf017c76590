"""Turns the LaTeX of a package's statement into Markdown. Math is left as it is written."""

import re
import unicodedata
from itertools import count

from solvita.problem.markup import PICTURE, Placeholders, code_span, fenced, table

_VERBATIM = re.compile(
    r"\\begin\{(?P<block>verbatim|Verbatim|lstlisting|alltt)\}(?:\[.*?\])?(?P<lines>(?s:.*?))\\end\{(?P=block)\}"
    r"|\\verb\*?(?P<mark>[^\w\s])(?P<code>.*?)(?P=mark)|(?P<escape>\\[\\%$])|%.*(?:\n[ \t]*(?=\S))?"
)
_MATH = re.compile(
    r"\\[\\$]|\$\$(?P<a>.+?)\$\$|\\\[(?P<b>.+?)\\\]|\$(?P<c>(?:\\.|[^$\\])+)\$|\\\((?P<d>.+?)\\\)"
    r"|(?P<e>\\begin\{(?P<name>(?:align|equation|eqnarray|gather|multline|displaymath)\*?)\}.*?\\end\{(?P=name)\})",
    re.S,
)
_TOKEN = re.compile(r"\\[A-Za-z]+\*?|\\.|[{}]|[^\\{}]+|\\", re.S)
# What a command becomes; each {n} is an argument, and {n:.0} one that is dropped.
_COMMANDS = {
    **dict.fromkeys(("section", "subsection", "subsubsection"), "\n\n## {0}\n\n"),
    **dict.fromkeys(("emph", "textit", "textsl"), "*{0}*"),
    **dict.fromkeys(("textbf", "paragraph"), "**{0}**"),
    **dict.fromkeys(("problemname", "label", "vspace", "hspace", "color", "cline"), "{0:.0}"),
    **dict.fromkeys(("ldots", "dots", "textellipsis"), "…"),
    **dict.fromkeys(("par", "medskip", "bigskip", "smallskip", "newpage"), "\n\n"),
    **dict.fromkeys(("\\", "newline"), "\n"),
    **dict.fromkeys((" ", ",", ";", ":", "\n", "quad", "qquad", "enspace", "enskip", "thinspace", "space"), " "),
    **dict.fromkeys(("noindent", "centering", "hline", "nextsample", "remainingsamples", "-", "/", "@", "!"), ""),
    **dict.fromkeys(("toprule", "midrule", "bottomrule", "hfill", "protect", "tiny", "scriptsize", "footnotesize"), ""),
    **dict.fromkeys(("small", "normalsize", "large", "Large", "LARGE", "huge", "Huge"), ""),
    **dict.fromkeys(("textrm", "textsc", "textsf", "text", "mbox", "underline", "url"), "{0}"),
    "illustration": "{2:.0}",  # Decoration, by the format's definition.
    "includegraphics": f"\n\n{PICTURE}{{0:.0}}\n\n",
    "caption": "\n\nCaption: {0}\n\n",
    "footnote": " ({0})",
    "sout": "~~{0}~~",
    "href": "{1}",
    "textcolor": "{1}",
    "multicolumn": "{2}",
    "ref": "(see the caption){0:.0}",
    "displaysample": "{0:.0}",
    "textless": "<",
    "textgreater": ">",
    "textasciitilde": "~",
    "textasciicircum": "^",
    "ss": "ß",
    "o": "ø",
    "aa": "å",
    "ae": "æ",
}
_ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303", "v": "\u030c", "c": "\u0327"}
_SWITCHES = {"tt": "texttt", "ttfamily": "texttt", "bf": "textbf", "bfseries": "textbf", "it": "emph", "em": "emph"}
_ENVIRONMENT_ARGUMENTS = {"wrapfigure": 2, "minipage": 1, "tabular": 1}


def latex_title(source: str) -> str | None:
    found = re.search(r"^[^%\n]*\\problemname\{(.*)\}", source, re.M)
    return latex_to_markdown(found[1]) if found else None


def latex_to_markdown(source: str) -> str:
    placeholders = Placeholders()

    def verbatim(found: re.Match[str]) -> str:
        if found["block"]:
            return f"\n\n{placeholders.keep(fenced(found['lines']))}\n\n"
        return placeholders.keep(code_span(found["code"])) if found["mark"] else found["escape"] or ""

    def math(found: re.Match[str]) -> str:
        written = "".join(filter(None, found.group(*"abcde")))
        formula = " ".join(placeholders.restore(written).split())
        if not formula:
            return found[0]
        formula = re.sub("`([^`]*)`", r"\\texttt{\1}", formula)
        if found["c"] or found["d"]:
            return placeholders.keep(f"${formula}$")
        return "\n\n" + placeholders.keep(f"$${formula}$$") + "\n\n"

    text = _MATH.sub(math, _VERBATIM.sub(verbatim, source.replace("\0", "")))
    text = re.sub(r"\\ifplastex\b(.*?)(?:\\else\b.*?)?\\fi\b", r"\1", text, flags=re.S)
    text = re.sub(r"\{\\(\w+)\b *", lambda m: f"\\{_SWITCHES[m[1]]}{{" if m[1] in _SWITCHES else m[0], text)
    text = "\n\n".join(" ".join(paragraph.split()) for paragraph in re.split(r"\n\s*\n", text))
    return unicodedata.normalize("NFC", placeholders.finish(_LatexReader(text, placeholders).read()))


class _LatexReader:
    def __init__(self, text: str, placeholders: Placeholders) -> None:
        self._tokens: list[str] = _TOKEN.findall(text)[::-1]
        self._placeholders = placeholders
        self._in_code = False

    def read(self, until: str = "") -> str:
        parts = []
        while self._tokens and (token := self._tokens.pop()) != until:
            if token == "{":
                parts.append(self.read("}"))
            elif token.startswith("\\"):
                parts.append(self._command(token[1:].rstrip("*")))
            elif token != "}":
                parts.append(token if self._in_code else _punctuated(token))
        return "".join(parts)

    def _option(self) -> str:
        if self._tokens and (found := re.match(r" ?\[([^\]]*)\]?", self._tokens[-1])):
            self._tokens[-1] = self._tokens[-1][found.end() :]
            while "]" not in found[0] and self._tokens and "]" not in self._tokens[-1]:
                self._tokens.pop()
            if "]" not in found[0] and self._tokens:
                self._tokens[-1] = self._tokens[-1].partition("]")[2]
            return found[1]
        return ""

    def _argument(self) -> str:
        self._option()
        while self._tokens and self._tokens[-1] in ("", " "):
            self._tokens.pop()
        if not self._tokens or self._tokens[-1] != "{":
            return ""
        self._tokens.pop()
        return self.read("}").strip(" ")

    def _command(self, name: str) -> str:
        if name in _COMMANDS:
            wanted = max(map(int, re.findall(r"\{(\d)", _COMMANDS[name])), default=-1) + 1
            return _COMMANDS[name].format(*(self._argument() for _ in range(wanted)))
        if name in ("texttt", "t"):
            outer, self._in_code = self._in_code, True
            code, self._in_code = self._placeholders.restore(self._argument()), outer
            return self._placeholders.keep(code_span(code.replace("\\$", "$")))
        if name == "begin":
            return self._environment(self._argument())
        if name == "item":
            label = self._option()
            return "\1" + (f"**{label}** " if label else "")
        if name in _ACCENTS:
            if self._tokens and self._tokens[-1][:1].isalpha():
                letters = self._tokens.pop()
                return letters[0] + _ACCENTS[name] + _punctuated(letters[1:])
            letter = self._argument()
            return letter + _ACCENTS[name] if letter else name
        if name == "textbackslash":
            return "\\"
        # An unknown command stays, with its argument: a reader can often make sense of it.
        if name.isalpha() and self._tokens and self._tokens[-1] == "{":
            return f"\\{name}{{{self._argument()}}}"
        return f"\\{name}" if name.isalpha() or name == "$" else self._placeholders.keep(name)

    def _environment(self, name: str) -> str:
        self._option()
        for _ in range(_ENVIRONMENT_ARGUMENTS.get(name, 0)):
            self._argument()
        body = self.read("\\end")
        self._argument()
        if name == "tabular":
            body = self._placeholders.keep(table([row.split("&") for row in body.split("\n") if row.strip()]))
        elif "\1" in body:
            marks = (f"{number}." if name == "enumerate" else "-" for number in count(1))
            body = "\n".join(f"{next(marks)} {item.strip()}" for item in body.split("\1")[1:])
        heading = f"## {name}\n\n" if name in ("Input", "Output", "Interaction") else ""
        return f"\n\n{heading}{body}\n\n"


def _punctuated(text: str) -> str:
    for written, meant in (("``", '"'), ("''", '"'), ("`", "'"), ("---", "—"), ("--", "–"), ("~", " ")):
        text = text.replace(written, meant)
    return text
