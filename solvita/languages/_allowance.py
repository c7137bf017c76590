"""The extra time that slower languages get."""

from solvita.core.errors import BadInput
from solvita.core.record import Record
from solvita.core.settings.judge import JudgeSettings
from solvita.languages._registry import LANGUAGES


class TimeAllowance(Record):
    language: str
    factor: float
    time_limit_ms: int
    """The problem's limit times the factor."""

    def __str__(self) -> str:
        title = LANGUAGES[self.language].title
        return f"{title} gets {self.factor:g} times the time limit: {self.time_limit_ms} ms (judge.time_factors)."


def time_allowance(limit_ms: int, language: str, settings: JudgeSettings) -> TimeAllowance | None:
    """None if the language gets the limit as it is."""
    if unknown := sorted(settings.time_factors.keys() - LANGUAGES.keys()):
        raise BadInput(f"Setting judge.time_factors: there is no language {unknown[0]!r}. Use {', '.join(LANGUAGES)}.")
    factor = settings.time_factors.get(language, LANGUAGES[language].time_factor)
    if factor == 1:
        return None
    return TimeAllowance(language=language, factor=factor, time_limit_ms=round(limit_ms * factor))


def allowed_ms(limit_ms: int, language: str, settings: JudgeSettings) -> int:
    allowance = time_allowance(limit_ms, language, settings)
    return allowance.time_limit_ms if allowance else limit_ms
