"""Hazard and soil layers, and the districts of areas."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("areas", sa.Column("district", sa.String(), nullable=True))
    op.create_table(
        "zones",
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("input", sa.String(), nullable=False),
        sa.Column("place", sa.Integer(), nullable=False),
        sa.Column("value", sa.String(), nullable=False),
        *(sa.Column(edge, sa.Float(), nullable=False) for edge in ("west", "south", "east", "north")),
        sa.Column("boundary", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_zones_project_id")),
        sa.PrimaryKeyConstraint("project_id", "input", "place", name=op.f("pk_zones")),
    )
    op.create_table(
        "hazard_grids",
        sa.Column("project_id", sa.Integer(), nullable=False),
        *(sa.Column(array, sa.LargeBinary(), nullable=False) for array in ("lons", "lats", "ss")),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_hazard_grids_project_id")),
        sa.PrimaryKeyConstraint("project_id", name=op.f("pk_hazard_grids")),
    )
