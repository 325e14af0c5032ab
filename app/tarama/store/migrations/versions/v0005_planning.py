"""What filters, defects and samples need."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    for name, column_type in (
        ("age", sa.Integer),
        ("use", sa.String),
        ("surveyed_on", sa.Date),
        ("hexagon", sa.String),
        ("losses", sa.LargeBinary),
        ("other_pp", sa.Integer),
        ("other_pp_max", sa.Integer),
    ):
        op.add_column("scores", sa.Column(name, column_type(), nullable=True))
    op.create_table(
        "samples",
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("seed", sa.Integer(), nullable=False),
        sa.Column("drawn_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("buildings", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("project_id", name=op.f("pk_samples")),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_samples_project_id")),
    )
    # Stale scores are made again when the installation opens, which fills the new columns.
    op.execute("UPDATE projects SET rules_digest = ''")
