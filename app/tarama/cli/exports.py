"""`export`: write a project out."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

from typer import Option, Typer

from tarama.cli import options, view
from tarama.cli.home import open_home
from tarama.cli.terminal import LANGUAGE, tell, text
from tarama.core.bbox import parse_boxes
from tarama.core.errors import TaramaError
from tarama.writers.formats import FILE_FORMATS, RANKING_FORMATS, Target, checked_target
from tarama.writers.output import output_format, write_output

commands = Typer(help=text("help.export"))


class Status(StrEnum):
    COMPLETE = "complete"
    PARTIAL = "partial"
    OUT_OF_SCOPE = "out_of_scope"
    UNSCORED = "unscored"


AreaIds = Annotated[list[str] | None, view.filter_option("area", metavar="ID")]
Bbox = Annotated[str | None, view.filter_option("bbox", metavar="W,S,E,N")]


def target_of(
    output: Path | None, offered: Collection[str], out_crs: str | None, inputs: Iterable[Path] = ()
) -> Target:
    return checked_target(output_format(output, offered, inputs), LANGUAGE, out_crs)


@commands.command(help=text("help.export_buildings"))
def buildings(
    output: options.BuildingsOut = None,
    project: options.Project = None,
    out_crs: options.OutCrs = None,
    building_type: Annotated[
        Literal["rc", "masonry", "other"] | None, view.filter_option("type", metavar="rc|masonry|other")
    ] = None,
    area_ids: AreaIds = None,
    statuses: Annotated[list[Status] | None, view.filter_option("status", metavar="STATUS")] = None,
    min_storeys: view.MinStoreys = None,
    max_storeys: view.MaxStoreys = None,
    min_age: view.MinAge = None,
    max_age: view.MaxAge = None,
    uses: view.Uses = None,
    since: view.Since = None,
    until: view.Until = None,
    reviews: view.Reviews = None,
    bbox: Bbox = None,
) -> None:
    from tarama.cli.summaries import tell_written
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.outputs.exports import export_buildings

    target = target_of(output, FILE_FORMATS, out_crs)
    chosen = replace(
        view.building_filter(
            building_type, min_storeys, max_storeys, min_age, max_age, uses, since, until, reviews
        ),
        area_ids=area_ids or (),
        statuses=[status.value for status in statuses or ()],
        boxes=parse_boxes(bbox),
    )
    with open_home() as database:
        write_output(output, export_buildings(database, COMMAND_LINE, project, chosen, target))
    tell_written(target, output)


@commands.command(help=text("help.export_areas"))
def areas(
    output: options.RankingOut = None,
    project: options.Project = None,
    out_crs: options.OutCrs = None,
    building_type: options.BuildingType = None,
    min_buildings: options.MinBuildings = None,
    rank_by: view.RankBy = "mean",
    level: view.Level = None,
    area_ids: AreaIds = None,
    min_storeys: view.MinStoreys = None,
    max_storeys: view.MaxStoreys = None,
    min_age: view.MinAge = None,
    max_age: view.MaxAge = None,
    uses: view.Uses = None,
    since: view.Since = None,
    until: view.Until = None,
    reviews: view.Reviews = None,
    bbox: Bbox = None,
) -> None:
    from tarama.cli.summaries import write_ranking
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.outputs.exports import export_areas
    from tarama.jobs.ranking.priorities import View

    target, boxes = target_of(output, RANKING_FORMATS, out_crs), parse_boxes(bbox)
    chosen = View(
        view.building_filter(
            building_type, min_storeys, max_storeys, min_age, max_age, uses, since, until, reviews
        ),
        rank_by,
        level,
        min_buildings,
    )
    with open_home() as database:
        ranking, boundaries = export_areas(
            database, COMMAND_LINE, project, chosen, area_ids or (), boxes, target
        )
    write_ranking(ranking, boundaries, output, target)


@commands.command(help=text("help.export_template"))
def template(
    output: Annotated[Path, Option("-o", "--output", metavar="OUT.xlsx", help=text("help.template_out"))],
    language: options.Language = None,
) -> None:
    from tarama.writers.survey_template import survey_template

    output_format(output, ["xlsx"])
    if output.exists():  # It may have been filled in since.
        raise TaramaError("template_exists", file=output)
    write_output(output, [survey_template(language or LANGUAGE)])
    tell("cli.wrote", file=output)
