"""Search, filter and sort a project's surveys, for the list and the review queue."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import polars as pl
from sqlalchemy import select as select_columns
from sqlmodel import Session, col, exists, func, select

from tarama.core.record import Record
from tarama.core.turkish import fold
from tarama.jobs.access import Actor, open_project
from tarama.jobs.derived.facts import SEARCHED
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.deletions import DeletionRow
from tarama.store.evidence import FLAGS, Flag, FlagRow
from tarama.store.frames import among, read_frame
from tarama.store.mirror import KEY
from tarama.store.reviews import REVIEW_STATES, ReviewState, UncountedRow, VerdictRow
from tarama.store.score_index import indexed
from tarama.store.tables import AreaRow, RevisionRow, ScoreRow, SurveyRow

Sort = Literal["received", "address", "pp", "surveyed_on"]
MOST_WORDS = 8
_SORTED_BY: dict[Sort, str] = {"received": KEY, "address": "words", "pp": "pp", "surveyed_on": "surveyed_on"}


@dataclass(frozen=True)
class Search:
    text: str = ""
    state: ReviewState | Literal["deleted"] | None = None
    flag: Flag | Literal["any", "none"] | None = None
    area_id: str | None = None
    type: str | None = None
    status: str | None = None
    is_counted: bool | None = None
    sort: Sort = "received"
    is_descending: bool = True

    @property
    def words(self) -> list[str]:
        return fold(self.text.replace("\0", " ")).split()[:MOST_WORDS]


@dataclass(frozen=True)
class Listed:
    id: uuid.UUID
    revision: RevisionRow
    score: ScoreRow | None
    """A deleted survey has none."""
    area_name: str | None
    state: str
    flags: list[str]
    is_counted: bool


def search_surveys(
    database: Database, actor: Actor, project_id: int, search: Search, skip: int, limit: int
) -> tuple[list[Listed], int]:
    """A page, and how many there are in all."""
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        if search.state == "deleted":
            deleted = _deleted(session, project_id, search)
            return list_details(session, project_id, deleted[skip : skip + limit]), len(deleted)
        found = _found(session, project_id, search)
        return list_details(session, project_id, _page(found, search, skip, limit)), len(found)


def count_by_state(database: Database, actor: Actor, project_id: int) -> dict[str, int]:
    """The four review states and `deleted`; and `flagged`, which counts pending surveys only."""
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        states = indexed(session, project_id, ())["state"].value_counts()
        counts: dict[str, int] = dict.fromkeys(REVIEW_STATES, 0) | dict(states.iter_rows())
        flagged = select(func.count(col(FlagRow.survey_number).distinct())).where(
            FlagRow.project_id == project_id,
            ~exists().where(col(VerdictRow.survey_number) == FlagRow.survey_number),
        )
        deleted = select(func.count()).where(
            DeletionRow.project_id == project_id, ~col(DeletionRow.is_erased)
        )
        return counts | {"flagged": session.exec(flagged).one(), "deleted": session.exec(deleted).one()}


def _found(session: Session, project_id: int, search: Search) -> pl.DataFrame:
    """Their numbers, and the column that sorts them."""
    statuses, reviews = ([value] if value else [] for value in (search.status, search.state))
    chosen = BuildingFilter(
        search.type, search.area_id, statuses=statuses, reviews=reviews, is_counted=search.is_counted
    )
    tests = [*chosen.tests(), *(pl.col("words").str.contains(word, literal=True) for word in search.words)]
    if search.flag:
        flags = FLAGS if search.flag in ("any", "none") else [search.flag]
        flagged = select(FlagRow.survey_number).where(
            FlagRow.project_id == project_id, col(FlagRow.flag).in_(flags)
        )
        is_flagged = pl.col(KEY).is_in(read_frame(session, flagged)[KEY].cast(pl.Int32).implode())
        tests.append(~is_flagged if search.flag == "none" else is_flagged)
    sorted_by = _SORTED_BY[search.sort]
    rows = indexed(session, project_id, [sorted_by, *(["words"] if search.words else [])])
    return rows.lazy().filter(True, *tests).select(KEY, key=sorted_by).collect()


def _page(found: pl.DataFrame, search: Search, skip: int, limit: int) -> list[int]:
    """What lacks the value comes last, either way."""
    if search.sort == "received":
        ordered = found.reverse() if search.is_descending else found
    else:
        key = pl.col("key").replace("", None) if search.sort == "address" else pl.col("key")
        in_order = found.lazy().sort(key, KEY, descending=search.is_descending, nulls_last=True)
        ordered = in_order.head(min(skip + limit, len(found))).collect()
    return ordered[KEY].slice(skip, limit).to_list()


def _latest_revision(survey_number: Any) -> Any:
    other = RevisionRow.__table__.alias()  # type: ignore[attr-defined]
    return select(func.max(other.c.number)).where(other.c.survey_number == survey_number).scalar_subquery()


def _deleted(session: Session, project_id: int, search: Search) -> list[int]:
    """The last deleted first. They are deleted one at a time, so there are few enough to search here."""
    query = (
        select(DeletionRow.survey_number, RevisionRow.record)
        .join(RevisionRow, col(RevisionRow.number) == _latest_revision(DeletionRow.survey_number))
        .where(DeletionRow.project_id == project_id, ~col(DeletionRow.is_erased))
        .order_by(col(RevisionRow.number).desc())
    )

    def is_found(record: str) -> bool:
        answers = Record.from_json(record).answers
        words = fold(" ".join(str(answers.get(column, "")) for column in SEARCHED))
        return all(word in words for word in search.words)

    return [number for number, record in session.exec(query) if is_found(record)]


def list_details(session: Session, project_id: int, numbers: Sequence[int]) -> list[Listed]:
    """In the order of `numbers`."""
    flags = set(
        session.exec(select(FlagRow.survey_number, FlagRow.flag).where(among(FlagRow.survey_number, numbers)))
    )
    is_its_area = (col(AreaRow.project_id) == project_id) & (col(AreaRow.id) == ScoreRow.area_id)
    query = (
        select_columns(
            *(col(SurveyRow.id), RevisionRow, ScoreRow),
            *map(col, (AreaRow.name, VerdictRow.state, UncountedRow.survey_number)),
        )
        .join_from(SurveyRow, RevisionRow, col(RevisionRow.number) == _latest_revision(SurveyRow.number))
        .outerjoin(ScoreRow, col(ScoreRow.survey_number) == SurveyRow.number)
        .outerjoin(AreaRow, is_its_area)
        .outerjoin(VerdictRow, col(VerdictRow.survey_number) == SurveyRow.number)
        .outerjoin(UncountedRow, col(UncountedRow.survey_number) == SurveyRow.number)
        .where(among(SurveyRow.number, numbers))
    )
    listed = {
        revision.survey_number: Listed(
            survey_id,
            revision,
            score,
            area_name,
            (state or "pending") if score else "deleted",
            [flag for flag in FLAGS if (revision.survey_number, flag) in flags],
            is_counted=score is not None and uncounted is None,
        )
        for survey_id, revision, score, area_name, state, uncounted in session.execute(query)
    }
    return [listed[number] for number in numbers]
