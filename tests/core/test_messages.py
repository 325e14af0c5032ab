import re
import tomllib
from collections import Counter

import pytest

from tarama.api.errors import STATUS
from tarama.core.messages import MESSAGES, message
from tests.samples import ROOT

PACKAGE = ROOT / "app" / "tarama"


def entries(sections):
    return {f"{section}.{name}": texts for section in sections for name, texts in sections[section].items()}


def test_no_message_hides_one_of_the_same_name_in_another_file():
    files = (PACKAGE / "core" / "wording").glob("*.toml")
    keys = Counter(key for file in files for key in entries(tomllib.loads(file.read_text("utf-8"))))
    assert [key for key, count in keys.items() if count > 1] == []


def test_every_message_that_the_code_names_exists():
    source = "".join(file.read_text("utf-8") for file in PACKAGE.rglob("*.py"))
    codes = [*re.findall(r'TaramaError\(\s*"(\w+)"', source), *STATUS]
    named = {*re.findall(r'"((?:cli|help|notice|error|map)\.\w+)"', source), *(f"error.{c}" for c in codes)}
    assert named - set(entries(MESSAGES)) == set()


def test_no_english_message_fixes_the_number_of_a_noun_that_follows_a_count():
    fixed = re.compile(r"\(s\)|\{\w+\} (scored )?(buildings|areas|surveys|footprints|photos|rows|values)\b")
    assert [key for key, texts in entries(MESSAGES).items() if fixed.search(texts["en"])] == []


@pytest.mark.parametrize(
    ("ranked", "areas", "minimum", "expected"),
    [
        (1, 1, 1, "1 of 1 area is ranked; an area needs 1 scored building."),
        (0, 11, 21, "0 of 11 areas are ranked; an area needs 21 scored buildings."),
    ],
)
def test_words_agree_with_their_count(ranked, areas, minimum, expected):
    assert message("cli.ranked", ranked=ranked, areas=areas, minimum=minimum).text("en") == expected


def test_sections_parsed_one_by_one_hold_what_the_whole_files_do():
    whole = {}
    for file in sorted((ROOT / "app/tarama/core/wording").glob("*.toml")):
        for section, texts in tomllib.loads(file.read_text("utf-8")).items():
            whole.setdefault(section, {}).update(texts)
    assert dict(MESSAGES) == whole
