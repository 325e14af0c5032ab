"""A mapping: the user's own word on what a file's sheets, columns and values mean."""

import json
import tomllib
from collections.abc import Mapping as Table
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, ClassVar

from screening_rules.catalogue import BUILDING_TYPES
from tarama.core.errors import TaramaError
from tarama.core.shipped import data_folder
from tarama.core.turkish import fold
from tarama.readers.meaning.aliases import TARGETS
from tarama.readers.text import read_utf8

SKIP = "skip"


@dataclass(frozen=True)
class Mapping:
    __pydantic_config__: ClassVar = {"extra": "forbid"}

    crs: str | None = None
    swap_coordinates: bool = False
    sheets: dict[str, str] = field(default_factory=dict)
    """A type of building, or "skip"."""
    columns: dict[str, list[str]] = field(default_factory=dict)
    """The survey columns that a heading gives. With none, it is kept as the user's own."""
    values: dict[str, dict[str, str]] = field(default_factory=dict)
    """By heading, the answer that a text stands for. An empty answer is unknown."""

    def __post_init__(self) -> None:
        for heading, targets in self.columns.items():
            if strangers := [target for target in targets if target not in TARGETS]:
                raise TaramaError("mapping_target", heading=heading, target=strangers[0])
        for sheet, meaning in self.sheets.items():
            if meaning not in (*BUILDING_TYPES, SKIP):
                raise TaramaError("mapping_sheet", sheet=sheet, meaning=meaning)

    def keeping(self, heading: str) -> "Mapping":
        """With this column kept as the user's own."""
        others = {given: to for given, to in self.columns.items() if not entry_for({heading: True}, given)}
        return replace(self, columns=others | {heading: []})

    def to_toml(self) -> str:
        def text(value: object) -> str:
            return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")

        def section(name: str, entries: Table[str, object]) -> str:
            lines = "".join(f"{text(given)} = {text(meaning)}\n" for given, meaning in entries.items())
            return f"[{name}]\n{lines}" if entries else ""

        columns = {heading: to if len(to) > 1 else "".join(to) for heading, to in self.columns.items()}
        parts = [
            f"crs = {text(self.crs)}\n" if self.crs else "",
            "swap_coordinates = true\n" if self.swap_coordinates else "",
            section("sheets", self.sheets),
            section("columns", columns),
            *(section(f"values.{text(heading)}", values) for heading, values in self.values.items()),
        ]
        return "\n".join(filter(None, parts))


def entry_for(entries: Table[str, Any], name: str) -> Any:
    """Whatever its case and Turkish letters. None if there is none."""
    if name in entries:
        return entries[name]
    wanted = fold(name.replace("_", " "))
    return next((entry for given, entry in entries.items() if fold(given.replace("_", " ")) == wanted), None)


def read_mapping(path: Path) -> Mapping:
    """A bare name that is no file here is one of the mappings that ship with Tarama."""
    shipped = data_folder() / "mappings" / f"{path.name.removesuffix('.toml')}.toml"
    if not path.exists() and len(path.parts) == 1 and shipped.exists():
        path = shipped
    return parse_mapping(read_utf8(path, []).decode(), path.name)


def parse_mapping(text: str, file: str) -> Mapping:
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise TaramaError("mapping_not_toml", file=file, cause=error) from error

    def expect(name: str, value: Any, *kinds: type) -> Any:
        if type(value) not in kinds or (type(value) is int and value.bit_length() > 64):
            raise TaramaError("mapping_entry", file=file, entry=name)
        return value

    def texts(name: str, table: object) -> dict[str, str]:
        entries = expect(name, table, dict).items()
        return {given: str(expect(f"{name}.{given}", to, str, int, float)) for given, to in entries}

    def targets(heading: str, given: object) -> list[str]:
        listed = given if isinstance(given, list) else [given]
        return [str(to) for to in listed if expect(f"columns.{heading}", to, str)]

    mapping = Mapping(
        str(expect("crs", document.pop("crs", ""), str, int)) or None,
        expect("swap_coordinates", document.pop("swap_coordinates", False), bool),
        texts("sheets", document.pop("sheets", {})),
        {h: targets(h, to) for h, to in expect("columns", document.pop("columns", {}), dict).items()},
        {h: texts(f"values.{h}", to) for h, to in expect("values", document.pop("values", {}), dict).items()},
    )
    if document:
        raise TaramaError("mapping_entry", file=file, entry=next(iter(document)))
    return mapping
