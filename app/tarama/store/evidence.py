"""What review goes by: each survey's facts, its flags, and the surveys that may be of the same building."""

import datetime as dt
from collections.abc import Collection, Iterable
from typing import Any, Literal, get_args

import polars as pl
from sqlalchemy import BigInteger, ColumnElement, Index
from sqlmodel import Field, Session, SQLModel, col, delete

from tarama.store.frames import among, insert_frame
from tarama.store.tables import NEVER_REUSED, now, partial_index, serial

Flag = Literal["conflict", "duplicate", "crowded", "poor_gps", "outside_area", "too_fast"]
FLAGS: tuple[Flag, ...] = get_args(Flag)
Scope = Collection[int] | None
"""The numbers of some surveys, or None for all of a project's."""


def _where_given(column: str) -> Index:
    return partial_index(f"ix_facts_{column}", f"{column} IS NOT NULL", column)


class FactsRow(SQLModel, table=True):
    """Derived, one row a standing survey: what searching and matching need, so that they open no record."""

    __tablename__ = "facts"
    __table_args__ = tuple(map(_where_given, ("uavt", "chosen_footprint", "footprint", "spot")))

    survey_number: int = Field(foreign_key="surveys.number", primary_key=True)
    project_id: int = Field(foreign_key="projects.id")
    revision_number: int
    words: str
    """All that a search finds, folded. It starts with the address, by which the list is sorted."""
    lon: float | None
    lat: float | None
    spot: int | None = Field(sa_type=BigInteger)
    """See tarama.geo.same_building."""
    uavt: str | None
    door: str | None
    name: str | None
    chosen_footprint: str | None
    """The id of the footprint that the surveyor tapped, or put the pin on."""
    footprint: str | None
    """The id of the footprint that holds the position now."""
    phone_id: int | None
    """Of the first revision."""


class FlagRow(SQLModel, table=True):
    """Derived."""

    __tablename__ = "flags"
    __table_args__ = (Index(None, "project_id", "flag"),)

    survey_number: int = Field(foreign_key="surveys.number", primary_key=True)
    flag: str = Field(primary_key=True)
    project_id: int = Field(foreign_key="projects.id")


class MatchRow(SQLModel, table=True):
    """Derived: two surveys that may be of one building. Each pair is here in both orders."""

    __tablename__ = "matches"

    survey_number: int = Field(foreign_key="surveys.number", primary_key=True)
    other_number: int = Field(primary_key=True)
    project_id: int = Field(foreign_key="projects.id")
    evidence: str
    """Any of `footprint`, `near` and `uavt`, between spaces."""
    is_sure: bool
    """They are one building, unless a reviewer says otherwise."""


class RulingRow(SQLModel, table=True):
    """A reviewer's word on two surveys. Each pair is here in both orders."""

    __tablename__ = "rulings"
    __table_args__ = (Index(None, "survey_number", "other_number", unique=True), NEVER_REUSED)

    number: int = serial()
    survey_number: int = Field(foreign_key="surveys.number")
    other_number: int
    project_id: int = Field(foreign_key="projects.id")
    is_same: bool
    is_preferred: bool
    """Of the two, this survey is to count."""
    user_id: int | None = Field(foreign_key="users.id")
    made_at: dt.datetime = Field(default_factory=now)


def in_scope(table: Any, project_id: int, scope: Scope) -> ColumnElement[bool]:
    """With numbers, the project is left out: SQLite would go by its index, and not by theirs."""
    return col(table.project_id) == project_id if scope is None else among(table.survey_number, scope)


def clear(session: Session, table: Any, project_id: int, scope: Scope, *only: ColumnElement[bool]) -> None:
    session.connection().execute(delete(table).where(in_scope(table, project_id, scope), *only))


def raise_flag(session: Session, project_id: int, flag: Flag, numbers: Iterable[int]) -> None:
    if listed := list(numbers):
        insert_frame(
            session, FlagRow, pl.DataFrame({"survey_number": listed}), project_id=project_id, flag=flag
        )
