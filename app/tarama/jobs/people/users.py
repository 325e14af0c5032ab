"""What an administrator does with other people's accounts."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from typing import cast

from sqlmodel import Session, col, delete, select

from tarama.core.errors import TaramaError
from tarama.core.passwords import hash_new_password
from tarama.core.tokens import new_token, token_hash
from tarama.jobs.access import Actor, Role, require_admin
from tarama.jobs.audit import note
from tarama.jobs.people.accounts import actor_of, end_access, find_user, replace_password
from tarama.jobs.people.phones import revoke_phones_of
from tarama.store.credentials import ResetLinkRow
from tarama.store.database import Database
from tarama.store.people import IN_TEAM, InvitationRow, MemberRow
from tarama.store.tables import ProjectRow, UserRow, now

RESET_LINK_LIFE = dt.timedelta(hours=24)


@dataclass(frozen=True)
class User:
    id: int
    username: str
    is_admin: bool
    is_disabled: bool
    roles: dict[str, Role]
    """By the project's name."""


def list_users(database: Database, actor: Actor) -> list[User]:
    require_admin(actor)
    roles: defaultdict[int | None, dict[str, Role]] = defaultdict(dict)
    members = select(MemberRow.user_id, ProjectRow.name, MemberRow.role).join(ProjectRow).where(IN_TEAM)
    with database.read() as session:
        for user_id, project, role in session.exec(members):
            roles[user_id][project] = cast(Role, role)
        return [
            User(user.id, user.username, user.is_admin, user.disabled_at is not None, roles[user.id])
            for user in session.exec(select(UserRow).order_by(col(UserRow.id)))
        ]


def change_user(
    database: Database,
    actor: Actor,
    who: int | str,
    *,
    is_admin: bool | None = None,
    is_disabled: bool | None = None,
) -> None:
    """Disabling ends the person's sign-ins, links and phones. Their roles wait for their return."""
    require_admin(actor)
    with database.write() as session:
        user = _user(session, who)
        if is_admin is not None and is_admin != user.is_admin:
            user.is_admin = is_admin
            note(session, actor, None, "admin_made" if is_admin else "admin_unmade", person=user.username)
        if is_disabled is not None and is_disabled != (user.disabled_at is not None):
            user.disabled_at = now() if is_disabled else None
            note(
                session, actor, None, "user_disabled" if is_disabled else "user_enabled", person=user.username
            )
        if is_disabled:
            end_access(session, user)
            for member in session.exec(select(MemberRow).where(MemberRow.user_id == user.id)).all():
                revoke_phones_of(session, actor, member)
        if is_disabled or is_admin is False:
            session.exec(delete(InvitationRow).where(col(InvitationRow.invited_by) == user.id))
        administrators = select(UserRow.id).where(col(UserRow.is_admin), col(UserRow.disabled_at).is_(None))
        if session.exec(administrators).first() is None:
            raise TaramaError("last_administrator")


def new_reset_token(database: Database, actor: Actor, who: int | str) -> tuple[str, dt.datetime]:
    """The person chooses the password, so nobody else ever knows it. The old one holds until then."""
    require_admin(actor)
    token, expires_at = new_token(), now() + RESET_LINK_LIFE
    with database.write() as session:
        user = _user(session, who)
        if user.disabled_at:
            raise TaramaError("enable_first", name=user.username)
        session.exec(delete(ResetLinkRow).where(col(ResetLinkRow.user_id) == user.id))
        session.add(ResetLinkRow(token_hash=token_hash(token), user_id=user.id, expires_at=expires_at))
        note(session, actor, None, "reset_link_made", person=user.username)
    return token, expires_at


def reset_password(database: Database, token: str, password: str) -> tuple[Actor, str]:
    with database.read() as session:
        username = _holder(session, token).username
    hashed = hash_new_password(password, username)
    with database.write() as session:
        user = _holder(session, token)
        note(session, actor_of(user), None, "password_reset")
        return replace_password(session, user, hashed)


def _holder(session: Session, token: str) -> UserRow:
    link = session.get(ResetLinkRow, token_hash(token))
    if link is None or link.expires_at < now():
        raise TaramaError("reset_link_invalid")
    return session.get_one(UserRow, link.user_id)


def _user(session: Session, who: int | str) -> UserRow:
    user = session.get(UserRow, who) if isinstance(who, int) else find_user(session, who)
    if user is None:
        raise TaramaError("user_not_found", name=who)
    return user
