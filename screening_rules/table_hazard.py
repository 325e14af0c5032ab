"""The hazard zone of every row of a table: `hazard`, column-wise."""

from collections.abc import Mapping

import polars as pl

from screening_rules.catalogue import QUESTIONS
from screening_rules.edition import Edition
from screening_rules.hazard import (
    INTERPOLATED_SOURCE,
    LEVEL_COLUMNS,
    NEAR_BOUNDARY,
    SITE_COLUMNS,
    zone_boundaries,
)
from screening_rules.site_factors import sds_column
from screening_rules.table_validation import blank_column, column_type

Fallbacks = Mapping[str, Mapping[str, object]]
"""Named sources of hazard inputs, in order. Each input is one value, or a Series with one for each row."""

ZONE_TYPE = column_type(QUESTIONS["hazard_zone"])


def hazard_notes(edition: Edition) -> tuple[str, ...]:
    return "masonry_by_sds", edition.hazard.ground_note, "sds_near_boundary"


def find_hazards(edition: Edition, surveys: pl.DataFrame, fallbacks: Fallbacks) -> pl.DataFrame:
    """Each row's `hazard_zone`, `hazard_source` and `ground_source`, and whether each note applies."""
    rule = edition.hazard
    sources = {"survey": surveys} | {
        name: _spread(given, surveys.height) for name, given in fallbacks.items()
    }
    ground, ground_source = _first({name: given[rule.ground] for name, given in sources.items()})
    levels = {name: given[rule.level] for name, given in sources.items()}
    if rule.level == "sds":
        levels = {
            name: sds.fill_null(sds_column(sources[name]["ss"], ground)) for name, sds in levels.items()
        }
    level, level_source = _first(levels)

    def by_band(values: list[object], dtype: pl.DataType) -> pl.Expr:
        return pl.coalesce(
            pl.when(pl.col("level") >= band.start).then(pl.lit(value, dtype))
            for band, value in zip(rule.bands, values, strict=True)
        )

    is_firm = pl.col("ground").is_in(rule.firm_ground).fill_null(False)
    ignores_ground, others_differ = pl.lit(False), pl.lit(False)
    for building_type, method in edition.methods.items():
        if method.ignores_ground:
            is_type = pl.col("type").eq_missing(building_type)
            differs: list[object] = [
                method.base_score(b.firm) != method.base_score(b.soft) for b in rule.bands
            ]
            ignores_ground |= is_type
            others_differ |= is_type & is_firm & by_band(differs, pl.Boolean())

    def is_near(*, is_firm: bool) -> pl.Expr:
        edges = zone_boundaries(rule, is_firm=is_firm)
        return pl.any_horizontal((pl.col("level") - edge).abs() <= edge * NEAR_BOUNDARY for edge in edges)

    is_doubtful = pl.lit(False)
    if rule.level == "sds" and INTERPOLATED_SOURCE in sources:
        is_doubtful = (
            (pl.col("level_source") == INTERPOLATED_SOURCE)
            & pl.lit(sources[INTERPOLATED_SOURCE]["sds"].is_null())
            & pl.when(is_firm & ~ignores_ground).then(is_near(is_firm=True)).otherwise(is_near(is_firm=False))
        )

    is_stated = pl.col("hazard_zone").is_not_null() & pl.all_horizontal(pl.col(LEVEL_COLUMNS).is_null())
    notes = (others_differ, ~ignores_ground & pl.col("ground").is_null(), is_doubtful)
    return (
        surveys.select("type", "hazard_zone", *LEVEL_COLUMNS)
        .with_columns(level=level, ground=ground, level_source=level_source, ground_source=ground_source)
        .select(
            hazard_zone=pl.when(is_stated)
            .then("hazard_zone")
            .when(is_firm & ~ignores_ground)
            .then(by_band([band.firm for band in rule.bands], ZONE_TYPE))
            .otherwise(by_band([band.soft for band in rule.bands], ZONE_TYPE)),
            hazard_source=pl.when(is_stated)
            .then(pl.lit("survey", level_source.dtype))
            .otherwise("level_source"),
            ground_source=pl.when(~is_stated).then("ground_source"),
            **dict(zip(hazard_notes(edition), (~is_stated & note for note in notes), strict=True)),
        )
    )


def _spread(given: Mapping[str, object], height: int) -> pl.DataFrame:
    columns = {}
    for column in SITE_COLUMNS:
        value, dtype = given.get(column), column_type(QUESTIONS[column])
        if isinstance(value, pl.Series):
            columns[column] = value.cast(dtype)
        elif value is None:
            columns[column] = blank_column(column, height)
        else:
            columns[column] = pl.Series([value]).cast(dtype).new_from_index(0, height)
    return pl.DataFrame(columns)


def _first(candidates: Mapping[str, pl.Series]) -> tuple[pl.Series, pl.Series]:
    """For each row, the first value that is given, and the name of its source."""
    names = pl.Enum(list(candidates))
    first = pl.DataFrame(dict(candidates)).select(
        value=pl.coalesce(list(candidates)),
        source=pl.coalesce(
            pl.when(pl.col(name).is_not_null()).then(pl.lit(name, names)) for name in candidates
        ),
    )
    return first["value"], first["source"]
