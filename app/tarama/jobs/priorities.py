"""Rank a project's areas."""

import dataclasses

from sqlmodel import Session

from tarama.geo.area import Area
from tarama.jobs.access import Actor
from tarama.jobs.projects import choose_project
from tarama.store.areas import area_listing, load_areas
from tarama.store.database import Database
from tarama.store.scores import count_tally
from tarama.store.tables import ProjectRow
from tarama.writers.ranking import Ranking


def get_ranking(
    database: Database, actor: Actor, project_id: int, building_type: str | None, min_buildings: int | None
) -> tuple[Ranking, int]:
    """The ranking, and the version of the layers that it rests on."""
    with database.read() as session:
        project = choose_project(session, actor, project_id, "view")
        return rank_project(session, project, building_type, min_buildings), project.layers_version


def get_ranked_areas(
    database: Database,
    actor: Actor,
    project: int | str | None,
    building_type: str | None,
    min_buildings: int | None,
) -> tuple[Ranking, list[Area]]:
    """The ranking and the boundaries of one moment."""
    with database.read() as session:
        row = choose_project(session, actor, project, "view")
        return rank_project(session, row, building_type, min_buildings), load_areas(session, row.id)


def rank_project(
    session: Session, project: ProjectRow, building_type: str | None = None, min_buildings: int | None = None
) -> Ranking:
    counts, areas = count_tally(session, project.id), area_listing(session, project.id)
    ranking = Ranking.from_tally(
        counts, areas, project.edition, building_type, min_buildings or project.min_buildings
    )
    return dataclasses.replace(ranking, is_made_up=project.is_made_up)
