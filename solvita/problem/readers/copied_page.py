"""Takes the menus off text that was copied from a judge's page, and knows the limits that such pages leave unsaid."""

import re
from typing import NamedTuple


class UsualLimits(NamedTuple):
    time_ms: int | None = None
    memory_mb: int | None = None


class _Copy(NamedTuple):
    sign: str
    """Shows which judge the text is from."""
    title: str | None = None
    """Finds the line with the problem's title, which may stand below menus and limits."""
    footer: str | None = None
    limits: UsualLimits = UsualLimits()


USACO_LIMITS = UsualLimits(2000, 256)
LIBRARY_CHECKER_LIMITS = UsualLimits(memory_mb=1024)
_COPIES = (
    _Copy(
        r"^\W{0,4}INPUT FORMAT \((?:file|input arrives)|^USACO \d{4} .{0,40}Contest",
        title=r"^Problem \d\. .+",
        footer=r"^(?:Contest has ended|Language:)",
        limits=USACO_LIMITS,
    ),
    # CodeChef
    _Copy(r"^Source Limit ?\d", footer=r"^(?:Source Limit ?\d|Contributors$)"),
    # Luogu
    _Copy(r"^(?:题目描述|题目背景)$", title=r"^(?:[PBUT]|CF|SP|UVA|AT_)\w{1,20} \S.*"),
    # QOJ
    _Copy(
        r"^Time Limit:.{0,30}\s{1,9}Memory Limit:", title=r"^# ?\d{1,6}\. .+", footer=r"^(?:About Issues|Discussions)$"
    ),
    # DMOJ
    _Copy(r"^Points: ?\d", footer=r"^ ?Comments$"),
    _Copy(
        r"^Library Checker$|^Time Limit: \d{1,2} sec\n[\s\S]{0,300}^Problem Statement$",
        title=r"^.+(?=\n{1,2}Time Limit: )",
        footer=r"^(?:Submit|Source)$",
        limits=LIBRARY_CHECKER_LIMITS,
    ),
)
_TOP = 1500


def tidy_copy(text: str) -> tuple[str, UsualLimits]:
    """The text with its title first and no footer, and the limits that hold unless it states others."""
    copy = next((each for each in _COPIES if re.search(each.sign, text, re.M)), None)
    if not copy:
        return text, UsualLimits()
    if copy.title and (title := re.search(copy.title, text[:_TOP], re.M)):
        limits = re.findall(
            r"(?im)^.{0,20}(?:time limit|memory limit|时间限制|内存限制).*\n(?:\d.*\n)?", text[: title.start()]
        )
        text = f"# {title[0].lstrip('# ')}\n{''.join(limits)}{text[title.end() :]}"
    if copy.footer:
        # A menu at the top may hold the same words.
        samples = max(text.lower().rfind(word) for word in ("sample", "example", "样例"))
        if footer := re.compile(copy.footer, re.M).search(text, max(samples, 0)):
            text = text[: footer.start()]
    return text, copy.limits
