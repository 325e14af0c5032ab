"""Add, change and remove the members of a project, and give them areas."""

from collections.abc import Collection, Sequence

from sqlmodel import Session, col, delete, insert, select

from tarama.core.errors import TaramaError
from tarama.core.messages import listing
from tarama.core.turkish import fold
from tarama.jobs.access import Actor, Role, open_project, rights_of
from tarama.jobs.audit import note
from tarama.jobs.people.phones import revoke_phones_of
from tarama.store.database import Database
from tarama.store.people import (
    AssignmentRow,
    InvitationRow,
    MemberRow,
    add_member,
    assigned_areas,
    find_member,
    member_named,
)
from tarama.store.tables import AreaRow, now


def add_members(
    database: Database, actor: Actor, project_id: int, names: Sequence[str], role: Role
) -> list[MemberRow]:
    """All of them, or none."""
    with database.write() as session:
        open_project(session, actor, project_id)
        members = [add_member(session, project_id, name, role) for name in names]
        note(session, actor, project_id, "members_added", people=names, role=role)
        return members


def change_member(
    database: Database, actor: Actor, project_id: int, member_id: int, name: str | None, role: Role | None
) -> None:
    with database.write() as session:
        member = open_member(session, actor, project_id, member_id)
        if name is not None and name != member.name:
            if member_named(session, project_id, name) not in (None, member):
                raise TaramaError("member_name_taken", name=name)
            note(session, actor, project_id, "member_renamed", person=name, before=member.name)
            member.name, member.folded_name = name, fold(name)
        if role is not None and role != member.role:
            _require_another(actor, member)
            note(
                session, actor, project_id, "role_changed", person=member.name, role=role, before=member.role
            )
            member.role = role
            _drop_links(session, member)
            if "survey" not in rights_of(role):
                _end_fieldwork(session, actor, member)


def remove_member(database: Database, actor: Actor, project_id: int, member_id: int) -> None:
    """Their surveys stay, under their name."""
    with database.write() as session:
        member = open_member(session, actor, project_id, member_id)
        _require_another(actor, member)
        member.removed_at = now()
        note(session, actor, project_id, "member_removed", person=member.name)
        _drop_links(session, member)
        _end_fieldwork(session, actor, member)


def assign_areas(
    database: Database,
    actor: Actor,
    project_id: int,
    member_id: int,
    add: Collection[str],
    remove: Collection[str],
) -> None:
    """By differences, so that two managers at work do not undo each other."""
    with database.write() as session:
        member = open_member(session, actor, project_id, member_id)
        if add and "survey" not in rights_of(member.role):
            raise TaramaError("may_not_survey", name=member.name)
        names = dict(
            session.exec(select(AreaRow.id, AreaRow.name).where(AreaRow.project_id == project_id)).all()
        )
        if strangers := [area_id[:40] for area_id in add if area_id not in names]:
            raise TaramaError("export_area_unknown", ids=listing(strangers))
        held = assigned_areas(session, project_id, member_id)
        if added := sorted(set(add) - held - set(remove)):
            rows = [{"member_id": member_id, "area_id": area_id} for area_id in added]
            session.connection().execute(insert(AssignmentRow), rows)
            note(
                session,
                actor,
                project_id,
                "areas_assigned",
                person=member.name,
                areas=[names[a] for a in added],
            )
        if removed := sorted(held & set(remove)):
            own = delete(AssignmentRow).where(col(AssignmentRow.member_id) == member_id)
            session.exec(own.where(col(AssignmentRow.area_id).in_(removed)))
            areas = [names[area_id] for area_id in removed]
            note(session, actor, project_id, "areas_unassigned", person=member.name, areas=areas)


def open_member(session: Session, actor: Actor, project_id: int, member_id: int) -> MemberRow:
    open_project(session, actor, project_id)
    return find_member(session, project_id, member_id)


def _require_another(actor: Actor, member: MemberRow) -> None:
    if not actor.is_admin and member.user_id == actor.user_id:
        raise TaramaError("not_your_own_role")


def _drop_links(session: Session, member: MemberRow) -> None:
    """A link that was sent for one role must not open another, nor outlive its sender's right to invite."""
    session.exec(delete(InvitationRow).where(col(InvitationRow.member_id) == member.id))
    if member.user_id is not None and (member.removed_at or member.role != "manager"):
        team = select(MemberRow.id).where(MemberRow.project_id == member.project_id)
        sent = delete(InvitationRow).where(col(InvitationRow.invited_by) == member.user_id)
        session.exec(sent.where(col(InvitationRow.member_id).in_(team)))


def _end_fieldwork(session: Session, actor: Actor, member: MemberRow) -> None:
    revoke_phones_of(session, actor, member)
    session.exec(delete(AssignmentRow).where(col(AssignmentRow.member_id) == member.id))
