"""Score a file of surveys, with no database."""

import polars as pl

from screening_rules.catalogue import QUESTIONS, Answers
from screening_rules.edition import load_edition, usual_edition
from screening_rules.result_columns import new_names
from screening_rules.table_scoring import given_hazards, score_clean_table
from tarama.readers.surveys import SurveyFile


def file_scores(file: SurveyFile, edition: int | None, hazard: Answers) -> pl.DataFrame:
    """The result columns alone."""
    rules = load_edition(edition or usual_edition({*given_hazards(file.table), *hazard}))
    return score_clean_table(file.table, rules, {"default": hazard})


def score_file(
    file: SurveyFile, edition: int | None, hazard: Answers, *, numbers_as_written: bool
) -> pl.DataFrame:
    """The file's rows in order, then the result columns."""
    results = file_scores(file, edition, hazard)
    rows = file.table.drop("hazard_zone", strict=False)
    if numbers_as_written:
        # So that 12 does not come back as 12.0.
        numbers = [c for c in rows.columns if c in QUESTIONS and QUESTIONS[c].kind == "number"]
        written = file.cells.table.select(
            pl.col(numbers).cast(pl.String).str.strip_chars().str.replace(",", ".").replace("", None)
        )
        rows = rows.with_columns(written)
    return rows.rename(new_names(rows.columns)).hstack(results)
