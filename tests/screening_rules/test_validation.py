import datetime as dt

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from screening_rules import InvalidSurveyError, score, score_table
from screening_rules.catalogue import QUESTIONS
from screening_rules.table_validation import clean_table
from screening_rules.validation import clean_survey
from tests.samples import IMPOSSIBLE, SOUND_MASONRY, SOUND_RC


@pytest.mark.parametrize(("change", "column", "allowed"), IMPOSSIBLE)
def test_an_impossible_survey_is_refused_alike_alone_and_in_a_table(change, column, allowed):
    with pytest.raises(InvalidSurveyError) as alone:
        score(SOUND_MASONRY | change)
    rows = [{key: str(value) for key, value in row.items()} for row in (SOUND_RC, SOUND_MASONRY | change)]
    with pytest.raises(InvalidSurveyError) as in_table:
        score_table(pl.DataFrame(rows))

    assert str(alone.value).startswith(f"{column}: ")
    assert allowed in str(alone.value)
    assert str(in_table.value) == f"row 2, column {alone.value}"


@pytest.mark.parametrize("number", [float("nan"), float("inf"), np.float32("nan")])
def test_a_number_that_is_none_is_refused(number):
    with pytest.raises(InvalidSurveyError, match="sds"):
        score(SOUND_RC | {"sds": number})
    with pytest.raises(InvalidSurveyError, match="row 1, column sds"):
        score_table(pl.DataFrame([SOUND_RC | {"sds": float(number)}]))


def test_in_pandas_nan_is_a_blank():
    scored = score_table(pd.DataFrame([SOUND_RC, SOUND_RC | {"slope": np.nan, "sds": np.nan}]))
    assert scored["pp"].tolist() == [70, 67]


@pytest.mark.parametrize(
    ("column", "given", "standard"),
    [
        ("type", " RC\u00a0", "rc"),
        ("soil_class", "z2", "Z2"),
        ("storeys", "4.0", 4),
        ("storeys", 4.0, 4),
        ("sds", "1,149", 1.149),
        ("slope", True, "yes"),
        ("slope", False, "no"),
        ("ref", 12, "12"),
        ("ref", "007", "007"),
        ("surveyed_on", "9.02.2023", "2023-02-09"),
        ("surveyed_on", "09.02.2023 00:00:00", "2023-02-09"),
        ("surveyed_on", "25/04/2026", "2026-04-25"),
        ("surveyed_on", "13-12-2026", "2026-12-13"),
        ("surveyed_on", "4/25/2026 0:00", "2026-04-25"),
        ("surveyed_on", "04/04/2026", "2026-04-04"),
        ("surveyed_on", "2026/04/25", "2026-04-25"),
        ("surveyed_on", "2026.4.5", "2026-04-05"),
        ("surveyed_on", dt.date(2023, 2, 9), "2023-02-09"),
        ("quality", "  ", None),
    ],
)
def test_a_value_is_read_in_its_usual_spellings(column, given, standard):
    assert clean_survey({column: given}).get(column) == standard
    assert clean_table(pl.DataFrame({column: [given]}))[column].item() == standard


@pytest.mark.parametrize(
    "text", ["01/02/2024", "12-11-2024", "25/04/26", "31/04/2026", "13/13/2026", "04.25.2026", "2026/25/04"]
)
def test_a_date_with_two_readings_or_none_is_refused(text):
    with pytest.raises(InvalidSurveyError, match="surveyed_on"):
        clean_survey({"surveyed_on": text})


@given(
    st.sampled_from(["storeys", "sds", "lon", "slope", "hazard_zone", "surveyed_on", "remarks"]),
    st.text("0123456789.,-+eE _\t\x00", max_size=5)
    | st.sampled_from(["nan", "inf", "Yes", "ii", "İ", "٣", "0x1"]),
)
def test_both_checks_read_any_text_alike(column, text):
    def outcome(check):
        try:
            return check()
        except InvalidSurveyError as error:
            return [(problem.column, problem.value, problem.code) for problem in error.problems], error.count

    alone = outcome(lambda: clean_survey({column: text}).get(column))
    assert outcome(lambda: clean_table(pl.DataFrame({column: [text]}))[column].item()) == alone


def test_every_bad_cell_is_counted_though_only_the_first_are_listed():
    with pytest.raises(InvalidSurveyError) as refusal:
        score_table(pl.DataFrame([SOUND_RC | {"storeys": 0, "slope": "steep"}] * 1000))
    assert refusal.value.count == 2000
    assert str(refusal.value).endswith("and 1980 more.")


def test_a_message_cannot_carry_terminal_codes():
    with pytest.raises(InvalidSurveyError, match=r"“\\x1b\[2J”"):
        score({"type": "\x1b[2J"})


def test_a_problem_reads_in_turkish():
    with pytest.raises(InvalidSurveyError) as refusal:
        score_table(pl.DataFrame({"storeys": [0]}))
    assert refusal.value.message("tr").startswith("1. satır, storeys sütunu: “0” geçersiz.")


def test_every_question_is_worded_in_both_languages():
    for question in QUESTIONS.values():
        texts = [question.label, *(choice.label for choice in question.choices)]
        texts += [choice.hint for choice in question.choices if choice.hint]
        if question.group == "scored":
            texts += [question.ask, question.help]
        assert all(text["tr"] and text["en"] for text in texts), question.column
