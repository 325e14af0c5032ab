"""Set and read a project's boundaries."""

from collections.abc import Sequence

from sqlmodel import Session

from tarama.core.messages import Message
from tarama.geo.area import Area
from tarama.jobs.access import Actor, open_for_fieldwork
from tarama.jobs.editions import settle_edition
from tarama.jobs.projects import ProjectSummary, choose_project, summarise
from tarama.jobs.scoring import score_project
from tarama.store.areas import load_areas, replace_areas
from tarama.store.database import Database
from tarama.store.tables import ProjectRow, SceneryRow


def import_areas(
    database: Database, actor: Actor, project: int | str | None, areas: Sequence[Area], notices: list[Message]
) -> ProjectSummary:
    """Replace the boundaries, and place every survey again."""
    with database.write() as session:
        row = choose_project(session, actor, project, create=True)
        set_areas(session, row, areas, notices)
        return summarise(session, row)


def set_areas(session: Session, project: ProjectRow, areas: Sequence[Area], notices: list[Message]) -> None:
    replace_areas(session, project.id, areas)
    project.layers_version += 1
    settle_edition(session, project, notices)
    score_project(session, project)


def list_areas(database: Database, actor: Actor, project_id: int) -> list[Area]:
    with database.read() as session:
        return load_areas(session, open_for_fieldwork(session, actor, project_id).id)


def read_scenery(database: Database, actor: Actor, project_id: int) -> bytes | None:
    with database.read() as session:
        scenery = session.get(SceneryRow, open_for_fieldwork(session, actor, project_id).id)
        return scenery.geojson if scenery else None
