"""Why a check refuses its input, and what it warns of, in Turkish and English."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib.resources import files

WORDING: dict[str, dict[str, dict[str, str]]] = tomllib.loads(
    files("screening_rules.second_stage").joinpath("wording.toml").read_text("utf-8")
)


@dataclass(frozen=True)
class Remark:
    section: str
    code: str
    values: Mapping[str, object] = field(default_factory=dict)

    def text(self, language: str = "en") -> str:
        shown = {name: _shown(value, language) for name, value in self.values.items()}
        return WORDING[self.section][self.code][language].format(**shown)


class OutOfRangeError(ValueError):
    """The input lies outside what the method covers. `name` is the one input at fault, if there is one."""

    def __init__(self, code: str, name: str | None = None, /, **values: object) -> None:
        self.code, self.name, self.reason = code, name, Remark("refusal", code, values)
        super().__init__(f"{name}: {self.reason.text()}" if name else self.reason.text())


def warning(code: str, /, **values: object) -> Remark:
    return Remark("warning", code, values)


def _shown(value: object, language: str) -> str:
    if isinstance(value, float):
        digits = f"{value:.0f}" if 1000 <= abs(value) < 1e12 else f"{value:.4g}"
        return digits.replace(".", ",") if language == "tr" else digits
    if isinstance(value, list):
        return ", ".join(_shown(item, language) for item in value[:8]) + (", …" if len(value) > 8 else "")
    return "".join(c if c.isprintable() else " " for c in str(value))
