"""Write out a project's buildings and areas. Each export is noted in the audit log."""

import dataclasses
from collections.abc import Callable, Collection, Generator, Sequence

import polars as pl
import shapely

from tarama.core.bbox import Box
from tarama.core.errors import TaramaError
from tarama.core.messages import listing
from tarama.geo.area import Area
from tarama.jobs.access import Actor
from tarama.jobs.audit import note_reading
from tarama.jobs.outputs.building_table import building_tables, own_columns
from tarama.jobs.projects import choose_project
from tarama.jobs.ranking.priorities import View, get_ranked_areas
from tarama.store.areas import area_listing
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.mirror import KEY
from tarama.store.score_index import chosen_numbers, chosen_rows
from tarama.store.scores import count_surveys, page_after
from tarama.writers.buildings_file import building_chunks
from tarama.writers.features import Features
from tarama.writers.formats import Target
from tarama.writers.geojson import geojson_chunks
from tarama.writers.ranking import Ranking


def export_buildings(
    database: Database, actor: Actor, project: int | str | None, chosen: BuildingFilter, target: Target
) -> Generator[bytes, None, None]:
    """The file in pieces, all from one view of the database. The first follows every check."""
    with database.read() as session:
        row = choose_project(session, actor, project, "view")
        chosen.check()
        _check_areas(chosen.area_ids, area_listing(session, row.id)["area_id"].to_list())
        rows = chosen_rows(session, row.id, chosen, [KEY, "lon"])
        count, unplaced = len(rows), rows["lon"].null_count()
        if chosen.tests():
            target.notice("notice.export_filtered", count=count, total=count_surveys(session, row.id))
            possible = len(chosen_numbers(session, row.id, dataclasses.replace(chosen, keeps_unknown=True)))
            if possible > count:
                target.notice("notice.unknown_left_out", count=possible - count)
        tables = building_tables(session, row.id, rows[KEY], own_columns(session, rows[KEY]))
        note_reading(database, actor, row.id, "buildings_exported", format=target.file_format, count=count)
        yield from building_chunks(Features(tables, row.edition, row.is_made_up), unplaced, target)


def export_building_page(
    database: Database,
    actor: Actor,
    project_id: int,
    chosen: BuildingFilter,
    language: str,
    after: int,
    limit: int | None,
    page_link: Callable[[int], str],
) -> Generator[bytes, None, None]:
    """GeoJSON in which users' own columns are text, so that their type is the same on every page."""
    with database.read() as session:
        row = choose_project(session, actor, project_id, "view")
        if not after:
            note_reading(database, actor, row.id, "buildings_exported", format="geojson")
        members = {}
        page, cursor = page_after(chosen_numbers(session, row.id, chosen), after, limit)
        if cursor:
            members["links"] = [{"rel": "next", "href": page_link(cursor)}]
        own = dict.fromkeys(own_columns(session, page), pl.String)
        tables = building_tables(session, row.id, page, own)
        yield from geojson_chunks(Features(tables, row.edition, row.is_made_up), language, **members)


def export_areas(
    database: Database,
    actor: Actor,
    project: int | str | None,
    view: View,
    area_ids: Sequence[str],
    boxes: Sequence[Box],
    target: Target,
) -> tuple[Ranking, list[Area]]:
    """The ranking, and the areas to write."""
    with database.read() as session:
        project_id = choose_project(session, actor, project, "view").id
    is_map = target.file_format == "html"
    ranking, areas = get_ranked_areas(database, actor, project_id, view, with_positions=is_map)
    chosen = _chosen_areas(areas, area_ids, boxes)
    note_reading(database, actor, project_id, "areas_exported", format=target.file_format, count=len(chosen))
    return ranking, chosen


def _chosen_areas(areas: Sequence[Area], area_ids: Sequence[str], boxes: Sequence[Box]) -> list[Area]:
    if not areas:
        raise TaramaError("no_areas")
    _check_areas(area_ids, {area.id for area in areas})
    chosen = areas_touching([area for area in areas if not area_ids or area.id in area_ids], boxes)
    if not chosen:
        raise TaramaError("no_area_in_box")
    return chosen


def areas_touching(areas: Sequence[Area], boxes: Sequence[Box]) -> list[Area]:
    # The envelope of a diagonal is valid even where the box is a line or a point.
    windows = [shapely.MultiPoint([box[:2], box[2:]]).envelope for box in boxes]
    return [area for area in areas if not windows or any(map(area.boundary.intersects, windows))]


def _check_areas(asked: Sequence[str], known: Collection[str]) -> None:
    if strangers := [area_id[:40] for area_id in asked if area_id not in known]:
        raise TaramaError("export_area_unknown", ids=listing(strangers))
