"""Hazard and soil layers, and the districts of areas."""

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    pass
