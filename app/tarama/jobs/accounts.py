"""The first administrator, and signing in and out."""

import datetime as dt
import unicodedata
from functools import cache

from pwdlib import PasswordHash
from sqlmodel import Session, col, delete, select

from tarama.core.errors import TaramaError
from tarama.core.tokens import new_token, token_hash
from tarama.core.turkish import fold
from tarama.jobs.access import Actor
from tarama.store import credentials  # noqa: F401
from tarama.store.database import Database
from tarama.store.tables import SetupLinkRow, SignInRow, UserRow, now

MIN_PASSWORD_LENGTH = 12
SETUP_LINK_LIFE = dt.timedelta(hours=24)
SIGN_IN_LIFE = dt.timedelta(days=14)

_passwords = PasswordHash.recommended()


def needs_administrator(database: Database) -> bool:
    with database.read() as session:
        return not _has_users(session)


def new_setup_token(database: Database) -> str | None:
    """The secret of the first-run link, or None once there is an administrator."""
    with database.write() as session:
        if _has_users(session):
            return None
        token = new_token()
        session.add(SetupLinkRow(token_hash=token_hash(token), expires_at=now() + SETUP_LINK_LIFE))
        return token


def create_administrator(
    database: Database, setup_token: str, username: str, password: str
) -> tuple[Actor, str]:
    """Use up the first-run link. Returns the administrator, signed in, and the token of that sign-in."""
    with database.write() as session:
        link = session.get(SetupLinkRow, token_hash(setup_token))
        if link is None or link.expires_at < now() or _has_users(session):
            raise TaramaError("setup_link_invalid")
        if len(password) < MIN_PASSWORD_LENGTH:
            raise TaramaError("password_too_short", length=MIN_PASSWORD_LENGTH)
        hashed = _passwords.hash(_composed(password))
        user = UserRow(username=username, folded_username=fold(username), password_hash=hashed, is_admin=True)
        session.add(user)
        session.exec(delete(SetupLinkRow))
        session.flush()
        return _start_sign_in(session, user)


def sign_in(database: Database, username: str, password: str) -> tuple[Actor, str]:
    with database.read() as session:
        user = session.exec(select(UserRow).where(UserRow.folded_username == fold(username))).first()
    # An unknown name takes as long as a wrong password, so the time tells nothing.
    matches = _passwords.verify(_composed(password), user.password_hash if user else _decoy_hash())
    if user is None or not matches:
        raise TaramaError("wrong_password")
    with database.write() as session:
        session.exec(delete(SignInRow).where(col(SignInRow.expires_at) < now()))
        return _start_sign_in(session, user)


def sign_out(database: Database, token: str) -> None:
    with database.write() as session:
        session.exec(delete(SignInRow).where(col(SignInRow.token_hash) == token_hash(token)))


def signed_in_actor(database: Database, token: str) -> Actor | None:
    query = (
        select(UserRow)
        .join(SignInRow)
        .where(SignInRow.token_hash == token_hash(token), SignInRow.expires_at > now())
    )
    with database.read() as session:
        user = session.exec(query).first()
    return _actor(user) if user else None


def _start_sign_in(session: Session, user: UserRow) -> tuple[Actor, str]:
    token = new_token()
    session.add(SignInRow(token_hash=token_hash(token), user_id=user.id, expires_at=now() + SIGN_IN_LIFE))
    return _actor(user), token


def _actor(user: UserRow) -> Actor:
    return Actor(user.username, user.id, user.is_admin)


def _has_users(session: Session) -> bool:
    return session.exec(select(UserRow.id).limit(1)).first() is not None


def _composed(password: str) -> str:
    """Keyboards differ on whether ş is one character or two."""
    return unicodedata.normalize("NFKC", password)


@cache
def _decoy_hash() -> str:
    return _passwords.hash(new_token())
