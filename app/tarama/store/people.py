"""Who is in a project's team, how they are invited, and which areas are theirs."""

import datetime as dt

from sqlalchemy import Index
from sqlalchemy.exc import IntegrityError
from sqlmodel import Field, Session, SQLModel, col, select

from tarama.core.errors import TaramaError
from tarama.core.turkish import fold
from tarama.store.tables import NEVER_REUSED, AreaRow, PhoneRow, now, partial_index, serial

# An import or a rescue file is loaded by one person and was surveyed by others.
OWN_WORK = ("phone", "api")


def _once_in_team(column: str) -> Index:
    return partial_index(f"uq_members_{column}", "removed_at IS NULL", "project_id", column, unique=True)


class MemberRow(SQLModel, table=True):
    """Never deleted, so that work stays under its name."""

    __tablename__ = "members"
    __table_args__ = (_once_in_team("folded_name"), _once_in_team("user_id"), NEVER_REUSED)

    id: int = serial()
    project_id: int = Field(foreign_key="projects.id")
    name: str
    folded_name: str
    role: str
    user_id: int | None = Field(default=None, foreign_key="users.id")
    """None for someone who only uses a phone, or has not yet accepted an invitation."""
    added_at: dt.datetime = Field(default_factory=now)
    removed_at: dt.datetime | None = None


class InvitationRow(SQLModel, table=True):
    __tablename__ = "invitations"

    token_hash: str = Field(primary_key=True)
    member_id: int = Field(foreign_key="members.id", unique=True)
    invited_by: int | None = Field(foreign_key="users.id")
    expires_at: dt.datetime


class AssignmentRow(SQLModel, table=True):
    __tablename__ = "assignments"

    member_id: int = Field(foreign_key="members.id", primary_key=True)
    area_id: str = Field(primary_key=True)
    """No foreign key: mended boundaries replace every area, and their assignments must hold."""


IN_TEAM = col(MemberRow.removed_at).is_(None)


def add_member(
    session: Session, project_id: int, name: str, role: str, user_id: int | None = None
) -> MemberRow:
    member = MemberRow(project_id=project_id, name=name, folded_name=fold(name), role=role, user_id=user_id)
    session.add(member)
    try:
        session.flush()
    except IntegrityError as error:
        raise TaramaError("member_name_taken", name=name) from error
    return member


def find_member(session: Session, project_id: int, member_id: int) -> MemberRow:
    member = session.get(MemberRow, member_id)
    if member is None or member.project_id != project_id or member.removed_at:
        raise TaramaError("member_not_found", id=member_id)
    return member


def member_named(session: Session, project_id: int, name: str) -> MemberRow | None:
    query = select(MemberRow).where(MemberRow.project_id == project_id, MemberRow.folded_name == fold(name))
    return session.exec(query.where(IN_TEAM)).first()


def membership(session: Session, project_id: int, user_id: int | None) -> MemberRow | None:
    if user_id is None:
        return None
    query = select(MemberRow).where(MemberRow.project_id == project_id, MemberRow.user_id == user_id)
    return session.exec(query.where(IN_TEAM)).first()


def member_behind(session: Session, project_id: int, user_id: int | None, phone_id: int | None) -> int | None:
    if phone_id is not None:
        return session.get_one(PhoneRow, phone_id).member_id
    member = membership(session, project_id, user_id)
    return member.id if member else None


def assigned_areas(session: Session, project_id: int, member_id: int | None) -> set[str]:
    """Those that the project still has."""
    query = select(AssignmentRow.area_id).join(AreaRow, col(AreaRow.id) == AssignmentRow.area_id)
    return set(
        session.exec(query.where(AreaRow.project_id == project_id, AssignmentRow.member_id == member_id))
    )
