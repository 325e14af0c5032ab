"""Fill the demo's own database with the made-up town."""

import json

from shapely.geometry import mapping
from sqlmodel import select

from tarama.core.errors import TaramaError
from tarama.core.record import checked_record
from tarama.core.shipped import data_folder
from tarama.geo.area import Area
from tarama.geo.footprint import name_by_shape
from tarama.jobs.demo_reviews import add_reviewed_surveys
from tarama.jobs.derived.scoring import score_project
from tarama.jobs.layers.areas import set_areas
from tarama.jobs.layers.footprints import set_footprints
from tarama.jobs.projects import ProjectChanges, add_project
from tarama.store.database import Database
from tarama.store.tables import ProjectRow, SceneryRow, UserRow
from tarama.town import generate_town


def prepare_demo(database: Database) -> None:
    """Make the town on the first run. Later runs keep what the visitor added."""
    with database.write() as session:
        projects = session.exec(select(ProjectRow)).all()
        is_demo = any(project.is_made_up for project in projects)
        # The demo signs everyone in, so it must never be pointed at real data.
        if session.exec(select(UserRow)).first() or (projects and not is_demo):
            raise TaramaError("not_a_demo_folder", folder=database.home)
        if is_demo:
            return

        town = generate_town(data_folder() / "demo_town.toml")
        project = add_project(session, ProjectChanges(name=town.name, edition=2019))
        project.is_made_up = True
        add_reviewed_surveys(session, project, [checked_record(survey, {}) for survey in town.surveys])
        set_areas(
            session,
            project,
            [Area(n.id, n.name, n.boundary, n.building_count, n.hazard) for n in town.neighbourhoods],
            notices=[],
        )

        score_project(session, project)
        set_footprints(
            session, project, name_by_shape([p.geometry for p in town.scenery if p.kind == "footprint"])
        )

        features = [
            {
                "type": "Feature",
                "geometry": mapping(part.geometry),
                "properties": {"kind": part.kind, "name": part.name},
            }
            for part in town.scenery
            if part.kind != "footprint"
        ]
        scenery = json.dumps({"type": "FeatureCollection", "features": features}, separators=(",", ":"))
        session.add(SceneryRow(project_id=project.id, geojson=scenery.encode()))
