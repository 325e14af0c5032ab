"""The first administrator, signing in and out, and one's own password."""

import datetime as dt
from dataclasses import dataclass

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, delete, func, select

from tarama.core.errors import TaramaError
from tarama.core.passwords import hash_new_password, password_matches
from tarama.core.tokens import new_token, token_hash
from tarama.core.turkish import fold
from tarama.jobs.access import Actor, require_person
from tarama.jobs.audit import note
from tarama.jobs.people import throttle
from tarama.jobs.people.throttle import Limit
from tarama.store.credentials import KnownBrowserRow, ResetLinkRow
from tarama.store.database import Database
from tarama.store.tables import SetupLinkRow, SignInRow, UserRow, now

SETUP_LINK_LIFE = dt.timedelta(hours=24)
SIGN_IN_LIFE = dt.timedelta(days=14)
KNOWN_BROWSER_LIFE = dt.timedelta(days=365)


@dataclass(frozen=True)
class Client:
    """Where a password is typed."""

    address: str
    browser_token: str | None = None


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
        user = add_user(session, username, hash_new_password(password, username), is_admin=True)
        session.exec(delete(SetupLinkRow))
        return start_sign_in(session, user)


def sign_in(database: Database, username: str, password: str, client: Client) -> tuple[Actor, str]:
    with database.read() as session:
        user = find_user(session, username)
        limits = _sign_in_limits(session, username, user, client)
        throttle.check(session, limits)
    # Counted before the slow hash, or guesses sent together would all slip under the limit.
    with database.write() as session:
        counted = throttle.count(session, limits)
    matches = password_matches(password, user.password_hash if user else None)
    with database.write() as session:
        current = session.get(UserRow, user.id) if user else None
        if user and current and matches and current.password_hash == user.password_hash:
            if current.disabled_at:
                raise TaramaError("account_disabled")
            throttle.forgive(session, counted)
            note(session, actor_of(current), None, "signed_in", address=client.address)
            return start_sign_in(session, current)
        if current:
            note(session, actor_of(current), None, "sign_in_failed", address=client.address)
    raise TaramaError("wrong_password")


def remember_browser(database: Database, actor: Actor, earlier_token: str | None) -> str:
    """A new token, which takes over from the earlier one for all who share this browser."""
    token, earlier = new_token(), token_hash(earlier_token or "")
    with database.write() as session:
        session.exec(delete(KnownBrowserRow).where(col(KnownBrowserRow.expires_at) < now()))
        known = session.exec(select(KnownBrowserRow).where(KnownBrowserRow.token_hash == earlier)).all()
        ends = {row.user_id: row.expires_at for row in known}
        if actor.user_id is not None:
            ends[actor.user_id] = now() + KNOWN_BROWSER_LIFE
        session.exec(delete(KnownBrowserRow).where(col(KnownBrowserRow.token_hash) == earlier))
        for user_id, end in ends.items():
            session.add(KnownBrowserRow(token_hash=token_hash(token), user_id=user_id, expires_at=end))
    return token


def sign_out(database: Database, token: str) -> None:
    with database.write() as session:
        session.exec(delete(SignInRow).where(col(SignInRow.token_hash) == token_hash(token)))


def signed_in_actor(database: Database, token: str) -> Actor | None:
    query = (
        select(UserRow)
        .join(SignInRow)
        .where(SignInRow.token_hash == token_hash(token), SignInRow.expires_at > now())
        .where(col(UserRow.disabled_at).is_(None))
    )
    with database.read() as session:
        user = session.exec(query).first()
    return actor_of(user) if user else None


def count_sign_ins(database: Database, actor: Actor) -> int:
    require_person(actor)
    query = select(func.count()).where(SignInRow.user_id == actor.user_id, SignInRow.expires_at > now())
    with database.read() as session:
        return session.exec(query).one()


def end_other_sign_ins(database: Database, actor: Actor, token: str) -> None:
    require_person(actor)
    others = (col(SignInRow.user_id) == actor.user_id) & (col(SignInRow.token_hash) != token_hash(token))
    with database.write() as session:
        session.exec(delete(SignInRow).where(others))
        note(session, actor, None, "sign_ins_ended")


def change_password(database: Database, actor: Actor, current: str, new: str) -> tuple[Actor, str]:
    """Ends every sign-in of this person, and starts a new one."""
    require_person(actor)
    if actor.user_id is None:
        raise TaramaError("demo_has_no_accounts")
    with database.write() as session:
        counted = throttle.count(session, [Limit(f"password change {actor.user_id}", 10, 15)])
        old_hash = session.get_one(UserRow, actor.user_id).password_hash
    if not password_matches(current, old_hash):
        raise TaramaError("wrong_current_password")
    with database.write() as session:
        throttle.forgive(session, counted)
    hashed = hash_new_password(new, actor.name)
    with database.write() as session:
        user = session.get_one(UserRow, actor.user_id)
        if user.password_hash != old_hash:
            raise TaramaError("wrong_current_password")
        note(session, actor, None, "password_changed")
        return replace_password(session, user, hashed)


def replace_password(session: Session, user: UserRow, hashed: str) -> tuple[Actor, str]:
    user.password_hash = hashed
    end_access(session, user)
    return start_sign_in(session, user)


def end_access(session: Session, user: UserRow) -> None:
    for table in (SignInRow, ResetLinkRow, KnownBrowserRow):
        session.exec(delete(table).where(col(table.user_id) == user.id))


def add_user(session: Session, username: str, hashed: str, *, is_admin: bool = False) -> UserRow:
    user = UserRow(username=username, folded_username=fold(username), password_hash=hashed, is_admin=is_admin)
    session.add(user)
    try:
        session.flush()
    except IntegrityError as error:
        raise TaramaError("username_taken", name=username) from error
    note(session, actor_of(user), None, "account_made", is_admin=is_admin)
    return user


def find_user(session: Session, username: str) -> UserRow | None:
    return session.exec(select(UserRow).where(UserRow.folded_username == fold(username))).first()


def start_sign_in(session: Session, user: UserRow) -> tuple[Actor, str]:
    token = new_token()
    session.exec(delete(SignInRow).where(col(SignInRow.expires_at) < now()))
    session.add(SignInRow(token_hash=token_hash(token), user_id=user.id, expires_at=now() + SIGN_IN_LIFE))
    return actor_of(user), token


def actor_of(user: UserRow) -> Actor:
    return Actor(user.username, user.id, user.is_admin)


def _sign_in_limits(session: Session, username: str, user: UserRow | None, client: Client) -> list[Limit]:
    """A browser that has signed in before has a limit of its own: OWASP's device cookies."""
    name, browser = fold(username), token_hash(client.browser_token or "")
    known = session.get(KnownBrowserRow, (browser, user.id)) if user else None
    if known and known.expires_at > now():
        return [Limit(f"browser {browser} {name}", 10, 15)]
    network = throttle.network_of(client.address)
    return [
        Limit(f"pair {network} {name}", 10, 15),
        Limit(f"network {network}", 100, 15),
        Limit(f"name {name}", 60, 60),
    ]


def _has_users(session: Session) -> bool:
    return session.exec(select(UserRow.id).limit(1)).first() is not None
