import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tarama.core.spreadsheet_text import guard_column, guard_name, unguard_column, unguard_name


def through(function, text):
    return pl.DataFrame({"text": [text]}).select(function(pl.col("text"))).item()


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "-1\n=2"])
def test_a_formula_is_marked_as_text(text):
    assert through(guard_column, text) == guard_name(text) == f"'{text}"


@pytest.mark.parametrize("text", ["-67.125", "-3,5", "+90", "a=b", "'Tırnak'"])
def test_numbers_and_plain_text_are_left_alone(text):
    assert through(guard_column, text) == text


@given(st.text("'=-+ \n1a", max_size=5))
def test_reading_undoes_the_mark(text):
    assert through(unguard_column, through(guard_column, text)) == text
    assert unguard_name(guard_name(text)) == text
