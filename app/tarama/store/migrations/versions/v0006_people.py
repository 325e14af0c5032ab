"""Roles, invitations, assignments and the audit log."""

from typing import Any

import sqlalchemy as sa
from alembic import op

from tarama.core.turkish import fold

revision = "0006"
down_revision = "0005"

TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.add_column("users", sa.Column("disabled_at", TIME))
    op.add_column("enrolment_codes", sa.Column("member_id", sa.Integer()))
    op.add_column("phones", sa.Column("member_id", sa.Integer()))
    op.add_column("phones", sa.Column("revoked_at", TIME))
    op.add_column("read_tokens", sa.Column("read_at", TIME))
    _add_team_tables()
    _add_credential_tables()
    _add_audit_table()
    _make_surveyors_of_phones()


def _add_team_tables() -> None:
    op.create_table(
        "members",
        _needed("id", sa.Integer()),
        _needed("project_id", sa.Integer()),
        _needed("name", sa.String()),
        _needed("folded_name", sa.String()),
        _needed("role", sa.String()),
        sa.Column("user_id", sa.Integer()),
        _needed("added_at", TIME),
        sa.Column("removed_at", TIME),
        _refers("members", "project_id", "projects"),
        _refers("members", "user_id", "users"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_members")),
        sqlite_autoincrement=True,
    )
    present = sa.text("removed_at IS NULL")
    for column in ("folded_name", "user_id"):
        op.create_index(
            f"uq_members_{column}",
            "members",
            ["project_id", column],
            unique=True,
            sqlite_where=present,
            postgresql_where=present,
        )
    op.create_table(
        "invitations",
        _needed("token_hash", sa.String()),
        _needed("member_id", sa.Integer()),
        sa.Column("invited_by", sa.Integer()),
        _needed("expires_at", TIME),
        _refers("invitations", "member_id", "members"),
        _refers("invitations", "invited_by", "users"),
        sa.PrimaryKeyConstraint("token_hash", name=op.f("pk_invitations")),
        sa.UniqueConstraint("member_id", name=op.f("uq_invitations_member_id")),
    )
    op.create_table(
        "assignments",
        _needed("member_id", sa.Integer()),
        _needed("area_id", sa.String()),
        _refers("assignments", "member_id", "members"),
        sa.PrimaryKeyConstraint("member_id", "area_id", name=op.f("pk_assignments")),
    )


def _add_credential_tables() -> None:
    op.create_table(
        "reset_links",
        _needed("token_hash", sa.String()),
        _needed("user_id", sa.Integer()),
        _needed("expires_at", TIME),
        _refers("reset_links", "user_id", "users"),
        sa.PrimaryKeyConstraint("token_hash", name=op.f("pk_reset_links")),
        sa.UniqueConstraint("user_id", name=op.f("uq_reset_links_user_id")),
    )
    op.create_table(
        "known_browsers",
        _needed("token_hash", sa.String()),
        _needed("user_id", sa.Integer()),
        _needed("expires_at", TIME),
        _refers("known_browsers", "user_id", "users"),
        sa.PrimaryKeyConstraint("token_hash", "user_id", name=op.f("pk_known_browsers")),
    )
    op.create_table(
        "attempts",
        _needed("id", sa.Integer()),
        _needed("key_hash", sa.String()),
        _needed("expires_at", TIME),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_attempts")),
    )
    op.create_index(op.f("ix_attempts_key_hash_expires_at"), "attempts", ["key_hash", "expires_at"])


def _add_audit_table() -> None:
    op.create_table(
        "audit",
        _needed("number", sa.Integer()),
        _needed("at", TIME),
        sa.Column("project_id", sa.Integer()),
        _needed("actor", sa.String()),
        sa.Column("user_id", sa.Integer()),
        sa.Column("phone_id", sa.Integer()),
        _needed("action", sa.String()),
        _needed("details", sa.JSON()),
        _needed("folded_text", sa.String()),
        _refers("audit", "project_id", "projects"),
        _refers("audit", "user_id", "users"),
        _refers("audit", "phone_id", "phones"),
        sa.PrimaryKeyConstraint("number", name=op.f("pk_audit")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_audit_project_id_number"), "audit", ["project_id", "number"])


def _make_surveyors_of_phones() -> None:
    """Phones that were enrolled under one name in one project are one surveyor's."""
    connection = op.get_bind()
    add = sa.text(
        "INSERT INTO members (project_id, name, folded_name, role, added_at) "
        "SELECT project_id, name, :folded, 'surveyor', enrolled_at FROM phones WHERE id = :phone"
    )
    link = sa.text(
        "UPDATE phones SET member_id = (SELECT members.id FROM members "
        "WHERE members.project_id = phones.project_id AND folded_name = :folded) WHERE id = :phone"
    )
    seen = set()
    phones = connection.execute(sa.text("SELECT id, project_id, name FROM phones ORDER BY id")).all()
    for phone, project_id, name in phones:
        values = {"phone": phone, "folded": fold(name)}
        if (project_id, fold(name)) not in seen:
            seen.add((project_id, fold(name)))
            connection.execute(add, values)
        connection.execute(link, values)


def _needed(name: str, kind: sa.types.TypeEngine[Any]) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False)


def _refers(table: str, column: str, other: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint([column], [f"{other}.id"], name=op.f(f"fk_{table}_{column}"))
