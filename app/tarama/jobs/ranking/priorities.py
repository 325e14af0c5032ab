"""Rank a project's areas, as they are or as they would be."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import polars as pl
from sqlmodel import Session

from screening_rules.defects import defect_costs, defect_labels, loss_columns, without_defects
from screening_rules.edition import other_edition
from tarama.core.errors import TaramaError
from tarama.core.ranking_terms import Level, RankBy
from tarama.geo.area import Area
from tarama.jobs.access import Actor
from tarama.jobs.projects import choose_project
from tarama.jobs.ranking.levels import Units
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.tables import ProjectRow
from tarama.writers.ranking import Filters, Ranking

_SCORES = ("type", "status", "pp", "pp_max")


@dataclass(frozen=True)
class View:
    buildings: BuildingFilter = field(default_factory=BuildingFilter)
    rank_by: RankBy = "mean"
    level: Level | None = None
    """None is the areas, or hexagons where the project has none."""
    min_buildings: int | None = None


class Priorities:
    """One view of one project, at one moment: it lives as long as its session."""

    def __init__(self, session: Session, project: ProjectRow, view: View) -> None:
        view.buildings.check()
        self.project, self.view = project, view
        self.units = Units(session, project.id, view.level)
        # A ranking counts the buildings of other types that it leaves out.
        self._every_type = replace(view.buildings, type=None)

    def ranking(self) -> Ranking:
        return self._rank(self.units.buildings(self._every_type, _SCORES))

    def defects(self, area_id: str | None = None) -> pl.DataFrame:
        """Those of every unit, or of one: see `defect_costs`."""
        chosen = self.view.buildings if area_id is None else self.units.within(area_id, self.view.buildings)
        buildings = self.units.buildings(chosen, ["pp", *loss_columns()])
        return defect_costs(buildings.lazy(), "area_id").cast({"area_id": pl.String})

    def defects_overall(self) -> pl.DataFrame:
        """Those of all the chosen buildings together."""
        return defect_costs(self.units.buildings(self.view.buildings, ["pp", *loss_columns()]).lazy())

    def if_fixed(self, defects: Sequence[str]) -> tuple[Ranking, Ranking]:
        """The ranking now, and without these defects."""
        if strangers := [defect for defect in defects if defect not in defect_labels()]:
            raise TaramaError("defect_unknown", defect=strangers[0][:40], defects=", ".join(defect_labels()))
        losses = [column for column in loss_columns() if column.partition("_")[2] in defects]
        buildings = self.units.buildings(self._every_type, [*_SCORES, *losses])
        return self._rank(buildings), self._rank(_with_status(without_defects(buildings, defects)))

    def under_other_edition(self) -> tuple[Ranking, Ranking]:
        """Both rankings hold only the buildings that both editions score, so that the rules alone differ."""
        buildings = self.units.buildings(self._every_type, [*_SCORES, "other_pp", "other_pp_max"])
        buildings = buildings.drop_nulls(["pp", "other_pp"])
        other = _with_status(buildings.with_columns(pp="other_pp", pp_max="other_pp_max"))
        year = other_edition(self.project.edition)
        return self._rank(buildings, leaves_out=True), self._rank(other, year, leaves_out=True)

    def _rank(
        self, buildings: pl.DataFrame, edition: int | None = None, *, leaves_out: bool = False
    ) -> Ranking:
        chosen = self.view.buildings
        is_whole = not (leaves_out or self._every_type.tests())
        ranking = Ranking.from_tally(
            buildings,
            self.units.listing if is_whole else self.units.listing_with_totals(),
            edition or self.project.edition,
            self.view.buildings.type,
            self.view.min_buildings or self.project.min_buildings,
            self.view.rank_by,
        )
        return replace(
            ranking,
            is_made_up=self.project.is_made_up,
            level=self.units.level,
            has_districts=self.units.has_districts,
            layers_version=self.project.layers_version,
            project=self.project.name,
            filters=Filters(
                (chosen.min_storeys, chosen.max_storeys),
                (chosen.min_age, chosen.max_age),
                (chosen.since, chosen.until),
                chosen.uses,
                chosen.reviews,
            ),
            filtered_out=0 if is_whole else self.units.surveyed - len(buildings),
        )


def open_priorities(session: Session, actor: Actor, project: int | str | None, view: View) -> Priorities:
    return Priorities(session, choose_project(session, actor, project, "view"), view)


def get_ranking(database: Database, actor: Actor, project: int | str | None, view: View) -> Ranking:
    with database.read() as session:
        return open_priorities(session, actor, project, view).ranking()


def get_ranked_areas(
    database: Database, actor: Actor, project: int | str | None, view: View, *, with_positions: bool = False
) -> tuple[Ranking, list[Area]]:
    """The ranking and the boundaries of one moment."""
    with database.read() as session:
        priorities = open_priorities(session, actor, project, view)
        positions = None
        if with_positions:
            positions = (
                priorities.units.buildings(view.buildings, ["lon", "lat", "pp"]).drop("area_id").drop_nulls()
            )
        return replace(priorities.ranking(), positions=positions), priorities.units.boundaries()


def get_defects(
    database: Database, actor: Actor, project_id: int, view: View, area_id: str | None
) -> pl.DataFrame:
    with database.read() as session:
        priorities = open_priorities(session, actor, project_id, view)
        return priorities.defects_overall() if area_id is None else priorities.defects(area_id)


def get_boundaries(database: Database, actor: Actor, project_id: int, level: Level) -> list[Area]:
    with database.read() as session:
        return open_priorities(session, actor, project_id, View(level=level)).units.boundaries()


def compare(
    database: Database,
    actor: Actor,
    project_id: int,
    view: View,
    fixed: Sequence[str],
    is_other_edition: bool,
) -> tuple[Ranking, Ranking, int]:
    """The ranking as it is and as it would be, and how many scored buildings neither holds."""
    if bool(fixed) == is_other_edition:
        raise TaramaError("one_comparison")
    with database.read() as session:
        priorities = open_priorities(session, actor, project_id, view)
        if fixed:
            return *priorities.if_fixed(fixed), 0
        now, then = priorities.under_other_edition()
        return now, then, priorities.ranking().scored - now.scored


def _with_status(buildings: pl.DataFrame) -> pl.DataFrame:
    is_known = pl.col("pp") == pl.col("pp_max")
    complete, partial = (pl.lit(status, pl.Categorical) for status in ("complete", "partial"))
    scored = pl.when(is_known).then(complete).when(~is_known).then(partial)
    return buildings.with_columns(status=pl.coalesce(scored, "status"))
