"""Rank areas by the scores of their buildings.

The regulation only says to compare distributions of scores; docs/method.md gives this method and its reasons.
Everything is worked out from a tally, so that a database can do the counting.
"""

import numpy as np
import polars as pl

from screening_rules.catalogue import BUILDING_TYPES, SCORED_TYPES
from screening_rules.frames import Frame, like, to_polars
from screening_rules.result import STATUSES

USUAL_MIN_BUILDINGS = 30
CONFIDENCE = 0.95
TALLY_KEYS = ("area_id", "type", "status", "pp", "pp_max")
RANKING_COLUMNS = (
    "area_id",
    "name",
    "rank",
    "buildings",
    "mean_pp",
    "median_pp",
    "mean_pp_max",
    *STATUSES,
    *BUILDING_TYPES,
    *(f"mean_pp_{name}" for name in SCORED_TYPES),
    "lowest_quarter_share",
    "ci_low",
    "ci_high",
    "rank_best",
    "rank_worst",
    "building_count",
    "edition",
)


def rank_areas(
    scored: Frame, areas: Frame | None = None, *, min_buildings: int = USUAL_MIN_BUILDINGS
) -> Frame:
    """Rank areas from the result of `score_table` with an `area_id` column. Rank 1 has the lowest mean PP.

    `areas` lists them by `area_id`, with an optional `name` and `building_count`. Without it, every `area_id`
    in `scored` is an area. Rows with a blank `area_id` lie in no area. Ids come back as text.
    """
    table = to_polars(scored)
    if missing := [column for column in (*TALLY_KEYS, "edition") if column not in table]:
        raise ValueError(
            f"scored lacks {', '.join(missing)}: pass the result of score_table, with an area_id"
        )
    editions = table["edition"].drop_nulls().cast(pl.Int64).unique().sort().to_list()
    if len(editions) > 1:
        raise ValueError(f"one ranking cannot mix editions, and scored holds {editions}")
    table = table.with_columns(_id_as_text(table["area_id"]))

    listed = table.select("area_id").drop_nulls().unique() if areas is None else to_polars(areas)
    if "area_id" not in listed:
        raise ValueError("areas needs an area_id column")
    listed = listed.with_columns(_id_as_text(listed["area_id"]))
    if listed["area_id"].has_nulls() or listed["area_id"].is_duplicated().any():
        raise ValueError("each row of areas needs an area_id of its own")
    if strangers := set(table["area_id"].drop_nulls().unique()) - set(listed["area_id"]):
        raise ValueError(f"area_id {min(strangers)!r} is in scored but not in areas")
    return like(scored, rank_tally(tally(table), listed, editions[0] if editions else None, min_buildings))


def tally(scored: pl.DataFrame) -> pl.DataFrame:
    return scored.group_by(TALLY_KEYS).len("count")


def lowest_quarter_limit(counts: pl.DataFrame) -> int | None:
    """The lowest score at or below which a quarter of all scored buildings lie."""
    ordered = counts.filter(pl.col("pp").is_not_null()).sort("pp")
    running = ordered["count"].cast(pl.Int64).cum_sum()
    return None if ordered.is_empty() else int(ordered["pp"].filter(4 * running >= running[-1])[0])


def rank_tally(
    counts: pl.DataFrame, areas: pl.DataFrame, edition: int | None, min_buildings: int
) -> pl.DataFrame:
    """`counts` has TALLY_KEYS and `count`. Every area comes back, the ranked ones first."""
    if min_buildings < 1:
        raise ValueError(f"min_buildings must be 1 or more, not {min_buildings}")
    counts = counts.cast({"area_id": pl.String, "type": pl.String, "status": pl.String}).cast(
        {"pp": pl.Int64, "pp_max": pl.Int64, "count": pl.Int64}
    )
    listed = areas.select(
        pl.col("area_id").cast(pl.String),
        name=pl.col("name" if "name" in areas else "area_id").cast(pl.String),
        building_count=(pl.col("building_count") if "building_count" in areas else pl.lit(None)).cast(
            pl.Int64
        ),
    )
    return (
        listed.join(_counts_by_area(counts), on="area_id", how="left")
        .join(_scores_by_area(counts), on="area_id", how="left")
        .with_columns(pl.col("buildings", *STATUSES, *BUILDING_TYPES).fill_null(0))
        .pipe(_with_intervals)
        .pipe(_with_ranks, min_buildings)
        .with_columns(edition=pl.lit(edition, pl.Int64))
        .sort("rank", "buildings", "area_id", descending=[False, True, False], nulls_last=True)
        .select(RANKING_COLUMNS)
    )


