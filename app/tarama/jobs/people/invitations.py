"""One-time links that tie a place in a team to an account. The manager passes them on: no mail is sent."""

import datetime as dt
from dataclasses import dataclass

from sqlmodel import Session, col, delete

from tarama.core.errors import TaramaError
from tarama.core.passwords import hash_new_password
from tarama.core.tokens import new_token, token_hash
from tarama.jobs.access import DEMO_ACTOR, Actor
from tarama.jobs.audit import note
from tarama.jobs.people.accounts import actor_of, add_user, start_sign_in
from tarama.jobs.people.team import open_member
from tarama.store.database import Database
from tarama.store.people import InvitationRow, MemberRow, membership
from tarama.store.tables import ProjectRow, now

INVITATION_LIFE = dt.timedelta(days=7)


@dataclass(frozen=True)
class Offer:
    project_id: int
    project_name: str
    name: str
    role: str


def invite(database: Database, actor: Actor, project_id: int, member_id: int) -> tuple[str, dt.datetime]:
    """The link's secret and its end. An earlier link for this member stops working."""
    token, expires_at = new_token(), now() + INVITATION_LIFE
    with database.write() as session:
        member = open_member(session, actor, project_id, member_id)
        if actor is DEMO_ACTOR:
            raise TaramaError("demo_has_no_accounts")
        if member.user_id is not None:
            raise TaramaError("has_account", name=member.name)
        _withdraw(session, member)
        session.add(
            InvitationRow(
                token_hash=token_hash(token),
                member_id=member.id,
                invited_by=actor.user_id,
                expires_at=expires_at,
            )
        )
        note(session, actor, project_id, "invited", person=member.name, role=member.role)
    return token, expires_at


def withdraw_invitation(database: Database, actor: Actor, project_id: int, member_id: int) -> None:
    with database.write() as session:
        member = open_member(session, actor, project_id, member_id)
        if _withdraw(session, member):
            note(session, actor, project_id, "invitation_withdrawn", person=member.name)


def read_invitation(database: Database, token: str) -> Offer:
    with database.read() as session:
        member = _invited(session, token)
        project = session.get_one(ProjectRow, member.project_id)
        return Offer(project.id, project.name, member.name, member.role)


def accept_as_newcomer(database: Database, token: str, username: str, password: str) -> tuple[Actor, str]:
    """Makes the account and signs it in. A name that is taken, or a poor password, keeps the link whole."""
    read_invitation(database, token)
    hashed = hash_new_password(password, username)
    with database.write() as session:
        member = _invited(session, token)
        user = add_user(session, username, hashed)
        _accept(session, actor_of(user), member)
        return start_sign_in(session, user)


def accept_as(database: Database, actor: Actor, token: str) -> None:
    if actor.user_id is None:
        raise TaramaError("forbidden")
    with database.write() as session:
        member = _invited(session, token)
        if membership(session, member.project_id, actor.user_id):
            raise TaramaError("already_in_team")
        _accept(session, actor, member)


def _accept(session: Session, actor: Actor, member: MemberRow) -> None:
    member.user_id = actor.user_id
    _withdraw(session, member)
    note(session, actor, member.project_id, "invitation_accepted", person=member.name, role=member.role)


def _withdraw(session: Session, member: MemberRow) -> int:
    return session.exec(delete(InvitationRow).where(col(InvitationRow.member_id) == member.id)).rowcount


def _invited(session: Session, token: str) -> MemberRow:
    invitation = session.get(InvitationRow, token_hash(token))
    if invitation is None or invitation.expires_at < now():
        raise TaramaError("invitation_invalid")
    return session.get_one(MemberRow, invitation.member_id)
