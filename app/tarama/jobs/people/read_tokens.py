"""Make and revoke the tokens with which a GIS reads one project."""

import datetime as dt
from collections.abc import Sequence

from sqlmodel import col, select

from tarama.core.errors import TaramaError
from tarama.core.tokens import new_token, token_hash
from tarama.jobs.access import Actor
from tarama.jobs.audit import note
from tarama.jobs.projects import choose_project
from tarama.store.database import Database
from tarama.store.read_tokens import ReadTokenRow
from tarama.store.tables import now

LONGEST_NAME = 100
# A GIS asks again at every move of its map.
READING_NOTED_EVERY = dt.timedelta(hours=1)


def create_read_token(
    database: Database, actor: Actor, project: int | str | None, name: str
) -> tuple[ReadTokenRow, str]:
    """The row, and the token itself, which is not stored."""
    name, token = name.strip(), new_token()
    if not (0 < len(name) <= LONGEST_NAME and name.isprintable()):
        raise TaramaError("bad_token_name", most=LONGEST_NAME)
    with database.write() as session:
        project_id = choose_project(session, actor, project).id
        row = ReadTokenRow(project_id=project_id, name=name, token_hash=token_hash(token))
        session.add(row)
        note(session, actor, project_id, "token_made", name=name)
    return row, token


def note_token_use(database: Database, token: str) -> None:
    is_due = col(ReadTokenRow.read_at).is_(None) | (col(ReadTokenRow.read_at) < now() - READING_NOTED_EVERY)
    query = select(ReadTokenRow).where(ReadTokenRow.token_hash == token_hash(token), is_due)
    with database.read() as session:
        if session.exec(query).first() is None:
            return
    with database.write() as session:
        if row := session.exec(query).first():
            row.read_at = now()
            note(session, Actor(row.name), row.project_id, "live_link_read", token=row.id)


def list_read_tokens(database: Database, actor: Actor, project: int | str | None) -> Sequence[ReadTokenRow]:
    with database.read() as session:
        project_id = choose_project(session, actor, project).id
        query = select(ReadTokenRow).where(ReadTokenRow.project_id == project_id)
        return session.exec(query.order_by(col(ReadTokenRow.id))).all()


def revoke_read_token(database: Database, actor: Actor, project: int | str | None, token_id: int) -> str:
    """The name that it had."""
    with database.write() as session:
        project_id = choose_project(session, actor, project).id
        row = session.get(ReadTokenRow, token_id)
        if row is None or row.project_id != project_id:
            raise TaramaError("read_token_not_found", id=token_id)
        session.delete(row)
        note(session, actor, project_id, "token_revoked", name=row.name)
        return row.name
