"""The audit log's table."""

import datetime as dt
from typing import Any

from sqlalchemy import JSON, Column, Index
from sqlmodel import Field, Session, SQLModel, col, select

from tarama.store.tables import NEVER_REUSED, now, serial


class AuditRow(SQLModel, table=True):
    """Only ever inserted."""

    __tablename__ = "audit"
    __table_args__ = (Index(None, "project_id", "number"), NEVER_REUSED)

    number: int = serial()
    at: dt.datetime = Field(default_factory=now)
    project_id: int | None = Field(foreign_key="projects.id")
    """None for what concerns the whole server, such as a sign-in."""
    actor: str
    user_id: int | None = Field(foreign_key="users.id")
    phone_id: int | None = Field(foreign_key="phones.id")
    action: str
    details: dict[str, Any] = Field(sa_column=Column(JSON, nullable=False))
    folded_text: str
    """The actor and the details, for searching."""


def last_restore(session: Session) -> dt.datetime | None:
    restores = select(AuditRow.at).where(
        col(AuditRow.project_id).is_(None), AuditRow.action == "backup_restored"
    )
    return session.exec(restores.order_by(col(AuditRow.number).desc()).limit(1)).first()
