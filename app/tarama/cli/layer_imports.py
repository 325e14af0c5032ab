"""`import` for a project's layers, and `layers`, which lists and removes them."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, get_args

from typer import Argument, Option, Typer

from tarama.cli import options
from tarama.cli.home import open_home
from tarama.cli.progress import showing_progress
from tarama.cli.terminal import announce, noticing, tell, text
from tarama.core.layer_kinds import LayerKind
from tarama.core.messages import Message, message

if TYPE_CHECKING:
    from tarama.geo.hazard_grid import HazardGrid
    from tarama.geo.hazard_layers import Zone

commands = Typer()

Crs = Annotated[str | None, Option("--crs", metavar="EPSG:N", help=text("help.layer_crs"))]
LayerName = Annotated[str | None, Option("--layer", metavar="NAME", help=text("help.layer_name"))]
DistrictField = Annotated[str | None, Option(metavar="FIELD", help=text("help.district_field"))]


@commands.command(help=text("help.import_areas"))
def areas(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.areas_file"))],
    id_field: options.IdField = None,
    name_field: options.NameField = None,
    district_field: DistrictField = None,
    crs: Crs = None,
    layer: LayerName = None,
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.layers.areas import import_areas
    from tarama.readers.areas import read_areas

    with noticing() as notices, showing_progress():
        boundaries = read_areas(
            file, id_field, name_field, notices, district_field=district_field, crs=crs, layer=layer
        )
        with open_home() as database:
            summary = import_areas(database, COMMAND_LINE, project, boundaries, notices)
    tell("cli.areas_imported", project=summary.project.name, areas=summary.areas, surveys=summary.surveys)


@commands.command(help=text("help.import_footprints"))
def footprints(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.footprints_file"))],
    id_field: Annotated[str | None, Option(metavar="FIELD", help=text("help.footprint_id_field"))] = None,
    crs: Crs = None,
    layer: LayerName = None,
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.layers.footprints import import_footprints
    from tarama.readers.footprints import read_footprints

    with noticing() as notices, showing_progress():
        outlines = read_footprints(file, id_field, notices, crs=crs, layer=layer)
        with open_home() as database:
            name = import_footprints(database, COMMAND_LINE, project, outlines, notices)
    tell("cli.footprints_imported", project=name, count=len(outlines))


@commands.command(help=text("help.import_counts"))
def counts(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.counts_file"))],
    name_field: options.NameField = None,
    district_field: DistrictField = None,
    count_field: Annotated[list[str] | None, Option(metavar="FIELD", help=text("help.count_field"))] = None,
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.layers.counts import import_counts, place_name
    from tarama.readers.counts import read_counts

    with noticing() as notices, showing_progress():
        rows = read_counts(
            file,
            notices,
            name_field=name_field,
            district_field=district_field,
            count_fields=count_field or (),
        )
        with open_home() as database:
            name, match = import_counts(database, COMMAND_LINE, project, rows, notices)
    for row in match.unmatched_rows:
        announce("cli.unmatched_row", row=row.row, place=place_name(row.district, row.name), count=row.count)
    for area in match.unmatched_areas:
        announce("cli.unmatched_area", id=area.id, place=place_name(area.district, area.name))
    tell(
        "cli.counts_imported",
        project=name,
        areas=len(match.counts),
        buildings=sum(match.counts.values()),
        rows=len(match.unmatched_rows),
        others=len(match.unmatched_areas),
    )


@commands.command(help=text("help.import_hazard"))
def hazard(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.hazard_file"))],
    field: Annotated[str | None, Option("--field", metavar="FIELD", help=text("help.hazard_field"))] = None,
    crs: Crs = None,
    layer: LayerName = None,
    project: options.Project = None,
) -> None:
    from tarama.readers.hazard import read_hazard

    with noticing() as notices, showing_progress():
        done = _store(read_hazard(file, notices, field=field, crs=crs, layer=layer), project, notices)
    tell(done.key, **done.values)


@commands.command(help=text("help.import_soil"))
def soil(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.soil_file"))],
    field: Annotated[str | None, Option("--field", metavar="FIELD", help=text("help.soil_field"))] = None,
    crs: Crs = None,
    layer: LayerName = None,
    project: options.Project = None,
) -> None:
    from tarama.readers.zones import read_soil

    with noticing() as notices, showing_progress():
        done = _store(read_soil(file, notices, field=field, crs=crs, layer=layer), project, notices)
    tell(done.key, **done.values)


@commands.command(help=text("help.import_basemap"))
def basemap(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.basemap_file"))],
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.layers.basemaps import import_basemap
    from tarama.readers.basemap import read_basemap

    with noticing() as notices, showing_progress():
        tiles = read_basemap(file, notices)
        with open_home() as database:
            name = import_basemap(database, COMMAND_LINE, project, tiles, notices)
    tell("cli.basemap_imported", project=name, megabytes=f"{tiles.size / 1e6:.1f}")


def layers(
    remove: Annotated[
        LayerKind | None, Option(metavar="|".join(get_args(LayerKind)), help=text("help.remove_layer"))
    ] = None,
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.layers.inventory import list_layers, remove_layer

    with noticing() as notices, open_home() as database:
        if remove:
            remove_layer(database, COMMAND_LINE, project, remove, notices)
        listed = list_layers(database, COMMAND_LINE, project)
    tell("cli.layers_of", project=listed.project)
    for kind, size in listed.sizes.items():
        print(f"{kind:<12}{text(f'layer.{kind}', count=size) if size else '-'}")


def _store(layer: "HazardGrid | Sequence[Zone]", project: str | None, notices: list[Message]) -> Message:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.layers.hazard_layers import import_hazard_layer

    with open_home() as database:
        stored = import_hazard_layer(database, COMMAND_LINE, project, layer, notices).project
    if isinstance(layer, Sequence):
        return message("cli.zones_imported", project=stored.name, count=len(layer), edition=stored.edition)
    return message("cli.grid_imported", project=stored.name, count=layer.nodes, edition=stored.edition)
