"""Check a file's survey columns, blaming the file's own rows."""

import dataclasses

import polars as pl

from screening_rules import InvalidSurveyError
from screening_rules.table_validation import clean_table


def clean_rows(table: pl.DataFrame, row_numbers: pl.Series, file: str) -> pl.DataFrame:
    try:
        return clean_table(table)
    except InvalidSurveyError as error:
        problems = [dataclasses.replace(p, row=row_numbers[(p.row or 1) - 1]) for p in error.problems]
        refusal = InvalidSurveyError(problems, error.count)
        refusal.add_note(file)
        raise refusal from None
