"""The field guides show the questions and drawings that the phone does."""

import re

import pytest

from docs.generate_drawings import DOCS, GUIDES, fresh_files
from screening_rules.catalogue import QUESTIONS


def test_the_drawings_and_the_guides_are_fresh():
    written = {file: file.read_text("utf-8") for file in [*DOCS.glob("drawings/*"), *GUIDES.values()]}
    fresh = fresh_files()
    stale = sorted(file.name for file in written | fresh if written.get(file) != fresh.get(file))
    assert not stale, "Run python docs/generate_drawings.py"


@pytest.mark.parametrize("language", GUIDES)
def test_a_guide_shows_every_question_and_every_drawing(language):
    guide = GUIDES[language].read_text("utf-8")
    scored = [question for question in QUESTIONS.values() if question.group == "scored"]
    assert [q.column for q in scored if f"**{q.ask[language]}** {q.help[language]}" not in guide] == []
    assert {*re.findall(r"\(drawings/(.*?)\)", guide)} == {file.name for file in DOCS.glob("drawings/*")}
