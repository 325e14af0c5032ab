"""The buildings that were drawn for surveying next."""

import datetime as dt
import uuid
from typing import Any

from sqlalchemy import JSON, Column
from sqlmodel import Field, Session, SQLModel, select

from tarama.store.tables import now


class SampleRow(SQLModel, table=True):
    __tablename__ = "samples"

    project_id: int = Field(foreign_key="projects.id", primary_key=True)
    id: uuid.UUID = Field(default_factory=uuid.uuid4)
    """New with each draw, so that phones know when to fetch it."""
    seed: int
    drawn_at: dt.datetime = Field(default_factory=now)
    buildings: list[dict[str, Any]] = Field(sa_column=Column(JSON, nullable=False))
    """Each with `footprint_id`, `area_id`, `lon` and `lat`."""


def sample_id(session: Session, project_id: int) -> uuid.UUID | None:
    return session.exec(select(SampleRow.id).where(SampleRow.project_id == project_id)).first()
