"""Enrol phones in a project."""

import datetime as dt
import secrets
from dataclasses import dataclass

from sqlmodel import col, delete, func, select

from tarama.core.errors import TaramaError
from tarama.core.tokens import new_token, token_hash
from tarama.core.turkish import fold
from tarama.jobs.access import Actor, open_project
from tarama.store.database import Database
from tarama.store.tables import EnrolmentCodeRow, PhoneRow, ProjectRow, RevisionRow, now

# Crockford's base 32: nothing in it can be mistaken for something else.
CODE_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
CODE_LENGTH = 8
# One code serves a whole team at a briefing, and an iPhone that must enrol again once installed.
CODE_LIFE = dt.timedelta(minutes=30)


@dataclass(frozen=True)
class PhoneActivity:
    phone: PhoneRow
    revisions: int
    last_sent_at: dt.datetime | None


def new_enrolment_code(database: Database, actor: Actor, project_id: int) -> tuple[str, dt.datetime]:
    letters = "".join(secrets.choice(CODE_ALPHABET) for _ in range(CODE_LENGTH))
    with database.write() as session:
        project = open_project(session, actor, project_id)
        session.exec(delete(EnrolmentCodeRow).where(col(EnrolmentCodeRow.expires_at) < now()))
        code = EnrolmentCodeRow(
            code_hash=token_hash(letters), project_id=project.id, expires_at=now() + CODE_LIFE
        )
        session.add(code)
    return f"{letters[:4]}-{letters[4:]}", code.expires_at


def enrol_phone(database: Database, code: str, name: str) -> tuple[ProjectRow, str]:
    """The project, and the phone's token. The token does not expire: a phone may be away for weeks."""
    letters = "".join(filter(str.isalnum, fold(code))).upper().translate(str.maketrans("OIL", "011"))
    with database.read() as session:
        found = session.get(EnrolmentCodeRow, token_hash(letters))
    if found is None or found.expires_at < now():
        raise TaramaError("enrolment_code_invalid")
    token = new_token()
    with database.write() as session:
        session.add(PhoneRow(project_id=found.project_id, name=name, token_hash=token_hash(token)))
        return session.get_one(ProjectRow, found.project_id), token


def enrolled_actor(database: Database, token: str) -> Actor | None:
    with database.read() as session:
        phone = session.exec(select(PhoneRow).where(PhoneRow.token_hash == token_hash(token))).first()
    return Actor(phone.name, phone_id=phone.id, project_id=phone.project_id) if phone else None


def list_phones(database: Database, actor: Actor, project_id: int) -> list[PhoneActivity]:
    sent = select(RevisionRow.phone_id, func.count(), func.max(RevisionRow.received_at))
    with database.read() as session:
        open_project(session, actor, project_id)
        activity = {row[0]: row[1:] for row in session.exec(sent.group_by(col(RevisionRow.phone_id)))}
        phones = session.exec(
            select(PhoneRow).where(PhoneRow.project_id == project_id).order_by(col(PhoneRow.id))
        )
        return [PhoneActivity(phone, *activity.get(phone.id, (0, None))) for phone in phones]
