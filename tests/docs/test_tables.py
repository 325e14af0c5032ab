"""The manual's tables say what the program does."""

import re

import pytest

from docs.generate_tables import BLOCK, TABLES, with_fresh_tables
from screening_rules.catalogue import QUESTIONS
from screening_rules.ranking import RANKING_COLUMNS
from screening_rules.result_columns import RESULT_COLUMNS
from tarama.core.settings import DemoSettings
from tarama.readers.areas import USUAL_DISTRICT_FIELDS, USUAL_ID_FIELDS, USUAL_NAME_FIELDS
from tests.samples import ROOT

PAGES = {file.name: file.read_text("utf-8") for file in (ROOT / "docs").glob("*.md")}


def first_table(page, heading):
    """The names in the first column of the first table under a heading."""
    rows = re.search(r"(?:^\|.*\n)+", PAGES[page].partition(f"# {heading}\n")[2], re.MULTILINE)[0]
    return [name for row in rows.splitlines()[2:] for name in re.findall(r"`(\w+)`", row.split("|")[1])]


@pytest.mark.parametrize("name", sorted(name for name, page in PAGES.items() if BLOCK.search(page)))
def test_the_generated_tables_are_fresh(name):
    assert PAGES[name] == with_fresh_tables(PAGES[name]), "Run python docs/generate_tables.py"


def test_every_generated_table_is_shown():
    assert {block[2] for page in PAGES.values() for block in BLOCK.finditer(page)} == set(TABLES)


def test_every_column_is_described():
    parts = ("Position and hazard", "Scored", "Recorded only")
    assert sorted(name for part in parts for name in first_table("files.md", part)) == sorted(QUESTIONS)
    assert first_table("files.md", "Result columns") == list(RESULT_COLUMNS)
    assert first_table("method.md", "Ranking areas") == list(RANKING_COLUMNS)


def test_every_setting_is_described():
    settings = [f"TARAMA_{name.upper()}" for name in DemoSettings.model_fields]
    assert first_table("server.md", "Settings and the data folder") == settings


@pytest.mark.parametrize("fields", [USUAL_ID_FIELDS, USUAL_NAME_FIELDS, USUAL_DISTRICT_FIELDS])
def test_the_usual_fields_of_areas_are_listed_in_their_order(fields):
    assert f"the first of {', '.join(f'`{name}`' for name in fields)};" in PAGES["gis.md"]
