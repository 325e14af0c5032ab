"""`import`: load a file into a project."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Exit, Option, Typer

from tarama.cli import options
from tarama.cli.home import has_home, open_home
from tarama.cli.progress import showing_progress
from tarama.cli.survey_files import Reading, read_survey_file
from tarama.cli.terminal import LANGUAGE, tell, text

commands = Typer(help=text("help.import"))


@commands.command(help=text("help.import_surveys"))
def surveys(
    file: options.SurveysFile,
    project: options.Project = None,
    edition: options.Edition = None,
    changed: Annotated[
        Literal["update", "add"] | None, Option(metavar="update|add", help=text("help.changed"))
    ] = None,
    mapping: options.MappingFile = None,
    crs: options.SurveysCrs = None,
    layer: options.SurveysLayer = None,
    swap_coordinates: options.SwapCoordinates = False,
    good_rows: options.GoodRows = False,
    refused: options.RefusedOut = None,
    preview: options.Preview = False,
    save_mapping: options.MappingOut = None,
    seismic_zone: options.SeismicZone = None,
    soil_class: options.SoilClass = None,
    sds: options.Sds = None,
    site_class: options.SiteClass = None,
) -> None:
    from tarama.cli.summaries import tell_ranking
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.imports.preview import project_areas
    from tarama.jobs.imports.storing import import_surveys
    from tarama.jobs.ranking.priorities import View, get_ranking

    hazard = options.hazard_inputs(seismic_zone, soil_class, sds, site_class)
    how = Reading(mapping, crs, layer, swap_coordinates, good_rows, refused, preview, save_mapping)
    areas = []
    if has_home():  # A preview or a refusal must not make one.
        with open_home() as database:
            areas = project_areas(database, COMMAND_LINE, project)
    rows = read_survey_file(file, how, areas)
    if preview:
        return
    with open_home() as database, showing_progress():
        result = import_surveys(database, COMMAND_LINE, project, rows, hazard, options.year(edition), changed)
        del rows
        ranking = get_ranking(database, COMMAND_LINE, project, View(level="areas"))
    for notice in result.notices:
        tell("cli.notice", notice=notice)
    tell(
        "cli.surveys_imported",
        project=result.project,
        added=result.added,
        updated=result.updated,
        unchanged=result.unchanged,
    )
    tell_ranking(ranking)


@commands.command(help=text("help.import_rescue"))
def rescue(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.rescue_file"))],
    project: Annotated[str | None, Option(metavar="NAME", help=text("help.rescue_project"))] = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.surveys.rescue import import_rescue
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


@commands.command("list", help=text("help.import_list"))
def list_imports(project: options.Project = None) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.imports import undo

    with open_home() as database:
        for made in undo.list_imports(database, COMMAND_LINE, project):
            entry = text(
                "cli.import_entry", **made.model_dump(), time=f"{made.made_at.astimezone():%Y-%m-%d %H:%M}"
            )
            if made.left_out:
                entry = text("cli.import_entry_unfinished", entry=entry, count=made.left_out)
            print(text("cli.import_entry_undone", entry=entry) if made.undone_at else entry)


@commands.command(help=text("help.import_undo"))
def undo(
    number: Annotated[
        int | None, Argument(metavar="NUMBER", min=1, max=2**31 - 1, help=text("help.import_number"))
    ] = None,
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.imports.undo import undo_import

    with open_home() as database, showing_progress():
        undone = undo_import(database, COMMAND_LINE, project, number)
    tell("cli.undone", **vars(undone))
