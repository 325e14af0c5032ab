"""`report` and `export sheets`: a project's PDFs."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from tarama.cli import options
from tarama.cli.home import open_home
from tarama.cli.progress import showing_progress
from tarama.cli.terminal import LANGUAGE, tell, text
from tarama.core.errors import TaramaError
from tarama.writers.output import output_format, write_output

PdfOut = Annotated[Path, Option("-o", "--output", metavar="OUT.pdf", help=text("help.pdf_out"))]
Language = Annotated[Literal["tr", "en"] | None, Option(help=text("help.document_language"))]


def sheets(
    output: PdfOut,
    building: Annotated[str | None, Option(metavar="ID", help=text("help.sheet_building"))] = None,
    area: Annotated[str | None, Option(metavar="ID", help=text("help.sheet_area"))] = None,
    project: options.Project = None,
    language: Language = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.sheets import area_sheets, survey_sheet

    output_format(output, ["pdf"])
    if bool(building) == bool(area):
        raise TaramaError("sheets_of_what")
    with open_home() as database, showing_progress():
        if building:
            sheet = survey_sheet(database, COMMAND_LINE, project, building, language or LANGUAGE)
            write_output(output, [sheet])
        elif area:
            write_output(output, area_sheets(database, COMMAND_LINE, project, area, language or LANGUAGE))
    tell("cli.wrote", file=output)
