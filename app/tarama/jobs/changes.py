"""Tell a phone what has changed in its project."""

import datetime as dt
import uuid
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import ColumnElement
from sqlalchemy.orm import aliased
from sqlmodel import Session, and_, col, exists, or_, select

from tarama.jobs.access import Actor, open_for_fieldwork
from tarama.store.database import Database
from tarama.store.people import MemberRow, member_behind
from tarama.store.reviews import ReviewRow, VerdictRow
from tarama.store.revisions import withdrawals
from tarama.store.samples import sample_id
from tarama.store.senders import Names
from tarama.store.tables import BasemapRow, PhoneRow, ProjectRow, RevisionRow, ScoreRow, SurveyRow, now

MOST_RETURNED = 200
REJECTION_SHOWN = dt.timedelta(days=30)


@dataclass(frozen=True)
class Returned:
    survey_id: uuid.UUID
    revision_id: uuid.UUID
    state: str
    comment: str
    by: str | None
    made_at: dt.datetime
    is_yours: bool


@dataclass(frozen=True)
class Changes:
    project: ProjectRow
    basemap: BasemapRow | None
    surveys: Sequence[tuple[uuid.UUID, RevisionRow]]
    has_more: bool
    sample_id: uuid.UUID | None
    returned: list[Returned]


def changes_since(database: Database, actor: Actor, project_id: int, after: int, limit: int) -> Changes:
    """Surveys whose latest revision is numbered above `after`. Writers take turns, so none is missed."""
    query = (
        select(SurveyRow.id, RevisionRow)
        .join(ScoreRow, col(ScoreRow.survey_number) == SurveyRow.number)
        .join(RevisionRow, col(RevisionRow.number) == ScoreRow.revision_number)
        .where(ScoreRow.project_id == project_id, ScoreRow.revision_number > after)
        .order_by(col(ScoreRow.revision_number))
        .limit(limit + 1)
    )
    with database.read() as session:
        project = open_for_fieldwork(session, actor, project_id)
        standing = session.exec(query).all()
        withdrawn = withdrawals(project_id).where(RevisionRow.number > after).limit(limit + 1)
        if len(standing) > limit:
            withdrawn = withdrawn.where(RevisionRow.number < standing[-1][1].number)
        surveys = sorted([*standing, *session.exec(withdrawn)], key=lambda survey: survey[1].number)
        return Changes(
            project,
            session.get(BasemapRow, project_id),
            surveys[:limit],
            len(surveys) > limit,
            sample_id(session, project_id),
            _returned(session, actor, project_id),
        )


def _returned(session: Session, actor: Actor, project_id: int) -> list[Returned]:
    """This person's surveys that stand sent back or were lately rejected, whichever phone sent them."""
    member_id = member_behind(session, project_id, actor.user_id, actor.phone_id)
    user_id = session.get_one(MemberRow, member_id).user_id if member_id else actor.user_id
    sent = aliased(RevisionRow)
    is_theirs: ColumnElement[bool] = col(sent.phone_id).in_(
        select(PhoneRow.id).where(
            col(PhoneRow.member_id) == member_id if member_id else col(PhoneRow.id) == actor.phone_id
        )
    )
    if user_id:
        is_theirs |= and_(
            col(sent.user_id) == user_id, col(sent.origin) == "api", col(sent.parent_id).is_(None)
        )
    of_survey = exists().where(col(sent.survey_number) == VerdictRow.survey_number).correlate(VerdictRow)
    is_yours, is_rescued = of_survey.where(is_theirs), of_survey.where(col(sent.origin) == "rescue")
    lately = now() - REJECTION_SHOWN
    is_recent = or_(ReviewRow.made_at > lately, RevisionRow.received_at > lately)
    query = (
        select(ReviewRow, SurveyRow.id, RevisionRow.id, is_yours)
        .join_from(VerdictRow, ReviewRow, col(ReviewRow.number) == VerdictRow.review_number)
        .join(SurveyRow, col(SurveyRow.number) == VerdictRow.survey_number)
        .join(ScoreRow, col(ScoreRow.survey_number) == VerdictRow.survey_number)
        .join(RevisionRow, col(RevisionRow.number) == ScoreRow.revision_number)
        .where(VerdictRow.project_id == project_id, col(VerdictRow.state).in_(("sent_back", "rejected")))
        .where(or_(VerdictRow.state == "sent_back", is_recent))
        .where(is_yours | is_rescued)
        .order_by(is_yours.desc(), col(VerdictRow.state).desc(), col(ReviewRow.number).desc())
    )
    found = session.exec(query.limit(MOST_RETURNED)).all()
    if not found:
        return []
    names = Names(session, project_id, [review for review, *_ in found])
    return [
        Returned(survey_id, revision_id, r.action, r.comment, names.of(r), r.made_at, yours)
        for r, survey_id, revision_id, yours in found
    ]
