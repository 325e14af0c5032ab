"""Rank areas by the scores of their buildings.

The regulation only says to compare distributions of scores; docs/method.md gives this method and its reasons.
"""

import numpy as np
import polars as pl

from screening_rules.catalogue import BUILDING_TYPES, SCORED_TYPES
from screening_rules.frames import Frame, like, to_polars
from screening_rules.intervals import MEASURES, Figures, Measure, mean_score, priority_sign
from screening_rules.result import STATUSES
from screening_rules.score_counts import Counts, ScoreCounts, count_scores

USUAL_MIN_BUILDINGS = 30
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
    "coverage",
    "unknown_share",
)
MEASURE_COLUMNS = ("value", "value_best", "value_low", "value_high")
"""Those of the measure that ranks: see screening_rules.intervals. A share is in per cent here."""
_ALWAYS_SHOWN: dict[Measure, dict[str, str]] = {
    "mean": {"value": "mean_pp", "value_best": "mean_pp_max", "value_low": "ci_low", "value_high": "ci_high"},
    "median": {"value": "median_pp"},
    "lowest_quarter": {"value": "lowest_quarter_share"},
}


def rank_areas(
    scored: Frame, areas: Frame | None = None, *, min_buildings: int = USUAL_MIN_BUILDINGS
) -> Frame:
    """Rank areas from the result of `score_table` with an `area_id` column. Rank 1 has the lowest mean PP.

    `areas` lists them by `area_id`, with an optional `name` and `building_count`. Without it, every `area_id`
    in `scored` is an area. Rows with a blank `area_id` lie in no area. Ids come back as text.
    An area with fewer than `min_buildings` scored buildings has no rank.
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
    listed = listed.drop("surveyed", strict=False)  # A user's own column of that name.
    ranking = rank_counts(
        count_scores(table, listed["area_id"]), listed, editions[0] if editions else None, min_buildings
    )
    return like(scored, ranking.select(RANKING_COLUMNS))


def tally(scored: pl.DataFrame) -> pl.DataFrame:
    return scored.group_by(TALLY_KEYS).len("count")


def rank_counts(
    counts: ScoreCounts,
    areas: pl.DataFrame,
    edition: int | None,
    min_buildings: int,
    rank_by: Measure = "mean",
) -> pl.DataFrame:
    """`areas` are those of `counts`, in its order. Every one comes back, the ranked ones first.

    Where `counts` holds only some buildings, `areas` says in `surveyed` how many each has in all.
    """
    if min_buildings < 1:
        raise ValueError(f"min_buildings must be 1 or more, not {min_buildings}")
    listed = areas.select(
        pl.col("area_id").cast(pl.String),
        name=pl.col("name" if "name" in areas else "area_id").cast(pl.String),
        **{
            column: (pl.col(column) if column in areas else pl.lit(None)).cast(pl.Int64)
            for column in ("building_count", "surveyed")
        },
    )
    figures = _counted(counts) | _measured(counts, listed["building_count"], rank_by)
    return (
        listed.hstack([pl.Series(name, values[:-1], nan_to_null=True) for name, values in figures.items()])
        .with_columns(pl.col("surveyed").fill_null(pl.sum_horizontal(STATUSES)))
        .pipe(_with_certainty)
        .pipe(_with_ranks, min_buildings, priority_sign(rank_by))
        .with_columns(edition=pl.lit(edition, pl.Int64))
        .sort("rank", "buildings", "area_id", descending=[False, True, False], nulls_last=True)
        .select(*RANKING_COLUMNS, *MEASURE_COLUMNS, "surveyed")
    )


def _id_as_text(ids: pl.Series) -> pl.Series:
    """A pandas join with gaps turns 52 into 52.0."""
    if ids.dtype.is_float():
        return ids.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    return ids.cast(pl.String)


def _counted(counts: ScoreCounts) -> dict[str, Counts | Figures]:
    return {
        **dict(zip(STATUSES, counts.kinds.sum(axis=1).T, strict=False)),
        **dict(zip(BUILDING_TYPES, counts.kinds.sum(axis=2).T, strict=False)),
        **{
            f"mean_pp_{name}": mean_score(counts.worst_by_type[:, BUILDING_TYPES.index(name)], counts.scores)
            for name in SCORED_TYPES
        },
        "buildings": counts.worst.sum(axis=1),
    }


def _measured(
    counts: ScoreCounts, building_counts: pl.Series, rank_by: Measure
) -> dict[str, Counts | Figures]:
    n, population = counts.worst.sum(axis=1), np.append(building_counts.fill_null(0).to_numpy(), 0)
    # A count below the number surveyed is wrong, and must not make the interval vanish.
    unsurveyed = np.where(population >= n, 1 - n / np.maximum(population, 1), 1.0)
    figures: dict[str, Counts | Figures] = {}
    for measure, work_out in MEASURES.items():
        estimate = work_out(counts, unsurveyed)._asdict()
        figures |= {shown: estimate[name] for name, shown in _ALWAYS_SHOWN[measure].items()}
        if measure == rank_by:
            scale = 100 if measure == "lowest_quarter" else 1
            figures |= {name: values * scale for name, values in estimate.items()}
    return figures


def _with_certainty(areas: pl.DataFrame) -> pl.DataFrame:
    width, population = pl.col("value_high") - pl.col("value_low"), pl.col("building_count")
    unknown = (pl.col("value_best") - pl.col("value")).abs()
    return areas.with_columns(
        coverage=pl.when(population > 0).then(pl.col("surveyed") / population),
        unknown_share=pl.when(width > 0).then((unknown / width).clip(0, 1)).when(width == 0).then(0.0),
    )


def _with_ranks(areas: pl.DataFrame, min_buildings: int, sign: int) -> pl.DataFrame:
    ranked = areas.filter(pl.col("buildings") >= min_buildings)
    first, last = ("value_low", "value_high")[::sign]
    # Very few buildings give no interval: such an area could stand anywhere.
    low, high = (sign * ranked[first]).fill_null(-np.inf), (sign * ranked[last]).fill_null(np.inf)
    ranks = pl.DataFrame(
        {
            "area_id": ranked["area_id"],
            "rank": (sign * ranked["value"]).rank("min").cast(pl.Int64),
            "rank_best": 1 + np.searchsorted(np.sort(high), low, side="left"),
            "rank_worst": np.searchsorted(np.sort(low), high, side="right"),
        }
    )
    return areas.join(ranks, on="area_id", how="left")
