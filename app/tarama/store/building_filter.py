"""Which buildings an export or a GIS asks for."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import JSON, ColumnElement, type_coerce
from sqlalchemy.orm import aliased
from sqlmodel import Session, and_, col, func, or_, select

from tarama.core.bbox import Box
from tarama.store.scores import SurveyFilter
from tarama.store.tables import RevisionRow, ScoreRow


@dataclass(frozen=True)
class BuildingFilter(SurveyFilter):
    area_ids: Sequence[str] = ()
    statuses: Sequence[str] = ()
    min_storeys: int | None = None
    max_storeys: int | None = None
    since: dt.date | None = None
    until: dt.date | None = None
    boxes: Sequence[Box] = ()
    """A building must lie in one of them."""
    keeps_unknown: bool = False
    """Whether a building passes a filter of place, date or storeys when it lacks that value."""
    after_revision: int = 0

    def conditions(self, project_id: int) -> list[ColumnElement[bool]]:
        conditions = super().conditions(project_id)
        if self.statuses:
            conditions.append(col(ScoreRow.status).in_(self.statuses))
        if self.after_revision:
            conditions.append(col(ScoreRow.revision_number) > self.after_revision)

        lon, lat, storeys, day = col(ScoreRow.lon), col(ScoreRow.lat), col(ScoreRow.storeys), _surveyed_on()
        tests: list[tuple[Any, ColumnElement[bool]]] = []
        if self.area_ids:
            tests.append((lon, col(ScoreRow.area_id).in_(self.area_ids)))
        if self.boxes:
            tests.append(
                (lon, or_(*(and_(lon.between(w, e), lat.between(s, n)) for w, s, e, n in self.boxes)))
            )
        if self.min_storeys is not None:
            tests.append((storeys, storeys >= self.min_storeys))
        if self.max_storeys is not None:
            tests.append((storeys, storeys <= self.max_storeys))
        if self.since:
            tests.append((day, day >= self.since.isoformat()))
        if self.until:
            tests.append((day, day <= self.until.isoformat()))
        return conditions + [
            or_(test, value.is_(None)) if self.keeps_unknown else test for value, test in tests
        ]


def count_unplaced(session: Session, project_id: int, chosen: BuildingFilter) -> int:
    query = select(func.count()).where(*chosen.conditions(project_id), col(ScoreRow.lon).is_(None))
    return session.exec(query).one()


def _surveyed_on() -> Any:
    revision = aliased(RevisionRow)
    day = type_coerce(revision.record, JSON)["answers", "surveyed_on"].as_string()
    return (
        select(day).where(revision.number == ScoreRow.revision_number).correlate(ScoreRow).scalar_subquery()
    )
