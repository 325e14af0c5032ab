"""`export`: write a project out."""

from typer import Typer

from tarama.cli import options
from tarama.cli.home import open_home
from tarama.cli.terminal import LANGUAGE, tell, text
from tarama.writers.output import output_format, write_output

commands = Typer(help=text("help.export"), no_args_is_help=True)


@commands.command(help=text("help.export_buildings"))
def buildings(output: options.BuildingsOut = None, project: options.Project = None) -> None:
    from tarama.cli.summaries import tell_purpose
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.exports import export_buildings
    from tarama.store.scores import SurveyFilter

    file_format = output_format(output, ("csv", "geojson"))
    with open_home() as database:
        write_output(
            output, export_buildings(database, COMMAND_LINE, project, SurveyFilter(), file_format, LANGUAGE)
        )
    tell_purpose()
    if output:
        tell("cli.wrote", file=output)


@commands.command(help=text("help.export_areas"))
def areas(
    output: options.RankingOut = None,
    project: options.Project = None,
    building_type: options.BuildingType = None,
    min_buildings: options.MinBuildings = None,
) -> None:
    from tarama.cli.summaries import write_ranking
    from tarama.core.errors import TaramaError
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.priorities import get_ranked_areas

    file_format = output_format(output, ("csv", "geojson", "html"))
    with open_home() as database:
        ranking, boundaries = get_ranked_areas(database, COMMAND_LINE, project, building_type, min_buildings)
    if not boundaries:
        raise TaramaError("no_areas")
    write_ranking(ranking, boundaries, output, file_format)
