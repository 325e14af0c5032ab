"""Score a whole table column-wise, from the same terms as a single survey."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

import numpy as np
import polars as pl

from screening_rules.catalogue import QUESTIONS, Answers
from screening_rules.defects import defect_labels, no_losses, pack
from screening_rules.edition import Edition, Method, load_edition, usual_edition
from screening_rules.frames import Frame, to_polars, with_results
from screening_rules.hazard import SITE_COLUMNS, clean_defaults
from screening_rules.misspellings import warn_of_misspellings
from screening_rules.result import STATUSES
from screening_rules.result_columns import without_results
from screening_rules.table_hazard import Fallbacks, find_hazards, hazard_notes
from screening_rules.table_validation import blank_column, clean_table
from screening_rules.terms import Term
from screening_rules.threads import in_threads
from screening_rules.wall_amount import measured_wall_amount_column
from screening_rules.wording import WORDING

SCORED_COLUMNS = [c for c, question in QUESTIONS.items() if question.group in ("scored", "facade", "hazard")]
STATUS_TYPE = pl.Enum(STATUSES)
REASON_TYPE = pl.Enum(list(WORDING["reason"]))
# Few enough that the working columns stay small, and enough to outweigh building the expressions.
_ROWS_AT_ONCE = 100_000


def score_table(
    surveys: Frame, edition: int | None = None, *, defaults: Mapping[str, object] | None = None
) -> Frame:
    """Score every row of a pandas or Polars frame, and return the same kind with the result columns added.

    The arguments are those of `score`. In pandas, NaN is a blank; in Polars, null is, and NaN is refused.
    Raises InvalidSurveyError, naming the bad rows, rather than score some of them.
    """
    table = to_polars(surveys)
    warn_of_misspellings(list(surveys.columns))
    return with_results(surveys, _results(table, edition, clean_defaults(defaults)))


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
    return pl.concat(scored_slices(table, edition, fallbacks, with_losses=with_losses))


def scored_slices(
    table: pl.DataFrame, edition: Edition, fallbacks: Fallbacks, *, with_losses: bool = False
) -> Iterator[pl.DataFrame]:
    """`score_clean_table` in parts, for a caller that keeps only some of the columns."""

    def score_slice(first: int) -> pl.DataFrame:
        rows = slice(first, first + _ROWS_AT_ONCE)
        sliced = {
            name: {c: value[rows] if isinstance(value, pl.Series) else value for c, value in given.items()}
            for name, given in fallbacks.items()
        }
        return _score_rows(table[rows], edition, sliced, with_losses)

    return in_threads(score_slice, range(0, max(len(table), 1), _ROWS_AT_ONCE), len(table))


def _score_rows(
    table: pl.DataFrame, edition: Edition, fallbacks: Fallbacks, with_losses: bool
) -> pl.DataFrame:
    surveys = pl.DataFrame([table[c] if c in table else blank_column(c, len(table)) for c in SCORED_COLUMNS])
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
    notes = [(note, pl.col(note)) for note in hazard_notes(edition)]
    for building_type, method in edition.methods.items():
        is_type = pl.col("type").eq_missing(building_type)
        rows = surveys.select(is_type & pl.col("reason").is_null()).to_series()
        places = np.flatnonzero(rows.to_numpy())
        totals = np.zeros((len(places), 2), np.int16)
        for term, points in _term_points(method, surveys, places):
            totals += points
            if with_losses and term.id in defect_labels():
                losses[places, list(defect_labels()).index(term.id)] = -points
        pp[places], pp_max[places] = totals.T
        notes += [(f"{column}_assumed", is_type & pl.col(column).is_null()) for column in method.assumed]

    is_scored = pl.col("reason").is_null()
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
        score_notes=_joined([(note, is_scored & applies) for note, applies in notes]),
        **packed,
    )


def _joined(notes: Sequence[tuple[str, pl.Expr]]) -> pl.Expr:
    """Each row's notes with spaces between, looked up by the bit set of those that apply."""
    texts = [
        " ".join(note for bit, (note, _) in enumerate(notes) if bits >> bit & 1) or None
        for bits in range(1 << len(notes))
    ]
    flags = (applies.fill_null(False).cast(pl.UInt32) * (1 << bit) for bit, (_, applies) in enumerate(notes))
    return pl.lit(pl.Series(texts, dtype=pl.String)).gather(pl.sum_horizontal(flags))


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


def _term_points(
    method: Method, surveys: pl.DataFrame, rows: np.ndarray
) -> Iterator[tuple[Term, np.ndarray]]:
    """Each term's points by [row, worst or best], for `rows` that are all of one type, and in scope."""
    if not len(rows):
        return
    given = surveys.select(_codes(method.terms, tuple(method.assumed.items())))
    codes = {column.name: column.to_numpy().take(rows) for column in given}
    for term in method.terms:
        points = _points(term)
        place = codes["storeys"].astype(np.int32) - 1
        for axis, column in enumerate(term.inputs):
            place += codes[column] * np.int32(points.strides[axis] // points.strides[-2])
        yield term, points.reshape(-1, 2).take(place, axis=0)


@cache
def _codes(terms: tuple[Term, ...], assumed: tuple[tuple[str, str], ...]) -> list[pl.Expr]:
    """Each answer's place among its question's. An unknown comes after the last, unless one is assumed."""
    unknown = {column: len(QUESTIONS[column].values()) for term in terms for column in term.inputs}
    unknown |= {column: QUESTIONS[column].values().index(value) for column, value in assumed}
    return [
        pl.col("storeys").fill_null(1),
        *(pl.col(c).to_physical().fill_null(code) for c, code in unknown.items()),
    ]


@cache
def _points(term: Term) -> np.ndarray:
    """Points by [each input's answer, storeys - 1, worst or best]. An unknown comes after the last answer."""
    rows = len(term.outcomes[0].table_points)
    points = np.zeros((1 << len(term.outcomes), rows, 2), np.int16)
    for possible in set(term.possible.ravel().tolist()):
        for storeys in range(1, rows + 1):
            points[possible, storeys - 1] = [o.points(storeys) for o in term.extremes(possible, storeys)]
    axes = (
        [values.index(v) if v in values else len(values) for v in (*QUESTIONS[column].values(), "")]
        for column, values in term.inputs.items()
    )
    return np.ascontiguousarray(points[term.possible[np.ix_(*axes)]])
