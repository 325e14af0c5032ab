"""Everything that the commands and the server say, in Turkish and English."""

import locale
import os
import string
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path


def _load() -> Mapping[str, Mapping[str, Mapping[str, str]]]:
    sections: dict[str, dict[str, Mapping[str, str]]] = {}
    for file in sorted(Path(__file__).with_name("wording").glob("*.toml")):
        for section, entries in tomllib.loads(file.read_text("utf-8")).items():
            sections.setdefault(section, {}).update(entries)
    return sections


MESSAGES = _load()


class _Plurals(string.Formatter):
    """`{count:row|rows}` is the word that agrees with `count`. Turkish needs no such choice."""

    def format_field(self, value: str, format_spec: str) -> str:
        one, bar, many = format_spec.partition("|")
        return (one if value == "1" else many) if bar else value


@dataclass(frozen=True)
class Message:
    """A sentence whose language is chosen later, by whoever shows it."""

    key: str
    values: Mapping[str, object] = field(default_factory=dict)

    def text(self, language: str) -> str:
        section, name = self.key.split(".")
        values = {
            key: value.text(language) if isinstance(value, Message) else _printable(str(value))
            for key, value in self.values.items()
        }
        return _Plurals().format(MESSAGES[section][name][language], **values)


def message(key: str, /, **values: object) -> Message:
    return Message(key, values)


def listing(items: list[str], most: int = 8) -> str:
    return ", ".join(items[:most]) + (", …" if len(items) > most else "")


def locale_language() -> str:
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    # Windows calls it "Turkish_Türkiye".
    return "tr" if name.lower().startswith(("tr", "turkish")) else "en"


def _printable(text: str) -> str:
    """Users' text must not act on a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
