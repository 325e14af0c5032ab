"""The wall amount of a masonry building from its facades, for one survey or a table.

Lengths are compared as whole micrometres, so that 3.1 m of 9.3 m is exactly one third.
"""

import math

import polars as pl

from screening_rules.catalogue import QUESTIONS, Answers
from screening_rules.edition import WallAmountRule

FACADE_COLUMNS = ("front_openings", "front_length", "side_openings", "side_length")
AMOUNTS = QUESTIONS["wall_amount"].values()
MICROMETRES = 1_000_000


def measured_wall_amount(rule: WallAmountRule, answers: Answers) -> str | None:
    if not all(column in answers for column in FACADE_COLUMNS):
        return None
    front_open, front, side_open, side = (
        math.floor(float(answers[column]) * MICROMETRES + 0.5) for column in FACADE_COLUMNS
    )

    def grade(openings: int, length: int) -> int:
        past_a_third = 3 * openings >= length if rule.one_third_is == "medium" else 3 * openings > length
        return past_a_third + (3 * openings > 2 * length)

    if rule.facades == "together":
        return AMOUNTS[grade(front_open + side_open, front + side)]
    return AMOUNTS[max(grade(front_open, front), grade(side_open, side))]


def measured_wall_amount_column(rule: WallAmountRule) -> pl.Expr:
    front_open, front, side_open, side = (
        (pl.col(column) * MICROMETRES + 0.5).floor().cast(pl.Int64) for column in FACADE_COLUMNS
    )

    def grade(openings: pl.Expr, length: pl.Expr) -> pl.Expr:
        past_a_third = 3 * openings >= length if rule.one_third_is == "medium" else 3 * openings > length
        return past_a_third.cast(pl.UInt8) + (3 * openings > 2 * length).cast(pl.UInt8)

    if rule.facades == "together":
        index = grade(front_open + side_open, front + side)
    else:
        index = pl.max_horizontal(grade(front_open, front), grade(side_open, side))
    all_given = pl.all_horizontal(pl.col(FACADE_COLUMNS).is_not_null())
    return pl.lit(pl.Series(AMOUNTS, dtype=pl.Enum(AMOUNTS))).gather(pl.when(all_given).then(index))
