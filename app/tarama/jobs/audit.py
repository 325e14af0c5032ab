"""Write down who changed, exported or deleted what. Each action has its wording in wording/audit.toml."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from sqlalchemy.orm import SessionTransactionOrigin
from sqlmodel import Session, insert

from tarama.core.turkish import fold
from tarama.jobs.access import Actor
from tarama.store.audit import AuditRow
from tarama.store.database import Database
from tarama.store.tables import now

LONGEST_TEXT = 500
LONGEST_LIST = 1000


def note(session: Session, actor: Actor, project_id: int | None, action: str, /, **details: object) -> None:
    """In the transaction of the change itself, so that neither stands without the other.

    Entries are never erased: `details` must hold no secret, and nothing of a survey but its id.
    """
    note_each(session, project_id, [(actor, action, details)])


def note_each(
    session: Session, project_id: int | None, deeds: Iterable[tuple[Actor, str, Mapping[str, object]]]
) -> None:
    transaction = session.get_transaction()
    if transaction is None or transaction.origin is SessionTransactionOrigin.AUTOBEGIN:
        raise RuntimeError("A reading session is never committed: use note_reading.")
    shared = {"project_id": project_id, "at": now()}
    if rows := [_entry(actor, action, details) | shared for actor, action, details in deeds]:
        session.flush()
        session.connection().execute(insert(AuditRow), rows)


def _entry(actor: Actor, action: str, details: Mapping[str, object]) -> dict[str, object]:
    kept = {name: _storable(value) for name, value in details.items() if value is not None}
    return {
        "actor": actor.name,
        "user_id": actor.user_id,
        "phone_id": actor.phone_id,
        "action": action,
        "details": kept,
        "folded_text": fold(f"{actor.name} {json.dumps(list(kept.values()), ensure_ascii=False)}"),
    }


def note_reading(
    database: Database, actor: Actor, project_id: int | None, action: str, /, **details: object
) -> None:
    """For an export, which has no transaction that writes. Call it before anything is handed over."""
    with database.write() as session:
        note(session, actor, project_id, action, **details)


def _storable(value: object) -> Any:
    if value is None or isinstance(value, int | float):
        return value
    if isinstance(value, dict):
        return {_storable(str(key)): _storable(item) for key, item in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        return [_storable(item) for item in list(value)[:LONGEST_LIST]]
    return "".join(c if c.isprintable() else " " for c in str(value)[:LONGEST_TEXT])
