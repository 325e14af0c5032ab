"""`import`: load a file into a project."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Exit, Option, Typer

from tarama.cli import options
from tarama.cli.home import open_home
from tarama.cli.terminal import LANGUAGE, noticing, tell, text

commands = Typer(help=text("help.import"), no_args_is_help=True)


@commands.command(help=text("help.import_areas"))
def areas(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.areas_file"))],
    id_field: options.IdField = None,
    name_field: options.NameField = None,
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.areas import import_areas
    from tarama.readers.areas import read_areas

    with noticing() as notices:
        boundaries = read_areas(file, id_field, name_field, notices)
        with open_home() as database:
            summary = import_areas(database, COMMAND_LINE, project, boundaries, notices)
    tell("cli.areas_imported", project=summary.project.name, areas=summary.areas, surveys=summary.surveys)


@commands.command(help=text("help.import_surveys"))
def surveys(
    file: options.SurveysFile,
    project: options.Project = None,
    edition: options.Edition = None,
    changed: Annotated[Literal["update", "add"] | None, Option(help=text("help.changed"))] = None,
    seismic_zone: options.SeismicZone = None,
    soil_class: options.SoilClass = None,
    sds: options.Sds = None,
    site_class: options.SiteClass = None,
) -> None:
    from tarama.cli.summaries import tell_ranking
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.survey_import import import_surveys
    from tarama.readers.surveys import read_surveys

    hazard = options.hazard_inputs(seismic_zone, soil_class, sds, site_class)
    with noticing() as notices:
        rows = read_surveys(file, notices)
    with open_home() as database:
        result = import_surveys(database, COMMAND_LINE, project, rows, hazard, options.year(edition), changed)
    for notice in result.notices:
        tell("cli.notice", notice=notice)
    tell(
        "cli.surveys_imported",
        project=result.project,
        added=result.added,
        updated=result.updated,
        unchanged=result.unchanged,
    )
    tell_ranking(result.ranking)


@commands.command(help=text("help.import_footprints"))
def footprints(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.footprints_file"))],
    id_field: Annotated[str | None, Option(metavar="FIELD", help=text("help.footprint_id_field"))] = None,
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.footprints import import_footprints
    from tarama.readers.footprints import read_footprints

    with noticing() as notices:
        outlines = read_footprints(file, id_field, notices)
        with open_home() as database:
            name = import_footprints(database, COMMAND_LINE, project, outlines, notices)
    tell("cli.footprints_imported", project=name, count=len(outlines))


@commands.command(help=text("help.import_basemap"))
def basemap(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.basemap_file"))],
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.basemaps import import_basemap
    from tarama.readers.basemap import read_basemap

    with noticing() as notices:
        tiles = read_basemap(file, notices)
        with open_home() as database:
            name = import_basemap(database, COMMAND_LINE, project, tiles, notices)
    tell("cli.basemap_imported", project=name, megabytes=f"{tiles.size / 1e6:.1f}")


@commands.command(help=text("help.import_rescue"))
def rescue(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.rescue_file"))],
    project: Annotated[str | None, Option(metavar="NAME", help=text("help.rescue_project"))] = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.rescue import import_rescue
    from tarama.readers.rescue import open_rescue

    with open_rescue(file, file.name) as saved, open_home() as database:
        result = import_rescue(database, COMMAND_LINE, project, saved)
    tell(
        "cli.rescued",
        project=result.project,
        added=result.added,
        unchanged=result.unchanged,
        photos=result.photos,
    )
    for refusal in result.refusals(LANGUAGE):
        tell("cli.error", error=refusal)
    if result.refused:
        raise Exit(1)