def _id_as_text(ids: pl.Series) -> pl.Series:
    """A pandas join with gaps turns 52 into 52.0."""
    if ids.dtype.is_float():
        return ids.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    return ids.cast(pl.String)


def _counts_by_area(counts: pl.DataFrame) -> pl.DataFrame:
    return counts.group_by("area_id").agg(
        *(pl.col("count").filter(pl.col("status") == name).sum().alias(name) for name in STATUSES),
        *(pl.col("count").filter(pl.col("type") == name).sum().alias(name) for name in BUILDING_TYPES),
    )


def _scores_by_area(counts: pl.DataFrame) -> pl.DataFrame:
    count, pp = pl.col("count"), pl.col("pp")
    n = count.sum()

    def mean(column: str, weight: pl.Expr = count) -> pl.Expr:
        return ((pl.col(column) * weight).sum() / weight.sum()).fill_nan(None)

    def variance(column: str) -> pl.Expr:
        # In whole numbers, so that the result does not depend on the order of the rows.
        value = pl.col(column).cast(pl.Int128)
        spread = n * (value * value * count).sum() - (value * count).sum() * (value * count).sum()
        return pl.when(n > 1).then(spread.cast(pl.Float64) / (n * (n - 1)))

    def nth_score(position: pl.Expr) -> pl.Expr:
        return pp.filter(count.cum_sum() > position).first()

    return (
        counts.filter(pp.is_not_null())
        .sort("pp")
        .group_by("area_id")
        .agg(
            buildings=n,
            mean_pp=mean("pp"),
            mean_pp_max=mean("pp_max"),
            median_pp=(nth_score((n - 1) // 2) + nth_score(n // 2)) / 2,
            variance_pp=variance("pp"),
            variance_pp_max=variance("pp_max"),
            lowest_quarter_share=count.filter(pp <= pl.lit(lowest_quarter_limit(counts), pl.Int64)).sum() / n,
            **{f"mean_pp_{name}": mean("pp", count * (pl.col("type") == name)) for name in SCORED_TYPES},
        )
    )


def _with_intervals(areas: pl.DataFrame) -> pl.DataFrame:
    from scipy.special import stdtrit  # Slow to import, and scoring does not need it.

    n, population = pl.col("buildings"), pl.col("building_count")
    t = pl.Series(stdtrit(np.maximum(areas["buildings"].to_numpy() - 1, 1), (1 + CONFIDENCE) / 2))
    # A count below the number surveyed is wrong, and must not make the interval vanish.
    unsurveyed_share = pl.when(population >= n).then(1 - n / population).otherwise(1.0)
    return areas.with_columns(
        ci_low=pl.col("mean_pp") - t * (pl.col("variance_pp") / n * unsurveyed_share).sqrt(),
        ci_high=pl.col("mean_pp_max") + t * (pl.col("variance_pp_max") / n * unsurveyed_share).sqrt(),
    )


def _with_ranks(areas: pl.DataFrame, min_buildings: int) -> pl.DataFrame:
    ranked = areas.filter(pl.col("buildings") >= min_buildings)
    # One building gives no interval: such an area could stand anywhere.
    low, high = ranked["ci_low"].fill_null(-np.inf).to_numpy(), ranked["ci_high"].fill_null(np.inf).to_numpy()
    ranks = pl.DataFrame(
        {
            "area_id": ranked["area_id"],
            "rank": ranked["mean_pp"].rank("min").cast(pl.Int64),
            "rank_best": 1 + np.searchsorted(np.sort(high), low, side="left"),
            "rank_worst": np.searchsorted(np.sort(low), high, side="right"),
        }
    )
    return areas.join(ranks, on="area_id", how="left")
