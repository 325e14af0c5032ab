"""`project`: show or change a project's settings."""

from typing import Annotated, Literal

from typer import Option

from tarama.cli import options
from tarama.cli.home import open_home
from tarama.cli.terminal import announce, text


def project(
    project: options.Project = None,
    edition: Annotated[
        Literal["2013", "2019"] | None, Option(metavar="2013|2019", help=text("help.project_edition"))
    ] = None,
    min_buildings: options.MinBuildings = None,
    seismic_zone: options.SeismicZone = None,
    soil_class: options.SoilClass = None,
    sds: options.Sds = None,
    site_class: options.SiteClass = None,
) -> None:
    from tarama.cli.summaries import tell_ranking
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.projects import ProjectChanges, change_project, get_project
    from tarama.jobs.ranking.priorities import View, get_ranking

    given = {"seismic_zone": seismic_zone, "soil_class": soil_class, "sds": sds, "site_class": site_class}
    hazard = {column: value for column, value in given.items() if value is not None}
    changes = ProjectChanges(None, options.year(edition), min_buildings, hazard)
    with open_home() as database:
        if changes == ProjectChanges():
            row = get_project(database, COMMAND_LINE, project).project
        else:
            row = change_project(database, COMMAND_LINE, project, changes).project
        ranking = get_ranking(database, COMMAND_LINE, row.id, View(level="areas"))
    inputs = ", ".join(f"{column} {value}" for column, value in row.hazard.items())
    announce("cli.project", project=row.name, edition=row.edition, hazard=inputs or text("cli.no_hazard"))
    tell_ranking(ranking)
