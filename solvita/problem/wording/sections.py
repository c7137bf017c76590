"""Splits a statement into its story, input, output and other sections, by their headings."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from solvita.problem.wording.sentences import sentences

SectionKind = Literal["story", "input", "output", "constraints", "interaction", "scoring", "samples", "note"]

_FORMAT = r"(?: (?:format|specifications?|description|data|section|details))?"
_HEADINGS: dict[SectionKind, str] = {
    "story": r"(?:problem )?(?:statement|description)|problem|task|legend|background|условие|問題文"
    r"|[题問问]目?(?:描述|背景|大意)|问题描述|문제",
    "input": rf"(?:the )?input{_FORMAT}|входные данные|формат (?:ввода|входных данных|входного файла)|ввод"
    r"|入力(?:形式)?|[输輸]入(?:格式|描述|说明)?|입력",
    "output": rf"(?:the )?output{_FORMAT}|input (?:and|/|&) output|выходные данные|вывод|出力(?:形式)?|入出力"
    r"|формат (?:вывода|выходных данных|выходного файла)|[输輸]出(?:格式|描述|说明)?|输入输出格式|출력",
    "constraints": r"constraints?|limits|ограничения|制約|数据(?:范围|规模)(?:[与和及]\w{2,4})?|限制与约定|제한",
    "interaction": r"interaction(?: protocol| format)?|(?:протокол )?взаимодействи[ея]|交互(?:格式|方式|协议|过程)",
    "scoring": r"scoring|subtasks?|grading|система оценки|配点|部分点|子任务|评分(?:方式|标准)",
    "samples": r"(?:samples?|examples?)(?: (?:input|output|tests?|cases?|dialogue))?(?: ?#?\d{1,3})?|примеры?"
    r"|[入出]力例 ?\d{0,3}|(?:输入输出)?样例(?:输入|输出)? ?#?\d{0,3}",
    "note": r"notes?(?: on sample \d{1,3})?|hints?|(?:sample )?explanations?(?: (?:for|of) .{1,30})?|примечани[ея]"
    r"|пояснение|注意|说明(?:/提示)?|提示|样例 ?#?\d{0,3} ?(?:解释|说明) ?#?\d{0,3}|힌트|노트",
}
_HEADING = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _HEADINGS.items()))
_DECORATION = "#*_-=:：【】[] \t"
# As in "INPUT FORMAT (file milk.in):".
_ASIDE = re.compile(r" ?\([^()]*\)$")
# As in "Output: the sum", where the section starts on its heading's line.
_RUN_IN = re.compile(
    r"\**((?:Input|Output|INPUT|OUTPUT)(?: [Ff]ormat| FORMAT)?|[输輸][入出](?:格式)?)\**[:：]\** *(\S.*)"
)
_LONGEST_HEADING = 100


class StatementSection(NamedTuple):
    kind: SectionKind
    heading: str
    """Its line as it was written; empty for the text before the first heading."""
    text: str

    @property
    def sentences(self) -> tuple[str, ...]:
        return sentences(self.text)


@lru_cache(maxsize=64)
def sections(statement: str) -> tuple[StatementSection, ...]:
    """In order. A heading that is not known, and whatever is inside a code fence, stays in the section above it."""
    parts: list[tuple[SectionKind, str, list[str]]] = [("story", "", [])]
    in_fence = False
    for line in statement.split("\n"):
        if line.lstrip().startswith("```") and line.count("```") == 1:
            in_fence = not in_fence
        if not in_fence and (kind := heading_kind(line)):
            parts.append((kind, line.strip(), []))
        elif not in_fence and (run_in := _RUN_IN.fullmatch(line.strip())) and (kind := heading_kind(run_in[1])):
            parts.append((kind, run_in[1], [run_in[2]]))
        else:
            parts[-1][2].append(line)
    found = (StatementSection(kind, heading, "\n".join(lines).strip("\n")) for kind, heading, lines in parts)
    return tuple(section for section in found if section.heading or section.text.strip())


def section_text(statement: str, *kinds: SectionKind) -> str:
    """The text of all the sections of these kinds, without their headings. Empty if there is none."""
    return "\n\n".join(section.text for section in sections(statement) if section.kind in kinds)


def heading_kind(line: str) -> SectionKind | None:
    """What the line is the heading of, if it is one."""
    # A lone word in lower case is more likely the end of a wrapped sentence.
    if len(line) > _LONGEST_HEADING or line.lstrip()[:1].islower():
        return None
    words = _ASIDE.sub("", " ".join(line.lower().split()).strip(_DECORATION)).strip(_DECORATION)
    found = _HEADING.fullmatch(words)
    return next(kind for kind in _HEADINGS if found[kind]) if found else None
