"""Compare text as Turkish speakers type it."""

import unicodedata

MONTHS = (
    *("ocak", "subat", "mart", "nisan", "mayis", "haziran"),
    *("temmuz", "agustos", "eylul", "ekim", "kasim", "aralik"),
)
"""Folded."""


def fold(text: str) -> str:
    """İSTANBUL, Istanbul and ıstanbul are one word: no case, no accents, single spaces."""
    if text.isascii():
        return " ".join(text.lower().split())
    letters = unicodedata.normalize("NFKD", text.replace("ı", "i"))
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).lower().split())


def fold_name(name: str) -> str:
    """A column or field name, in which spaces and hyphens stand for underscores."""
    return fold(name.replace("-", " ").replace("_", " ")).replace(" ", "_")
