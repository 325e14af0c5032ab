"""The tables. SQLModel does not validate these, so nothing from outside is ever assigned to one unchecked."""

import datetime as dt
import uuid
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    Column,
    ForeignKeyConstraint,
    Index,
    LargeBinary,
    UniqueConstraint,
    text,
)
from sqlmodel import Field, SQLModel

# Named constraints, because a SQLite migration can only change what it can name.
SQLModel.metadata.naming_convention = {
    "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    "uq": "uq_%(table_name)s_%(column_0_N_name)s",
    "fk": "fk_%(table_name)s_%(column_0_N_name)s",
    "pk": "pk_%(table_name)s",
}
# Clients use these numbers as cursors, so one is never given out twice.
NEVER_REUSED = {"sqlite_autoincrement": True}


def now() -> dt.datetime:
    return dt.datetime.now(dt.UTC)


def serial() -> Any:
    return Field(default=None, primary_key=True)


def partial_index(name: str, where: str, *columns: str, unique: bool = False) -> Index:
    return Index(name, *columns, unique=unique, sqlite_where=text(where), postgresql_where=text(where))


class UserRow(SQLModel, table=True):
    __tablename__ = "users"
    __table_args__ = NEVER_REUSED

    id: int = serial()
    username: str
    folded_username: str = Field(unique=True)
    password_hash: str
    is_admin: bool
    created_at: dt.datetime = Field(default_factory=now)
    disabled_at: dt.datetime | None = None


class SignInRow(SQLModel, table=True):
    __tablename__ = "sign_ins"

    token_hash: str = Field(primary_key=True)
    user_id: int = Field(foreign_key="users.id")
    expires_at: dt.datetime


class SetupLinkRow(SQLModel, table=True):
    __tablename__ = "setup_links"

    token_hash: str = Field(primary_key=True)
    expires_at: dt.datetime


class ProjectRow(SQLModel, table=True):
    __tablename__ = "projects"
    __table_args__ = NEVER_REUSED

    id: int = serial()
    key: uuid.UUID = Field(default_factory=uuid.uuid4, unique=True)
    """Tells this project from every other, on any server."""
    name: str
    folded_name: str = Field(unique=True)
    edition: int
    edition_is_chosen: bool
    """Until it is, the hazard inputs decide: see tarama.jobs.derived.editions."""
    hazard: dict[str, Any] = Field(sa_column=Column(JSON, nullable=False))
    min_buildings: int
    is_made_up: bool = False
    layers_version: int = 1
    """Rises with each change of boundaries, hazard layers or hazard."""
    footprints_version: int = 0
    """Rises with each import of footprints."""
    rules_digest: str
    """The rules by which all its scores were last made."""
    created_at: dt.datetime = Field(default_factory=now)


class AreaRow(SQLModel, table=True):
    __tablename__ = "areas"

    project_id: int = Field(foreign_key="projects.id", primary_key=True)
    id: str = Field(primary_key=True)
    name: str
    district: str | None
    building_count: int | None
    hazard: dict[str, Any] = Field(sa_column=Column(JSON, nullable=False))
    west: float
    south: float
    east: float
    north: float
    boundary: bytes = Field(sa_column=Column(LargeBinary, nullable=False))
    """WKB in WGS84."""


class SceneryRow(SQLModel, table=True):
    """Streets, water and parks to draw under the areas, as one GeoJSON document."""

    __tablename__ = "scenery"

    project_id: int = Field(foreign_key="projects.id", primary_key=True)
    geojson: bytes = Field(sa_column=Column(LargeBinary, nullable=False))


class FootprintRow(SQLModel, table=True):
    __tablename__ = "footprints"
    __table_args__ = (Index(None, "project_id", "cell"),)

    project_id: int = Field(foreign_key="projects.id", primary_key=True)
    id: str = Field(primary_key=True)
    cell: str
    """The grid cell by which phones download it: see tarama.geo.grid."""
    outline: bytes = Field(sa_column=Column(LargeBinary, nullable=False))
    """WKB in WGS84."""


class BasemapRow(SQLModel, table=True):
    """The PMTiles file itself lies in the data folder, named by its digest."""

    __tablename__ = "basemaps"

    project_id: int = Field(foreign_key="projects.id", primary_key=True)
    digest: str
    size: int = Field(sa_type=BigInteger)
    is_vector: bool
    attribution: str


