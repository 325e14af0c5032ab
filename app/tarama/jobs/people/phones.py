"""Enrol phones in a project, and revoke them."""

import datetime as dt
import itertools
import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlmodel import Session, col, delete, func, select

from tarama.core.errors import TaramaError
from tarama.core.tokens import new_token, token_hash
from tarama.core.turkish import fold
from tarama.jobs.access import Actor, open_project, rights_in, rights_of
from tarama.jobs.audit import note
from tarama.jobs.people import throttle
from tarama.store.database import Database
from tarama.store.people import MemberRow, add_member, find_member, member_named, membership
from tarama.store.tables import EnrolmentCodeRow, PhoneRow, ProjectRow, RevisionRow, UserRow, now

# Crockford's base 32: nothing in it can be mistaken for something else.
CODE_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
CODE_LENGTH = 8
# One code serves a whole team at a briefing, and an iPhone that must enrol again once installed.
CODE_LIFE = dt.timedelta(minutes=30)
# A briefing shares one address, and mistypes. At this rate it guesses a code once in six thousand million.
WRONG_CODES, WRONG_CODE_MINUTES = 60, 10


@dataclass(frozen=True)
class PhoneActivity:
    phone: PhoneRow
    revisions: int
    last_sent_at: dt.datetime | None


def new_enrolment_code(
    database: Database, actor: Actor, project_id: int, member_id: int | None = None, *, own: bool = False
) -> tuple[str, dt.datetime]:
    """For anyone, or for one member's phones. Only a manager makes one for somebody else."""
    letters = "".join(secrets.choice(CODE_ALPHABET) for _ in range(CODE_LENGTH))
    with database.write() as session:
        project = open_project(session, actor, project_id, "survey" if member_id is None else "manage")
        member = None
        if member_id is not None:
            member = _able_to_survey(session, find_member(session, project_id, member_id))
        elif actor.user_id and (own or "manage" not in rights_in(session, actor, project_id)):
            member = membership(session, project_id, actor.user_id) or _join(session, actor, project_id)
        session.exec(delete(EnrolmentCodeRow).where(col(EnrolmentCodeRow.expires_at) < now()))
        code = EnrolmentCodeRow(
            code_hash=token_hash(letters),
            project_id=project.id,
            expires_at=now() + CODE_LIFE,
            member_id=member.id if member else None,
        )
        session.add(code)
        note(session, actor, project.id, "code_made", person=member.name if member else None)
    return f"{letters[:4]}-{letters[4:]}", code.expires_at


def end_enrolment_codes(database: Database, actor: Actor, project_id: int) -> None:
    with database.write() as session:
        open_project(session, actor, project_id)
        session.exec(delete(EnrolmentCodeRow).where(col(EnrolmentCodeRow.project_id) == project_id))
        note(session, actor, project_id, "codes_ended")


def enrol_phone(database: Database, code: str, name: str, address: str) -> tuple[ProjectRow, str]:
    """The project, and the phone's token. The token does not expire: a phone may be away for weeks."""
    letters = "".join(filter(str.isalnum, fold(code))).upper().translate(str.maketrans("OIL", "011"))
    limits = [throttle.Limit(f"enrol {throttle.network_of(address)}", WRONG_CODES, WRONG_CODE_MINUTES)]
    with database.read() as session:
        throttle.check(session, limits)
    with database.write() as session:
        counted = throttle.count(session, limits)
        found = session.get(EnrolmentCodeRow, token_hash(letters))
        if found and found.expires_at > now():
            throttle.forgive(session, counted)
            token, member = new_token(), _carrier(session, found, name)
            phone = PhoneRow(
                project_id=found.project_id, name=name, token_hash=token_hash(token), member_id=member.id
            )
            session.add(phone)
            session.flush()
            note(
                session, _actor(phone), phone.project_id, "phone_enrolled", person=member.name, phone=phone.id
            )
            return session.get_one(ProjectRow, found.project_id), token
    raise TaramaError("enrolment_code_invalid")


