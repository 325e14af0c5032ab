"""Tell a phone what has changed in its project."""

import datetime as dt
import hashlib
import uuid
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import ColumnElement
from sqlalchemy.orm import aliased
from sqlmodel import Session, and_, col, exists, func, or_, select
from sqlmodel.sql.expression import SelectOfScalar

from tarama.jobs.access import Actor, open_for_fieldwork
from tarama.store.audit import last_restore
from tarama.store.database import Database
from tarama.store.people import MemberRow, assigned_areas, member_behind
from tarama.store.reviews import ReviewRow, VerdictRow
from tarama.store.revisions import withdrawals
from tarama.store.samples import sample_id
from tarama.store.senders import Names
from tarama.store.tables import BasemapRow, PhoneRow, ProjectRow, RevisionRow, ScoreRow, SurveyRow, now

MOST_ON_A_PHONE = 20_000
"""Past this many surveys, a phone gets only its own and those of its areas."""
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
    cursor: int
    has_more: bool
    sample_id: uuid.UUID | None
    returned: list[Returned]
    areas: list[str]
    """Those assigned to the caller."""
    scope: str
    """Empty where every survey is sent. When it changes, surveys that the cursor has passed may be due."""
    restored_at: dt.datetime | None


def changes_since(
    database: Database, actor: Actor, project_id: int, after: int, limit: int, *, may_narrow: bool = False
) -> Changes:
    """Surveys whose latest revision is numbered above `after`. Writers take turns, so none is missed."""
    latest = col(ScoreRow.revision_number)
    here = col(ScoreRow.project_id) == project_id
    query = (
        select(SurveyRow.id, RevisionRow)
        .select_from(ScoreRow)
        .join(SurveyRow, col(ScoreRow.survey_number) == SurveyRow.number)
        .join(RevisionRow, col(RevisionRow.number) == latest)
        .where(here, latest > after)
        .order_by(latest)
        .limit(limit + 1)
    )
    with database.read() as session:
        project = open_for_fieldwork(session, actor, project_id)
        member_id = member_behind(session, project_id, actor.user_id, actor.phone_id)
        areas = sorted(assigned_areas(session, project_id, member_id))
        passed, scope = after, ""
        if may_narrow and session.exec(select(latest).where(here).offset(MOST_ON_A_PHONE).limit(1)).first():
            sent = aliased(RevisionRow)
            own = select(sent.survey_number).where(col(sent.phone_id).in_(_phones_of(actor, member_id)))
            query = query.where(col(ScoreRow.area_id).in_(areas) | col(ScoreRow.survey_number).in_(own))
            passed = session.exec(select(func.max(latest)).where(here)).one()
            scope = hashlib.sha256(repr((member_id, areas, project.layers_version)).encode()).hexdigest()[:16]
        standing = session.exec(query).all()
        withdrawn = withdrawals(project_id).where(RevisionRow.number > after).limit(limit + 1)
        if len(standing) > limit:
            withdrawn = withdrawn.where(RevisionRow.number < standing[-1][1].number)
        surveys = sorted([*standing, *session.exec(withdrawn)], key=lambda survey: survey[1].number)
        has_more, surveys = len(surveys) > limit, surveys[:limit]
        last = surveys[-1][1].number if surveys else after
        return Changes(
            project=project,
            basemap=session.get(BasemapRow, project_id),
            surveys=surveys,
            cursor=last if has_more else max(last, passed),
            has_more=has_more,
            sample_id=sample_id(session, project_id),
            returned=_returned(session, actor, project_id, member_id),
            areas=areas,
            scope=scope,
            restored_at=last_restore(session),
        )


def _phones_of(actor: Actor, member_id: int | None) -> SelectOfScalar[int]:
    return select(PhoneRow.id).where(
        col(PhoneRow.member_id) == member_id if member_id else col(PhoneRow.id) == actor.phone_id
    )


def _returned(session: Session, actor: Actor, project_id: int, member_id: int | None) -> list[Returned]:
    """This person's surveys that stand sent back or were lately rejected, whichever phone sent them."""
    user_id = session.get_one(MemberRow, member_id).user_id if member_id else actor.user_id
    sent = aliased(RevisionRow)
    is_theirs: ColumnElement[bool] = col(sent.phone_id).in_(_phones_of(actor, member_id))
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
