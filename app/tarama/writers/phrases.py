"""A document's words and numbers, in its language."""

import datetime as dt
from dataclasses import dataclass

from tarama.core.messages import MESSAGES, message

NOTHING = "–"


@dataclass(frozen=True)
class Phrases:
    section: str
    """Of the messages in core/wording."""
    language: str

    def __call__(self, name: str, /, **values: object) -> str:
        """Whole numbers among the values are taken for counts. Pass a year as text."""
        shown = {key: self.number(value) if type(value) is int else value for key, value in values.items()}
        return message(f"{self.section}.{name}", **shown).text(self.language)

    def labels(self) -> dict[str, str]:
        """Every message of the section that takes no values."""
        texts = ((name, entry[self.language]) for name, entry in MESSAGES[self.section].items())
        return {name: text for name, text in texts if "{" not in text}

    def number(self, value: float | None, decimals: int = 0, *, signed: bool = False) -> str:
        if value is None:
            return NOTHING
        sign = "+" if signed and round(value, decimals) else ""
        digits = f"{value:{sign}z,.{decimals}f}".replace("-", "−")
        return digits.translate(str.maketrans(".,", ",.")) if self.language == "tr" else digits

    def exact(self, value: float) -> str:
        """With as many decimals as it has, up to six."""
        return self.number(value, len(f"{value:.6f}".rstrip("0").partition(".")[2]))

    def percent(self, share: float | None) -> str:
        if share is None:
            return NOTHING
        # A few buildings are not none, and nearly all are not all.
        decimals = 1 if 0 < share < 0.01 or 0.99 < share < 1 else 0
        digits = self.number(100 * share, decimals)
        return f"%{digits}" if self.language == "tr" else f"{digits}%"

    def span(self, low: float | None, high: float | None, decimals: int = 0, *, signed: bool = False) -> str:
        start, end = (self.number(value, decimals, signed=signed) for value in (low, high))
        return start if start == end else f"{start} … {end}"

    def day(self, day: dt.date) -> str:
        return f"{day:%d.%m.%Y}" if self.language == "tr" else day.isoformat()

    def series(self, items: list[str]) -> str:
        """Such as "a, b and c"."""
        last = " ve " if self.language == "tr" else " and "
        return last.join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
