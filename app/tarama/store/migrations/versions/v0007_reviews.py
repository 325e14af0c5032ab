"""Reviews of surveys."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_REFERENCES = {
    "survey_number": "surveys.number",
    "revision_number": "revisions.number",
    "project_id": "projects.id",
    "user_id": "users.id",
}


def upgrade() -> None:
    _create(
        "reviews",
        ["number"],
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("survey_number", sa.Integer(), nullable=False),
        sa.Column("revision_number", sa.Integer(), nullable=False),
        sa.Column("action", sa.String(), nullable=False),
        sa.Column("comment", sa.String(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=True),
        sa.Column("made_at", sa.DateTime(timezone=True), nullable=False),
    )
    _index("reviews", "survey_number")
    _index("reviews", "revision_number")
    _create(
        "verdicts",
        ["survey_number"],
        sa.Column("survey_number", sa.Integer(), nullable=False),
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("state", sa.String(), nullable=False),
        sa.Column("review_number", sa.Integer(), nullable=False),
    )
    _index("verdicts", "project_id", "state")
    _create(
        "uncounted",
        ["survey_number"],
        sa.Column("survey_number", sa.Integer(), nullable=False),
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("counted_instead", sa.Integer(), nullable=True),
    )
    _index("uncounted", "counted_instead")


def _create(table: str, key: list[str], *columns: sa.Column) -> None:  # type: ignore[type-arg]
    references = [
        sa.ForeignKeyConstraint([c.name], [_REFERENCES[c.name]], name=op.f(f"fk_{table}_{c.name}"))
        for c in columns
        if c.name in _REFERENCES
    ]
    primary = sa.PrimaryKeyConstraint(*key, name=op.f(f"pk_{table}"))
    op.create_table(table, *columns, primary, *references, sqlite_autoincrement=key == ["number"])


def _index(table: str, *columns: str) -> None:
    op.create_index(op.f(f"ix_{table}_{'_'.join(columns)}"), table, list(columns))
