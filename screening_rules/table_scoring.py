"""Score a whole table column-wise, from the same terms as a single survey."""

from collections.abc import Iterator, Mapping
from functools import cache

import numpy as np
import polars as pl

from screening_rules.catalogue import QUESTIONS, Answers
from screening_rules.defects import defect_labels, no_losses, pack
from screening_rules.edition import Edition, Method, load_edition, usual_edition
from screening_rules.frames import Frame, to_polars, with_results
from screening_rules.hazard import SITE_COLUMNS, clean_defaults
from screening_rules.result import STATUSES
from screening_rules.result_columns import without_results
from screening_rules.table_hazard import Fallbacks, find_hazards
from screening_rules.table_validation import clean_table, column_type
from screening_rules.terms import Term
from screening_rules.wall_amount import measured_wall_amount_column
from screening_rules.wording import WORDING

SCORED_COLUMNS = [c for c, question in QUESTIONS.items() if question.group in ("scored", "facade", "hazard")]
STATUS_TYPE = pl.Enum(STATUSES)
REASON_TYPE = pl.Enum(list(WORDING["reason"]))


def score_table(
    surveys: Frame, edition: int | None = None, *, defaults: Mapping[str, object] | None = None
) -> Frame:
    """Score every row of a pandas or Polars frame, and return the same kind with the result columns added.

    The arguments are those of `score`. In pandas, NaN is a blank; in Polars, null is, and NaN is refused.
    Raises InvalidSurveyError, naming the bad rows, rather than score some of them.
    """
    return with_results(surveys, _results(to_polars(surveys), edition, clean_defaults(defaults)))


def _results(surveys: pl.DataFrame, edition: int | None, defaults: Answers) -> pl.DataFrame:
    table = clean_table(without_results(surveys))
    rules = load_edition(usual_edition({*given_hazards(table), *defaults}) if edition is None else edition)
    return score_clean_table(table, rules, {"default": defaults})


def given_hazards(table: pl.DataFrame) -> set[str]:
    return {column for column in SITE_COLUMNS if column in table and table[column].count()}


def score_clean_table(
    table: pl.DataFrame, edition: Edition, fallbacks: Fallbacks, *, with_losses: bool = False
) -> pl.DataFrame:
    """The result columns for a table that `clean_table` has passed. For `losses`, see defects.py."""
    surveys = pl.DataFrame(
        table[c]
        if c in table
        else pl.Series(c, dtype=column_type(QUESTIONS[c])).extend_constant(None, len(table))
        for c in SCORED_COLUMNS
    )
    surveys = (
        surveys.rename({"hazard_zone": "stated_zone"})
        .hstack(find_hazards(edition, surveys, fallbacks))
        .with_columns(
            wall_amount=pl.coalesce(measured_wall_amount_column(edition.wall_amount), "wall_amount")
        )
        .with_columns(reason=_reason(edition))
    )

    pp, pp_max = np.zeros(len(table), np.int16), np.zeros(len(table), np.int16)
    losses = no_losses(len(table) if with_losses else 0)
    assumptions = []
    for building_type, method in edition.methods.items():
        is_type = pl.col("type").eq_missing(building_type)
        rows = surveys.select(is_type & pl.col("reason").is_null()).to_series()
        places = np.flatnonzero(rows.to_numpy())
        totals = np.zeros((2, len(places)), np.int16)
        for term, points in _term_points(method, surveys.filter(rows)):
            totals += points
            if with_losses and term.id in defect_labels():
                losses[places, list(defect_labels()).index(term.id)] = -points.T
        pp[places], pp_max[places] = totals
        assumptions += [
            pl.when(is_type & pl.col(column).is_null()).then(pl.lit(f"{column}_assumed"))
            for column in method.assumed
        ]

    is_scored = pl.col("reason").is_null()
    notes = pl.concat_str("hazard_note", "grid_note", *assumptions, separator=" ", ignore_nulls=True)
    packed = (
        {"losses": pl.when(is_scored).then(pl.Series(pack(losses), dtype=pl.Binary))} if with_losses else {}
    )
    return surveys.with_columns(pp=pp, pp_max=pp_max).select(
        status=_status(),
        pp=pl.when(is_scored).then(pl.col("pp").cast(pl.Int64)),
        pp_max=pl.when(is_scored).then(pl.col("pp_max").cast(pl.Int64)),
        # This column is an input too, so a row without a score keeps what it had.
        hazard_zone=pl.when(is_scored).then("hazard_zone").otherwise("stated_zone"),
        edition=pl.repeat(edition.year, pl.len(), dtype=pl.Int16),
        hazard_source=pl.when(is_scored).then("hazard_source"),
        ground_source=pl.when(is_scored).then("ground_source"),
        reason="reason",
        score_notes=pl.when(is_scored & (notes != "")).then(notes),
        **packed,
    )


def _reason(edition: Edition) -> pl.Expr:
    too_tall = pl.any_horizontal(
        (pl.col("type") == name) & (pl.col("storeys") > method.max_storeys)
        for name, method in edition.methods.items()
    )
    tests = {
        "no_type": pl.col("type").is_null(),
        "other_type": ~pl.col("type").is_in(list(edition.methods)),
        "no_storeys": pl.col("storeys").is_null(),
        "too_tall": too_tall,
        "no_hazard": pl.col("hazard_zone").is_null(),
    }
    return pl.coalesce(pl.when(test).then(pl.lit(reason, REASON_TYPE)) for reason, test in tests.items())


def _status() -> pl.Expr:
    return (
        pl.when(pl.col("reason").is_in(["other_type", "too_tall"]))
        .then(pl.lit("out_of_scope", STATUS_TYPE))
        .when(pl.col("reason").is_not_null())
        .then(pl.lit("unscored", STATUS_TYPE))
        .when(pl.col("pp") == pl.col("pp_max"))
        .then(pl.lit("complete", STATUS_TYPE))
        .otherwise(pl.lit("partial", STATUS_TYPE))
    )


def _term_points(method: Method, surveys: pl.DataFrame) -> Iterator[tuple[Term, np.ndarray]]:
    """Each term's lowest and highest points, for rows that are all of one type, and in scope."""
    surveys = surveys.with_columns(
        pl.col(column).fill_null(value) for column, value in method.assumed.items()
    )
    storeys = surveys["storeys"].to_numpy() - 1
    for term in method.terms:
        place = tuple(_places(surveys[column], values) for column, values in term.inputs.items())
        yield term, _points(term)[:, term.possible[place], storeys]


def _places(answers: pl.Series, values: tuple[str, ...]) -> np.ndarray:
    """Each answer's place on a term's axis; an unknown takes the place after the last."""
    every_value = QUESTIONS[answers.name].values()
    places = np.array([values.index(v) if v in values else len(values) for v in (*every_value, "")], np.uint8)
    return places.take(answers.to_physical().fill_null(len(every_value)).to_numpy())


@cache
def _points(term: Term) -> np.ndarray:
    """Points by [worst or best, bit set of possible outcomes, storeys - 1]."""
    rows = len(term.outcomes[0].table_points)
    points = np.zeros((2, 1 << len(term.outcomes), rows), np.int16)
    for possible in np.unique(term.possible).tolist():
        for storeys in range(1, rows + 1):
            points[:, possible, storeys - 1] = [o.points(storeys) for o in term.extremes(possible, storeys)]
    return points