def enrolled_actors(database: Database, tokens: Sequence[str]) -> list[Actor | Exception | None]:
    hashes = [token_hash(token) for token in tokens]
    query = select(PhoneRow).where(col(PhoneRow.token_hash).in_(hashes))
    with database.read() as session:
        phones: dict[str, Any] = {row.token_hash: row for row in session.connection().execute(query)}
    found = (phones.get(hashed) for hashed in hashes)
    return [
        phone and (TaramaError("phone_revoked") if phone.revoked_at else _actor(phone)) for phone in found
    ]


def list_phones(database: Database, actor: Actor, project_id: int) -> list[PhoneActivity]:
    sent = select(RevisionRow.phone_id, func.count(), func.max(RevisionRow.received_at))
    sent = sent.where(col(RevisionRow.phone_id).is_not(None))
    with database.read() as session:
        open_project(session, actor, project_id)
        activity = {row[0]: row[1:] for row in session.exec(sent.group_by(col(RevisionRow.phone_id)))}
        phones = session.exec(
            select(PhoneRow).where(PhoneRow.project_id == project_id).order_by(col(PhoneRow.id))
        )
        return [PhoneActivity(phone, *activity.get(phone.id, (0, None))) for phone in phones]


def move_phone(database: Database, actor: Actor, project_id: int, phone_id: int, member_id: int) -> None:
    """Mends a name that was mistyped at enrolment. All that the phone has sent moves with it."""
    with database.write() as session:
        phone = _phone(session, actor, project_id, phone_id)
        member = _able_to_survey(session, find_member(session, project_id, member_id))
        phone.member_id = member.id
        note(session, actor, project_id, "phone_moved", person=member.name, phone=phone.id)


def revoke_phone(database: Database, actor: Actor, project_id: int, phone_id: int) -> None:
    with database.write() as session:
        _revoke(session, actor, _phone(session, actor, project_id, phone_id))


def revoke_phones_of(session: Session, actor: Actor, member: MemberRow) -> None:
    session.exec(delete(EnrolmentCodeRow).where(col(EnrolmentCodeRow.member_id) == member.id))
    for phone in session.exec(select(PhoneRow).where(PhoneRow.member_id == member.id)).all():
        _revoke(session, actor, phone)


def _revoke(session: Session, actor: Actor, phone: PhoneRow) -> None:
    if phone.revoked_at is None:
        phone.revoked_at = now()
        note(session, actor, phone.project_id, "phone_revoked", person=phone.name, phone=phone.id)


def _carrier(session: Session, code: EnrolmentCodeRow, name: str) -> MemberRow:
    """With a shared code the typed name decides, so a new phone finds its owner's areas again."""
    if code.member_id is not None:
        return session.get_one(MemberRow, code.member_id)
    if member := member_named(session, code.project_id, name):
        return _able_to_survey(session, member)
    return add_member(session, code.project_id, name, "surveyor")


def _able_to_survey(session: Session, member: MemberRow) -> MemberRow:
    is_disabled = member.user_id and session.get_one(UserRow, member.user_id).disabled_at
    if is_disabled or "survey" not in rights_of(member.role):
        raise TaramaError("may_not_survey", name=member.name)
    return member


def _join(session: Session, administrator: Actor, project_id: int) -> MemberRow:
    """An administrator's phone needs an owner too, or disabling the account would leave it working."""
    names = (administrator.name if n == 1 else f"{administrator.name} {n}" for n in itertools.count(1))
    name = next(name for name in names if not member_named(session, project_id, name))
    return add_member(session, project_id, name, "surveyor", administrator.user_id)


def _phone(session: Session, actor: Actor, project_id: int, phone_id: int) -> PhoneRow:
    open_project(session, actor, project_id)
    phone = session.get(PhoneRow, phone_id)
    if phone is None or phone.project_id != project_id:
        raise TaramaError("phone_not_found", id=phone_id)
    return phone


def _actor(phone: PhoneRow) -> Actor:
    return Actor(phone.name, phone_id=phone.id, project_id=phone.project_id)