class EnrolmentCodeRow(SQLModel, table=True):
    __tablename__ = "enrolment_codes"

    code_hash: str = Field(primary_key=True)
    project_id: int = Field(foreign_key="projects.id")
    expires_at: dt.datetime
    member_id: int | None = None
    """Set on a code for one person's phone."""


class PhoneRow(SQLModel, table=True):
    __tablename__ = "phones"
    __table_args__ = NEVER_REUSED

    id: int = serial()
    project_id: int = Field(foreign_key="projects.id")
    name: str
    token_hash: str = Field(unique=True)
    enrolled_at: dt.datetime = Field(default_factory=now)
    member_id: int | None = None
    """Always set. It has no constraint, because SQLite adds none to a table that others refer to."""
    revoked_at: dt.datetime | None = None


class PhotoRow(SQLModel, table=True):
    """Written only once the photo's files are safely on disk."""

    __tablename__ = "photos"

    project_id: int = Field(foreign_key="projects.id", primary_key=True)
    sha256: str = Field(primary_key=True)
    received_at: dt.datetime = Field(default_factory=now)


class SurveyRow(SQLModel, table=True):
    __tablename__ = "surveys"
    __table_args__ = (Index(None, "project_id", "number"), NEVER_REUSED)

    number: int = serial()
    id: uuid.UUID = Field(unique=True)
    project_id: int = Field(foreign_key="projects.id")


class RevisionRow(SQLModel, table=True):
    """Only ever inserted. A survey's latest revision is the one that counts."""

    __tablename__ = "revisions"
    __table_args__ = (
        UniqueConstraint("survey_number", "id"),
        # A parent belongs to the same survey, and only the first revision has none.
        ForeignKeyConstraint(["survey_number", "parent_id"], ["revisions.survey_number", "revisions.id"]),
        partial_index("uq_revisions_first", "parent_id IS NULL", "survey_number", unique=True),
        partial_index("ix_revisions_phone", "phone_id IS NOT NULL", "phone_id", "received_at"),
        partial_index("ix_revisions_withdrawn", "origin = 'withdrawn'", "number"),
        NEVER_REUSED,
    )

    number: int = serial()
    id: uuid.UUID = Field(unique=True)
    survey_number: int = Field(foreign_key="surveys.number")
    parent_id: uuid.UUID | None
    record: str
    """JSON: see tarama.core.record."""
    origin: str
    """How it came: import, api, phone or rescue; or, when an import is undone, withdrawn or restored."""
    user_id: int | None = Field(foreign_key="users.id")
    received_at: dt.datetime = Field(default_factory=now)
    phone_id: int | None = Field(default=None, foreign_key="phones.id")
    clock_skew: int | None = Field(default=None, sa_type=BigInteger)
    """Seconds by which the phone's clock was ahead when it sent this."""


class ScoreRow(SQLModel, table=True):
    """One row a survey, all of it derived: the table can be emptied and built again."""

    __tablename__ = "scores"
    # No index for filters: tarama.store.score_index does the filtering.
    __table_args__ = (
        Index(None, "project_id", "survey_number"),
        Index(None, "project_id", "revision_number"),
    )

    survey_number: int = Field(foreign_key="surveys.number", primary_key=True)
    revision_number: int = Field(foreign_key="revisions.number", unique=True)
    project_id: int = Field(foreign_key="projects.id")
    rules_digest: str
    layers_version: int
    area_id: str | None
    ref: str | None
    lon: float | None
    lat: float | None
    type: str | None
    storeys: int | None
    status: str
    pp: int | None
    pp_max: int | None
    hazard_zone: str | None
    edition: int
    hazard_source: str | None
    ground_source: str | None
    reason: str | None
    score_notes: str | None
    age: int | None = None
    use: str | None = None
    surveyed_on: dt.date | None = None
    hexagon: str | None = None
    """See tarama.geo.hexagons."""
    losses: bytes | None = Field(default=None, sa_type=LargeBinary)
    """See screening_rules.defects."""
    other_pp: int | None = None
    """Under the edition that the project does not use."""
    other_pp_max: int | None = None
    inputs: bytes | None = Field(default=None, sa_type=LargeBinary)
    """See tarama.core.score_inputs."""
