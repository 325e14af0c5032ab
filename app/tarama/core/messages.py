"""Everything that the commands and the server say, in Turkish and English."""

import locale
import os
import re
import string
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

Section = Mapping[str, Mapping[str, str]]


class _Sections(Mapping[str, Section]):
    """Each is parsed when it is first used: all of them would add a sixth to the time of `tarama --help`."""

    def __init__(self, folder: Path) -> None:
        self._sources: dict[str, list[str]] = {}
        self._parsed: dict[str, Section] = {}
        for file in sorted(folder.glob("*.toml")):
            parts = re.split(r"^(?=\[(\w+)[].])", file.read_text("utf-8"), flags=re.MULTILINE)
            for section, source in zip(parts[1::2], parts[2::2], strict=True):
                self._sources.setdefault(section, []).append(source)

    def __getitem__(self, section: str) -> Section:
        if section not in self._parsed:
            tables = [tomllib.loads(source)[section] for source in self._sources[section]]
            self._parsed[section] = {name: texts for table in tables for name, texts in table.items()}
        return self._parsed[section]

    def __iter__(self) -> Iterator[str]:
        return iter(self._sources)

    def __len__(self) -> int:
        return len(self._sources)


MESSAGES = _Sections(Path(__file__).with_name("wording"))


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
