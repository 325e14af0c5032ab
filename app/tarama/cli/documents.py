"""`report` and `export sheets`: a project's PDFs."""

from pathlib import Path
from typing import Annotated

from typer import Option

from tarama.cli import options, view
from tarama.cli.home import open_home
from tarama.cli.progress import showing_progress
from tarama.cli.terminal import LANGUAGE, tell, text
from tarama.core.errors import TaramaError
from tarama.core.ranking_terms import Level
from tarama.writers.output import output_format, write_output

PdfOut = Annotated[Path, Option("-o", "--output", metavar="OUT.pdf", help=text("help.pdf_out"))]


def report(
    output: PdfOut,
    project: options.Project = None,
    language: options.Language = None,
    top: Annotated[int | None, Option(min=1, max=10_000, metavar="N", help=text("help.report_top"))] = None,
    building_type: options.BuildingType = None,
    min_buildings: options.MinBuildings = None,
    rank_by: view.RankBy = "mean",
    level: view.Level = None,
    min_storeys: view.MinStoreys = None,
    max_storeys: view.MaxStoreys = None,
    min_age: view.MinAge = None,
    max_age: view.MaxAge = None,
    uses: view.Uses = None,
    since: view.Since = None,
    until: view.Until = None,
    reviews: view.Reviews = None,
) -> None:
    from tarama.cli.summaries import tell_ranking
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.outputs.report import make_report
    from tarama.jobs.ranking.priorities import View

    output_format(output, ["pdf"])
    buildings = view.building_filter(
        building_type, min_storeys, max_storeys, min_age, max_age, uses, since, until, reviews
    )
    chosen = View(buildings, rank_by, level, min_buildings)
    with open_home() as database:
        document, ranking = make_report(database, COMMAND_LINE, project, chosen, top, language or LANGUAGE)
    write_output(output, [document])
    tell_ranking(ranking)
    tell("cli.wrote", file=output)


def sheets(
    output: PdfOut,
    building: Annotated[str | None, Option(metavar="ID", help=text("help.sheet_building"))] = None,
    area: Annotated[str | None, Option(metavar="ID", help=text("help.sheet_area"))] = None,
    level: Annotated[Level | None, Option(metavar=view.LEVELS, help=text("help.sheet_level"))] = None,
    project: options.Project = None,
    language: options.Language = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.outputs.sheets import area_sheets, survey_sheet

    output_format(output, ["pdf"])
    if bool(building) == bool(area):
        raise TaramaError("sheets_of_what")
    with open_home() as database, showing_progress():
        if building:
            sheet = survey_sheet(database, COMMAND_LINE, project, building, language or LANGUAGE)
            write_output(output, [sheet])
        elif area:
            write_output(
                output, area_sheets(database, COMMAND_LINE, project, area, level, language or LANGUAGE)
            )
    tell("cli.wrote", file=output)
