"""Which buildings a ranking, an export or a GIS asks for."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement
from sqlmodel import Session, and_, col, func, or_, select

from tarama.core.bbox import Box
from tarama.core.errors import TaramaError
from tarama.store.reviews import in_review_state
from tarama.store.scores import SurveyFilter
from tarama.store.tables import ScoreRow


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
    """Whether a building passes a filter of place, date, use, age or storeys when it lacks that value."""
    after_revision: int = 0
    min_age: int | None = None
    max_age: int | None = None
    uses: Sequence[str] = ()
    reviews: Sequence[str] = ()
    hexagon: str | None = None

    def check(self) -> None:
        for low, high in self._ranges().values():
            if low is not None and high is not None and low > high:
                raise TaramaError("range_reversed", low=low, high=high)

    def _ranges(self) -> dict[str, tuple[Any, Any]]:
        return {
            "storeys": (self.min_storeys, self.max_storeys),
            "age": (self.min_age, self.max_age),
            "surveyed_on": (self.since, self.until),
        }

    def conditions(self, project_id: int) -> list[ColumnElement[bool]]:
        conditions = super().conditions(project_id)
        if self.statuses:
            conditions.append(col(ScoreRow.status).in_(self.statuses))
        if self.reviews:
            conditions.append(in_review_state(self.reviews))
        if self.hexagon:
            conditions.append(col(ScoreRow.hexagon) == self.hexagon)
        if self.after_revision:
            conditions.append(col(ScoreRow.revision_number) > self.after_revision)

        lon, lat = col(ScoreRow.lon), col(ScoreRow.lat)
        tests: list[tuple[Any, ColumnElement[bool]]] = []
        if self.area_ids:
            tests.append((lon, col(ScoreRow.area_id).in_(self.area_ids)))
        if self.boxes:
            tests.append(
                (lon, or_(*(and_(lon.between(w, e), lat.between(s, n)) for w, s, e, n in self.boxes)))
            )
        if self.uses:
            tests.append((col(ScoreRow.use), col(ScoreRow.use).in_(self.uses)))
        for name, (low, high) in self._ranges().items():
            value = getattr(ScoreRow, name)
            if low is not None:
                tests.append((value, value >= low))
            if high is not None:
                tests.append((value, value <= high))
        return conditions + [
            or_(test, value.is_(None)) if self.keeps_unknown else test for value, test in tests
        ]


def count_unplaced(session: Session, project_id: int, chosen: BuildingFilter) -> int:
    query = select(func.count()).where(*chosen.conditions(project_id), col(ScoreRow.lon).is_(None))
    return session.exec(query).one()
