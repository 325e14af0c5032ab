"""What guards an account besides its password."""

import datetime as dt

from sqlalchemy import Index
from sqlmodel import Field, SQLModel

from tarama.store.tables import serial


class ResetLinkRow(SQLModel, table=True):
    __tablename__ = "reset_links"

    token_hash: str = Field(primary_key=True)
    user_id: int = Field(foreign_key="users.id", unique=True)
    expires_at: dt.datetime


class KnownBrowserRow(SQLModel, table=True):
    """A browser in which this person has signed in before. Other people's guesses do not shut it out."""

    __tablename__ = "known_browsers"

    token_hash: str = Field(primary_key=True)
    user_id: int = Field(foreign_key="users.id", primary_key=True)
    expires_at: dt.datetime


class AttemptRow(SQLModel, table=True):
    """One guess at a password or a code, counted against one limit until it expires."""

    __tablename__ = "attempts"
    __table_args__ = (Index(None, "key_hash", "expires_at"),)

    id: int = serial()
    key_hash: str
    expires_at: dt.datetime
