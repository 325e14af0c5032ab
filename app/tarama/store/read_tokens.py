"""The table of tokens with which a GIS reads one project."""

import datetime as dt

from sqlmodel import Field, SQLModel

from tarama.store.tables import NEVER_REUSED, now, serial


class ReadTokenRow(SQLModel, table=True):
    __tablename__ = "read_tokens"
    __table_args__ = NEVER_REUSED

    id: int = serial()
    project_id: int = Field(foreign_key="projects.id")
    name: str
    token_hash: str = Field(unique=True)
    created_at: dt.datetime = Field(default_factory=now)
    read_at: dt.datetime | None = None
    """Its last use, to within an hour."""
