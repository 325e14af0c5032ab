"""A project's buildings and areas as they stand now, for the holder of a read-only token."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import polars as pl
from sqlmodel import Session, func, select

from tarama.core.bbox import Box
from tarama.core.errors import TaramaError
from tarama.core.export_columns import SURVEY_ID
from tarama.core.tokens import token_hash
from tarama.geo.area import Area
from tarama.jobs.outputs.building_table import building_tables, own_columns
from tarama.jobs.outputs.exports import areas_touching
from tarama.jobs.people.read_tokens import note_token_use
from tarama.jobs.ranking.priorities import Priorities, View
from tarama.store.areas import load_areas
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.read_tokens import ReadTokenRow
from tarama.store.revisions import find_survey
from tarama.store.score_index import chosen_numbers, indexed
from tarama.store.scores import page_after
from tarama.store.tables import AreaRow, ProjectRow, ScoreRow
from tarama.writers.features import Features
from tarama.writers.own_columns import ColumnTypes
from tarama.writers.projection import as_multipolygon
from tarama.writers.ranking_file import ranked_features

ID_COLUMNS = {"buildings": SURVEY_ID, "areas": "area_id"}

# By project: the last revision that was looked at, and the users' columns up to it.
_known_columns: dict[uuid.UUID, tuple[int, ColumnTypes]] = {}


@dataclass(frozen=True)
class Page:
    features: Features
    matched: int
    next_after: int | None


class LiveProject:
    def __init__(self, session: Session, project: ProjectRow) -> None:
        self._session, self.project = session, project

    def page(self, noun: str, chosen: BuildingFilter, after: int, limit: int) -> Page:
        """Areas have no date, so only the boxes of `chosen` apply to them."""
        if noun == "buildings":
            numbers = chosen_numbers(self._session, self.project.id, chosen)
            page, following = page_after(numbers, after, limit)
            return Page(self._buildings(page), len(numbers), following)
        # In the order of their ids, which a new survey does not change between two pages.
        areas, end = areas_touching(load_areas(self._session, self.project.id), chosen.boxes), after + limit
        return Page(self._ranked(areas[after:end]), len(areas), end if end < len(areas) else None)

    def feature(self, noun: str, feature_id: str) -> Features:
        if noun == "areas":
            if areas := [a for a in load_areas(self._session, self.project.id) if a.id == feature_id]:
                return self._ranked(areas)
            raise TaramaError("not_found")
        try:
            survey = find_survey(self._session, self.project.id, uuid.UUID(feature_id))
        except ValueError:
            survey = None
        if survey is None or self._session.get(ScoreRow, survey.number) is None:
            raise TaramaError("not_found")
        return self._buildings(pl.Series([survey.number]))

    def without_rows(self, noun: str) -> Features:
        """Enough to describe the layer."""
        return self._ranked([]) if noun == "areas" else self._buildings(pl.Series(dtype=pl.Int32))

    def extent(self, noun: str) -> Box | None:
        if noun == "areas":
            least, most = (
                (func.min(AreaRow.west), func.min(AreaRow.south)),
                (func.max(AreaRow.east), func.max(AreaRow.north)),
            )
            west, south, east, north = self._session.exec(
                select(*least, *most).where(AreaRow.project_id == self.project.id)
            ).one()
        else:
            positions = indexed(self._session, self.project.id, ()).select("lon", "lat")
            west, south, east, north = *positions.min().row(0), *positions.max().row(0)
        return None if west is None else (west, south, east, north)

    def _buildings(self, numbers: pl.Series) -> Features:
        tables = building_tables(self._session, self.project.id, numbers, self._own_columns())
        return Features(list(tables), self.project.edition, self.project.is_made_up)

    def _ranked(self, areas: list[Area]) -> Features:
        # QGIS takes a layer's type of geometry from its first features.
        alike = [replace(area, boundary=as_multipolygon(area.boundary)) for area in areas]
        ranking = Priorities(self._session, self.project, View(level="areas")).ranking()
        return ranked_features(ranking, alike, with_hazard=False)

    def _own_columns(self) -> ColumnTypes:
        """Every page needs the whole project's columns, and must not read the whole project for them."""
        seen, types = _known_columns.get(self.project.key, (0, {}))
        latest = self._session.exec(select(func.max(ScoreRow.revision_number))).one() or 0
        if latest != seen:
            chosen = BuildingFilter(after_revision=seen if latest > seen else 0)
            types = own_columns(self._session, chosen_numbers(self._session, self.project.id, chosen), types)
            _known_columns[self.project.key] = (latest, types)
        return types


@contextmanager
def open_live(database: Database, token: str) -> Iterator[LiveProject]:
    """A token makes no `Actor`, so no other job can be run with it."""
    note_token_use(database, token)
    with database.read() as session:
        query = select(ProjectRow).join(ReadTokenRow).where(ReadTokenRow.token_hash == token_hash(token))
        project = session.exec(query).first()
        if project is None:
            raise TaramaError("read_token_needed")
        yield LiveProject(session, project)
