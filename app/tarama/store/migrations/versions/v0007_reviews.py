"""Reviews, flags, surveys of one building, and deleted surveys."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_REFERENCES = {
    "survey_number": "surveys.number",
    "project_id": "projects.id",
    "user_id": "users.id",
}


def upgrade() -> None:
    _reviews()
    _evidence()
    _deletions()
    # Scores by other rules are made again when the database is opened, and that fills the derived tables.
    op.execute("UPDATE projects SET rules_digest = ''")


def _reviews() -> None:
    _create(
        "reviews",
        ["number"],
        _column("number", sa.Integer()),
        _column("survey_number", sa.Integer()),
        _column("revision_number", sa.Integer()),
        _column("action", sa.String()),
        _column("comment", sa.String()),
        _column("user_id", sa.Integer(), nullable=True),
        _column("made_at", sa.DateTime(timezone=True)),
    )
    _index("reviews", "survey_number")
    _create(
        "verdicts",
        ["survey_number"],
        _column("survey_number", sa.Integer()),
        _column("project_id", sa.Integer()),
        _column("state", sa.String()),
        _column("review_number", sa.Integer()),
    )
    _index("verdicts", "project_id", "state")
    _create(
        "uncounted",
        ["survey_number"],
        _column("survey_number", sa.Integer()),
        _column("project_id", sa.Integer()),
        _column("counted_instead", sa.Integer(), nullable=True),
    )
    _index("uncounted", "counted_instead")


def _evidence() -> None:
    _create(
        "facts",
        ["survey_number"],
        _column("survey_number", sa.Integer()),
        _column("project_id", sa.Integer()),
        _column("revision_number", sa.Integer()),
        _column("words", sa.String()),
        _column("lon", sa.Float(), nullable=True),
        _column("lat", sa.Float(), nullable=True),
        _column("spot", sa.BigInteger(), nullable=True),
        _column("uavt", sa.String(), nullable=True),
        _column("door", sa.String(), nullable=True),
        _column("name", sa.String(), nullable=True),
        _column("chosen_footprint", sa.String(), nullable=True),
        _column("footprint", sa.String(), nullable=True),
        _column("phone_id", sa.Integer(), nullable=True),
    )
    for column in ("uavt", "chosen_footprint", "footprint", "spot"):
        given = sa.text(f"{column} IS NOT NULL")
        _index("facts", column, sqlite_where=given, postgresql_where=given)
    _create(
        "flags",
        ["survey_number", "flag"],
        _column("survey_number", sa.Integer()),
        _column("flag", sa.String()),
        _column("project_id", sa.Integer()),
    )
    _index("flags", "project_id", "flag")
    _create(
        "matches",
        ["survey_number", "other_number"],
        _column("survey_number", sa.Integer()),
        _column("other_number", sa.Integer()),
        _column("project_id", sa.Integer()),
        _column("evidence", sa.String()),
        _column("is_sure", sa.Boolean()),
    )
    _create(
        "rulings",
        ["number"],
        _column("number", sa.Integer()),
        _column("survey_number", sa.Integer()),
        _column("other_number", sa.Integer()),
        _column("project_id", sa.Integer()),
        _column("is_same", sa.Boolean()),
        _column("is_preferred", sa.Boolean()),
        _column("user_id", sa.Integer(), nullable=True),
        _column("made_at", sa.DateTime(timezone=True)),
    )
    _index("rulings", "survey_number", "other_number", unique=True)


def _deletions() -> None:
    _create(
        "deletions",
        ["survey_number"],
        _column("survey_number", sa.Integer()),
        _column("project_id", sa.Integer()),
        _column("is_erased", sa.Boolean()),
    )
    _create(
        "erased_photos",
        ["project_id", "sha256"],
        _column("project_id", sa.Integer()),
        _column("sha256", sa.String()),
        _column("survey_number", sa.Integer()),
    )


def _column(name: str, kind: Any, *, nullable: bool = False) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=nullable)


def _create(table: str, key: list[str], *columns: sa.Column[Any]) -> None:
    references = [
        sa.ForeignKeyConstraint([c.name], [_REFERENCES[c.name]], name=op.f(f"fk_{table}_{c.name}"))
        for c in columns
        if c.name in _REFERENCES
    ]
    primary = sa.PrimaryKeyConstraint(*key, name=op.f(f"pk_{table}"))
    op.create_table(table, *columns, primary, *references, sqlite_autoincrement=key == ["number"])


def _index(table: str, *columns: str, **options: Any) -> None:
    op.create_index(op.f(f"ix_{table}_{'_'.join(columns)}"), table, list(columns), **options)
