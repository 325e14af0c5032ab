"""Find surveys that may be of one building, and join those that are. docs/teams.md gives the reasons."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import polars as pl

METRES_A_DEGREE = 111_320
NEAR_METRES = 5
"""Under the width of a house in a row."""
ONE_BUILDING_METRES = 100
CROWD = 10
# More surveys than this on one value show that the value tells no building from another.
# A footprint that surveyors chose is never filled down a column, and a class in training may share one.
MOST_SHARING = {"uavt": CROWD, "chosen_footprint": 50, "footprint": CROWD, "spot": CROWD}
MOST_JOINED_BY_UAVT = 5
KEYS = tuple(MOST_SHARING)

# A spot is a cell of about 8 by 6 m. It is wider than NEAR_METRES up to 63° north or south.
_SPOTS_A_DEGREE = {"lon": 10_000, "lat": 20_000}
_SPOTS_A_ROW = 4_000_000
SPOT_STEPS = [row * _SPOTS_A_ROW + column for row in (-1, 0, 1) for column in (-1, 0, 1)]


def spot() -> pl.Expr:
    column, row = ((pl.col(axis) * scale).floor().cast(pl.Int64) for axis, scale in _SPOTS_A_DEGREE.items())
    return row * _SPOTS_A_ROW + column


def uavt_code(text: pl.Expr) -> pl.Expr:
    """Its digits. What stands in for a missing code (0, 99999999, "yok", 1.2E+09) is none."""
    digits = text.str.replace(r"[.,]0$", "").str.replace_all(r"[\s.-]", "").str.strip_chars_start("0")
    is_one_digit = digits.str.strip_chars(digits.str.head(1)) == ""
    return pl.when(digits.str.contains(r"^[0-9]{5,20}$") & ~is_one_digit).then(digits)


def metres_between(lon: pl.Expr, lat: pl.Expr, other_lon: pl.Expr, other_lat: pl.Expr) -> pl.Expr:
    east = (lon - other_lon) * ((lat + other_lat) * math.pi / 360).cos()
    return (east**2 + (lat - other_lat) ** 2).sqrt() * METRES_A_DEGREE


def find_matches(surveys: pl.DataFrame) -> tuple[pl.DataFrame, pl.Series]:
    """Each pair in both orders, with its evidence and `is_sure`; and the surveys that stand in a crowd.

    A pair is right only if `surveys` holds all that share a key with its first survey, or a spot beside it.
    """
    marked = surveys.with_columns(
        **{f"{key}_count": pl.when(pl.col(key).is_not_null()).then(pl.len().over(key)) for key in KEYS}
    )
    in_crowd = pl.any_horizontal(pl.col(f"{key}_count") > most for key, most in MOST_SHARING.items())

    pairs = [_near_pairs(marked.filter(pl.col("spot_count") <= CROWD))]
    if any(surveys[key].count() > 1 for key in KEYS if key != "spot"):
        pairs += _pairs_by_keys(marked)
    matches = (
        pl.concat(pairs)
        .group_by("survey_number", "other_number")
        .agg(pl.col("evidence").unique().sort().str.join(" "), pl.col("is_sure").any())
    )
    return matches, marked.filter(in_crowd)["survey_number"]


def _pairs_by_keys(marked: pl.DataFrame) -> list[pl.DataFrame]:
    def sharing(key: str) -> pl.DataFrame:
        return marked.filter(pl.col(f"{key}_count").is_between(2, MOST_SHARING[key]))

    is_sure_by_uavt = _shows_one_building("uavt", "door", "name", "chosen_footprint") & (
        pl.col("uavt_count") <= MOST_JOINED_BY_UAVT
    )
    # One outline may cover a whole row: then a surveyor goes along it, and puts a pin on each house.
    is_walked_along = pl.col("phone_id").is_not_null() & (
        _spread("chosen_footprint", "phone_id") > NEAR_METRES
    )
    is_sure_by_choice = _shows_one_building("chosen_footprint", "door", "uavt", "footprint")
    chosen = sharing("chosen_footprint").with_columns(is_walked_along=is_walked_along.fill_null(False))
    is_sure_by_choice &= ~pl.col("is_walked_along").any().over("chosen_footprint")
    return [
        _pairs(sharing("uavt"), "uavt", "uavt", is_sure_by_uavt),
        _pairs(chosen, "chosen_footprint", "footprint", is_sure_by_choice),
        _pairs(sharing("footprint"), "footprint", "footprint", pl.lit(False)),
    ]


def _spread(*keys: str) -> pl.Expr:
    lon, lat = pl.col("lon"), pl.col("lat")
    return metres_between(*(edge.over(keys) for edge in (lon.min(), lat.min(), lon.max(), lat.max())))


def _shows_one_building(key: str, *witnesses: str) -> pl.Expr:
    """Judged over all who share the key, so that a survey without a door number joins no two with one."""
    agree = (pl.col(witness).drop_nulls().n_unique().over(key) <= 1 for witness in witnesses)
    return pl.all_horizontal(*agree, _spread(key).fill_null(0) <= ONE_BUILDING_METRES)


def _pairs(sharing: pl.DataFrame, key: str, evidence: str, is_sure: pl.Expr) -> pl.DataFrame:
    others = sharing.select(key, other_number="survey_number")
    return (
        sharing.with_columns(is_sure=is_sure)
        .join(others, on=key)
        .filter(pl.col("survey_number") != pl.col("other_number"))
        .with_columns(evidence=pl.lit(evidence))
        .select("survey_number", "other_number", "evidence", "is_sure")
    )


def _near_pairs(placed: pl.DataFrame) -> pl.DataFrame:
    witnesses = ("door", "uavt", "footprint", "chosen_footprint")
    placed = placed.select("survey_number", "spot", "lon", "lat", *witnesses)
    metres = metres_between(*map(pl.col, ("lon", "lat", "lon_right", "lat_right")))
    is_neighbour = pl.any_horizontal(pl.col(w) != pl.col(f"{w}_right") for w in witnesses).fill_null(False)
    spots = placed["spot"].to_numpy()
    order = np.argsort(spots)
    ones, others = [], []
    for row in (-_SPOTS_A_ROW, 0, _SPOTS_A_ROW):  # The three spots beside each other in a row are one range.
        starts, ends = (spots[order].searchsorted(spots[order] + row + step) for step in (-1, 2))
        ones.append(order.repeat(counts := ends - starts))
        others.append(order[np.arange(counts.sum()) - (counts.cumsum() - ends).repeat(counts)])
    one, other = np.concatenate(ones), np.concatenate(others)
    left, right = (placed[pl.Series(rows[one != other])] for rows in (one, other))
    return (
        left.hstack(right.rename(lambda name: f"{name}_right"))
        .filter(metres <= NEAR_METRES, ~is_neighbour)
        .with_columns(other_number="survey_number_right", evidence=pl.lit("near"), is_sure=False)
        .select("survey_number", "other_number", "evidence", "is_sure")
    )


class Buildings:
    """Surveys joined into buildings. What is said first stands: a later link never undoes it."""

    def __init__(self) -> None:
        self._members: dict[int, set[int]] = {}
        self._apart: dict[int, set[int]] = {}

    def of(self, survey: int) -> set[int]:
        return self._members.get(survey) or {survey}

    def are_apart(self, one: int, other: int) -> bool:
        theirs = self.of(other)
        return any(not theirs.isdisjoint(self._apart.get(member, ())) for member in self.of(one))

    def are_joined(self, one: int, other: int) -> bool:
        return other in self.of(one)

    def part(self, one: int, other: int) -> None:
        self._apart.setdefault(one, set()).add(other)
        self._apart.setdefault(other, set()).add(one)

    def join(self, one: int, other: int) -> None:
        if not self.are_joined(one, other) and not self.are_apart(one, other):
            building = self.of(one) | self.of(other)
            self._members.update(dict.fromkeys(building, building))

    def shared(self) -> Iterable[Sequence[int]]:
        """Those that have several surveys."""
        return (sorted(members) for survey, members in self._members.items() if survey == min(members))
