"""Set a document from a Typst template in templates/pdf. Its content goes in as data, never as markup."""

import datetime as dt
import json
import re
import shutil
import tempfile
import unicodedata
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Literal

import typst

from screening_rules.wording import say
from tarama.core.errors import TaramaError
from tarama.core.messages import message
from tarama.core.shipped import web_folder
from tarama.writers.phrases import Phrases

Format = Literal["pdf", "png", "svg"]
_TEMPLATES = Path(__file__).with_name("templates") / "pdf"
# Controls, and the marks that would turn the rest of a line right to left.
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_LONG_WORD = re.compile(r"[^\s-]{25,}")


def typeset(
    template: str,
    content: Mapping[str, object],
    pictures: Mapping[str, bytes] | None = None,
    file_format: Format = "pdf",
    *,
    is_tagged: bool = True,
) -> bytes:
    """`content` needs `language`. The template reads it as `data`, and each picture by its name."""
    fonts = _fonts()
    try:
        with tempfile.TemporaryDirectory(prefix="tarama-") as scratch:
            root = Path(scratch)
            for source in _TEMPLATES.iterdir():
                shutil.copyfile(source, root / source.name)
            (root / "data.json").write_text(json.dumps(_printable(content), allow_nan=False))
            for name, picture in (pictures or {}).items():
                (root / name).write_bytes(picture)
            return typst.compile(
                root / f"{template}.typ",
                root=root,
                font_paths=fonts,
                format=file_format,
                ppi=200,
                pdf_tags=is_tagged,
            )
    except OSError as error:
        raise TaramaError("cannot_typeset", cause=error.strerror) from error


def frame(words: Phrases, project: str, is_made_up: bool) -> dict[str, object]:
    """What `pages` in base.typ needs."""
    return {
        "language": words.language,
        "words": words.labels(),
        "project": shortened(project, 200),
        "purpose": say("explanation.purpose", words.language),
        "made_up": message("map.made_up").text(words.language) if is_made_up else None,
        "printed": f"Tarama · {words.day(dt.datetime.now().astimezone().date())}",
    }


def shortened(text: str, most: int) -> str:
    """On one line, and with a mark if it was cut."""
    line = " ".join(text.split())
    return line if len(line) <= most else f"{line[: most - 1].rstrip()}…"


@cache
def _fonts() -> typst.Fonts:
    """None of this computer's, so that a document looks the same wherever it is made."""
    folder = web_folder() / "fonts"
    if not folder.is_dir():
        raise TaramaError("web_app_not_built")
    return typst.Fonts(include_system_fonts=False, font_paths=[folder])


def _printable(value: object) -> object:
    if isinstance(value, str):
        text = _UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", value))
        # Typst breaks no word, so a very long one would run over its neighbours.
        return _LONG_WORD.sub(lambda word: "\u200b".join(word[0]), text)
    if isinstance(value, Mapping):
        return {name: _printable(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_printable(item) for item in value]
    return value
