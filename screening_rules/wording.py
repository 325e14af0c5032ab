"""The method's sentences in Turkish and English."""

import tomllib
from importlib.resources import files
from typing import Any

LANGUAGES = ("tr", "en")
WORDING: dict[str, dict[str, dict[str, Any]]] = tomllib.loads(
    files("screening_rules").joinpath("wording.toml").read_text("utf-8")
)


def say(key: str, language: str, /, **values: object) -> str:
    if language not in LANGUAGES:
        raise ValueError(f"language must be 'tr' or 'en', not {language!r}")
    section, name = key.split(".")
    text: str = WORDING[section][name][language]
    return text.format(**values)
