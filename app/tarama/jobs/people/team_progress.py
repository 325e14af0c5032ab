"""How far each person and each area has come."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from typing import Any, cast

from sqlalchemy import select as select_columns
from sqlmodel import Session, col, func, select

from tarama.jobs.access import Actor, Role, open_project, rights_in
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.people import OWN_WORK, AssignmentRow, InvitationRow, MemberRow, membership
from tarama.store.reviews import VerdictRow
from tarama.store.score_index import chosen_rows
from tarama.store.tables import AreaRow, PhoneRow, RevisionRow, ScoreRow, UserRow, now

RECENT = dt.timedelta(days=7)


@dataclass
class Work:
    """Surveys that this person began. An edit does not make one the editor's."""

    surveys: int
    last_week: int
    sent_back: int
    rejected: int
    last_sent_at: dt.datetime | None


@dataclass
class Member:
    id: int
    name: str
    role: Role
    username: str | None
    is_disabled: bool
    is_removed: bool
    invited_until: dt.datetime | None
    phones: int
    work: Work
    area_ids: list[str]


@dataclass(frozen=True)
class AreaProgress:
    area_id: str
    name: str
    district: str | None
    building_count: int | None
    surveyed: int
    """Buildings, each once, without rejected surveys."""


@dataclass(frozen=True)
class Team:
    members: list[Member]
    areas: list[AreaProgress]


def get_team(database: Database, actor: Actor, project_id: int) -> Team:
    """A surveyor gets only themselves and their own areas. Those who left are listed if they did work."""
    with database.read() as session:
        open_project(session, actor, project_id, "survey")
        members, areas = _members(session, project_id), _areas(session, project_id)
        if "review" in rights_in(session, actor, project_id):
            return Team([m for m in members if m.work.surveys or not m.is_removed], areas)
        own = membership(session, project_id, actor.user_id)
        members = [member for member in members if own and member.id == own.id]
        return Team(members, [area for area in areas if area.area_id in members[0].area_ids])


def _members(session: Session, project_id: int) -> list[Member]:
    rows = session.exec(
        select(MemberRow, UserRow, InvitationRow.expires_at)
        .outerjoin(UserRow, col(UserRow.id) == MemberRow.user_id)
        .outerjoin(InvitationRow, col(InvitationRow.member_id) == MemberRow.id)
        .where(MemberRow.project_id == project_id)
        .order_by(col(MemberRow.id))
    ).all()
    phones = session.exec(select(PhoneRow).where(PhoneRow.project_id == project_id)).all()
    working = [phone.member_id for phone in phones if phone.revoked_at is None]
    # Someone who left and came back has two rows, and the present one takes the account's work.
    by_user = {row.user_id: row.id for row, _, _ in sorted(rows, key=lambda row: not row[0].removed_at)}
    work = _work(session, project_id, {phone.id: phone.member_id for phone in phones}, by_user)
    members = {
        row.id: Member(
            id=row.id,
            name=row.name,
            role=cast(Role, row.role),
            username=user.username if user else None,
            is_disabled=bool(user and user.disabled_at),
            is_removed=row.removed_at is not None,
            invited_until=until if until and until > now() else None,
            phones=working.count(row.id),
            work=work[row.id],
            area_ids=[],
        )
        for row, user, until in rows
    }
    assignments = (
        select(AssignmentRow.member_id, AssignmentRow.area_id)
        .join(MemberRow)
        .join(AreaRow, (col(AreaRow.id) == AssignmentRow.area_id) & (AreaRow.project_id == project_id))
        .where(MemberRow.project_id == project_id)
    )
    for member_id, area_id in session.exec(assignments.order_by(AssignmentRow.area_id)):
        members[member_id].area_ids.append(area_id)
    return list(members.values())


def _work(
    session: Session, project_id: int, by_phone: dict[int, int | None], by_user: dict[int | None, int]
) -> defaultdict[int | None, Work]:
    senders = col(RevisionRow.phone_id), col(RevisionRow.user_id)
    query: Any = (
        select_columns(
            *senders,
            func.count(),
            func.count().filter(col(RevisionRow.received_at) > now() - RECENT),
            func.count().filter(col(VerdictRow.state) == "sent_back"),
            func.count().filter(col(VerdictRow.state) == "rejected"),
            func.max(RevisionRow.received_at),
        )
        .join(ScoreRow, col(ScoreRow.survey_number) == RevisionRow.survey_number)
        .outerjoin(VerdictRow, col(VerdictRow.survey_number) == RevisionRow.survey_number)
        .where(col(ScoreRow.project_id) == project_id, col(RevisionRow.parent_id).is_(None))
        .where(col(RevisionRow.origin).in_(OWN_WORK))
        .group_by(*senders)
    )
    work: defaultdict[int | None, Work] = defaultdict(lambda: Work(0, 0, 0, 0, None))
    for phone_id, user_id, surveys, recent, sent_back, rejected, last in session.connection().execute(query):
        done = work[by_phone.get(phone_id) if phone_id else user_id and by_user.get(user_id)]
        done.surveys += surveys
        done.last_week += recent
        done.sent_back += sent_back
        done.rejected += rejected
        done.last_sent_at = max(last, done.last_sent_at or last)
    return work


def _areas(session: Session, project_id: int) -> list[AreaProgress]:
    counted = chosen_rows(session, project_id, BuildingFilter(is_counted=True), ["area_id"])
    surveyed = dict(counted["area_id"].value_counts().iter_rows())
    areas = select(AreaRow.id, AreaRow.name, AreaRow.district, AreaRow.building_count)
    listed = session.exec(areas.where(AreaRow.project_id == project_id).order_by(AreaRow.id))
    return [
        AreaProgress(area_id, name, district, building_count, surveyed.get(area_id, 0))
        for area_id, name, district, building_count in listed
    ]
