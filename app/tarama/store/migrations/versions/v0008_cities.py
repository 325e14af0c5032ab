"""What a city's million surveys need."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    # Rankings are made in memory, and this index would slow every import and rescoring.
    op.drop_index("ix_scores_tally", "scores")
    op.add_column("scores", sa.Column("inputs", sa.LargeBinary(), nullable=True))
    op.add_column("imports", sa.Column("working_at", sa.DateTime(timezone=True), nullable=True))
    op.add_column("imports", sa.Column("left_out", sa.Integer(), nullable=True))
    op.create_index(op.f("ix_scores_project_id_revision_number"), "scores", ["project_id", "revision_number"])
    for name, where, columns in (
        ("ix_revisions_phone", "phone_id IS NOT NULL", ["phone_id", "received_at"]),
        ("ix_revisions_withdrawn", "origin = 'withdrawn'", ["number"]),
    ):
        op.create_index(
            name, "revisions", columns, sqlite_where=sa.text(where), postgresql_where=sa.text(where)
        )
    op.create_table(
        "score_changes",
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("token", sa.String(), nullable=False),
        sa.Column("basis", sa.String(), nullable=False),
        sa.Column("surveys", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("number", name=op.f("pk_score_changes")),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_score_changes_project_id")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_score_changes_project_id_number"), "score_changes", ["project_id", "number"])
    op.execute("UPDATE projects SET rules_digest = ''")
