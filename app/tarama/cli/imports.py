"""`import`: load a file into a project."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Exit, Option, Typer

from tarama.cli import options
from tarama.cli.home import open_home
from tarama.cli.terminal import LANGUAGE, noticing, tell, text

commands = Typer(help=text("help.import"), no_args_is_help=True)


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
