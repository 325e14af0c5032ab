"""Second-stage checks that are kept with a building. No score depends on them."""

import datetime as dt
from typing import Any

from sqlalchemy import JSON, Column, Index, LargeBinary
from sqlmodel import Field, SQLModel

from tarama.store.tables import NEVER_REUSED, now, serial


class CheckRow(SQLModel, table=True):
    """The inputs are the record: the calculation is made again from them whenever it is shown."""

    __tablename__ = "checks"
    __table_args__ = (Index(None, "survey_number"), Index(None, "project_id"), NEVER_REUSED)

    id: int = serial()
    survey_number: int = Field(foreign_key="surveys.number")
    project_id: int = Field(foreign_key="projects.id")
    kind: str
    outcome: str
    """As it was when the check was kept."""
    settings: dict[str, Any] = Field(sa_column=Column(JSON, nullable=False))
    """As they were typed."""
    file_name: str
    user_id: int | None = Field(foreign_key="users.id")
    made_at: dt.datetime = Field(default_factory=now)
    content: bytes = Field(sa_column=Column(LargeBinary, nullable=False))
