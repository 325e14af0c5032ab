"""Rank areas from a file of surveys, with no database."""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from screening_rules.catalogue import Answers
from screening_rules.coded_text import coded
from screening_rules.edition import load_edition, usual_edition
from screening_rules.table_scoring import given_hazards, scored_slices
from tarama.core.ranking_terms import RankBy
from tarama.geo.area import Area, area_table
from tarama.geo.locate import area_hazards
from tarama.readers.surveys import SurveyFile, require_columns
from tarama.writers.ranking import Ranking


def rank_file(
    file: SurveyFile,
    areas: Sequence[Area],
    edition: int | None,
    hazard: Answers,
    building_type: str | None,
    min_buildings: int,
    rank_by: RankBy,
    *,
    with_positions: bool,
) -> Ranking:
    surveys = file.lean_table
    require_columns(surveys, ("lon", "lat"), file.name)
    index = file.locate(areas)
    area_hazard = area_hazards(index, areas)
    rules = load_edition(edition or usual_edition({*given_hazards(surveys), *hazard, *area_hazard}))
    listed = area_table(areas)
    slices = scored_slices(_settled(surveys, hazard), rules, {"default": hazard, "area": area_hazard})
    scored = pl.concat(part.select("status", pl.col("pp", "pp_max").cast(pl.Int16)) for part in slices)
    scored = scored.with_columns(surveys["type"], coded(listed["area_id"]).gather(index))
    ranking = Ranking.from_tally(scored, listed, rules.year, building_type, min_buildings, rank_by)
    if not with_positions:
        return ranking
    chosen = surveys.select("lon", "lat", "type", pp=scored["pp"].cast(pl.Int64)).drop_nulls()
    return replace(ranking, positions=chosen.filter(type=building_type) if building_type else chosen)


def _settled(surveys: pl.DataFrame, hazard: Answers) -> pl.DataFrame:
    """As in `score` and `import`, --sds fills in for an Ss that has no site class, whatever its area has."""
    if "ss" not in surveys or "sds" not in hazard or "site_class" in hazard:
        return surveys
    has_class = pl.col("site_class").is_not_null() if "site_class" in surveys else pl.lit(False)
    sds = pl.col("sds") if "sds" in surveys else pl.lit(None, pl.Float64)
    filled = pl.when(pl.col("ss").is_not_null() & ~has_class).then(pl.lit(hazard["sds"]))
    return surveys.with_columns(sds=sds.fill_null(filled))
