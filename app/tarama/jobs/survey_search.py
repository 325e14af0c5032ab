"""Search, filter and sort a project's surveys, for the list and the review queue."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from sqlalchemy import ColumnElement
from sqlalchemy import select as select_columns
from sqlmodel import Session, col, exists, func, select

from tarama.core.record import Record
from tarama.core.turkish import fold
from tarama.jobs.access import Actor, open_project
from tarama.jobs.facts import SEARCHED
from tarama.store.database import Database
from tarama.store.deletions import DeletionRow
from tarama.store.evidence import FLAGS, FactsRow, Flag, FlagRow, among
from tarama.store.reviews import REVIEW_STATES, ReviewState, UncountedRow, VerdictRow, in_review_state
from tarama.store.scores import count_surveys
from tarama.store.tables import AreaRow, RevisionRow, ScoreRow, SurveyRow

Sort = Literal["received", "address", "pp", "surveyed_on"]
MOST_WORDS = 8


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
        query = _found(project_id, search)
        # Numbers first, so that a million rows are sorted without their records.
        ordered = query.order_by(*_order(search))
        if search.sort == "address" and not search.words:
            ordered = _with_facts(ordered)
        numbers = session.scalars(ordered.offset(skip).limit(limit)).all()
        total = skip + len(numbers)
        if len(numbers) == limit or (skip and not numbers):
            total = session.scalar(query.with_only_columns(func.count(), maintain_column_froms=True)) or 0
        return list_details(session, project_id, numbers), total


def count_by_state(database: Database, actor: Actor, project_id: int) -> dict[str, int]:
    """The four review states and `deleted`; and `flagged`, which counts pending surveys only."""
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        verdicts = select(VerdictRow.state, func.count()).where(VerdictRow.project_id == project_id)
        counts = dict.fromkeys(REVIEW_STATES, 0) | dict(
            session.exec(verdicts.group_by(VerdictRow.state)).all()
        )
        counts["pending"] = count_surveys(session, project_id) - sum(counts.values())
        flagged = select(func.count(col(FlagRow.survey_number).distinct())).where(
            FlagRow.project_id == project_id,
            ~exists().where(col(VerdictRow.survey_number) == FlagRow.survey_number),
        )
        deleted = select(func.count()).where(
            DeletionRow.project_id == project_id, ~col(DeletionRow.is_erased)
        )
        return counts | {"flagged": session.exec(flagged).one(), "deleted": session.exec(deleted).one()}


def _found(project_id: int, search: Search) -> Any:
    number = col(ScoreRow.survey_number)
    conditions: list[ColumnElement[bool]] = [col(ScoreRow.project_id) == project_id]
    for column in ("area_id", "type", "status"):
        if (value := getattr(search, column)) is not None:
            conditions.append(getattr(ScoreRow, column) == value)
    # IN lets the small tables lead, where EXISTS would visit every score.
    if search.state == "pending":
        conditions.append(in_review_state(["pending"]))
    elif search.state:
        verdicts = select(VerdictRow.survey_number).where(VerdictRow.project_id == project_id)
        conditions.append(number.in_(verdicts.where(VerdictRow.state == search.state)))
    if search.flag == "none":
        conditions.append(~exists().where(col(FlagRow.survey_number) == number))
    elif search.flag:
        flags = FLAGS if search.flag == "any" else [search.flag]
        flagged = select(FlagRow.survey_number).where(FlagRow.project_id == project_id)
        conditions.append(number.in_(flagged.where(col(FlagRow.flag).in_(flags))))
    if search.is_counted:
        conditions.append(~exists().where(col(UncountedRow.survey_number) == number))
    elif search.is_counted is not None:
        conditions.append(number.in_(select(UncountedRow.survey_number)))
    conditions += [col(FactsRow.words).contains(word, autoescape=True) for word in search.words]
    query = select(ScoreRow.survey_number).where(*conditions)
    return _with_facts(query) if search.words else query


def _with_facts(query: Any) -> Any:
    return query.join(FactsRow, col(FactsRow.survey_number) == ScoreRow.survey_number)


def _order(search: Search) -> list[Any]:
    """What lacks the value comes last, either way."""
    keys = {
        "address": func.nullif(FactsRow.words, ""),
        "pp": col(ScoreRow.pp),
        "surveyed_on": col(ScoreRow.surveyed_on),
    }
    number = col(ScoreRow.survey_number)
    last = number.desc() if search.is_descending else number.asc()
    if (key := keys.get(search.sort)) is None:
        return [last]
    return [(key.desc() if search.is_descending else key.asc()).nulls_last(), last]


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
