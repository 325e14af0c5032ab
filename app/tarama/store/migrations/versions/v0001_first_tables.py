"""Accounts, projects and their layers, phones, surveys with their revisions and photos, and scores."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "projects",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("key", sa.Uuid(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("folded_name", sa.String(), nullable=False),
        sa.Column("edition", sa.Integer(), nullable=False),
        sa.Column("edition_is_chosen", sa.Boolean(), nullable=False),
        sa.Column("hazard", sa.JSON(), nullable=False),
        sa.Column("min_buildings", sa.Integer(), nullable=False),
        sa.Column("is_made_up", sa.Boolean(), nullable=False),
        sa.Column("layers_version", sa.Integer(), nullable=False),
        sa.Column("footprints_version", sa.Integer(), nullable=False),
        sa.Column("rules_digest", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_projects")),
        sa.UniqueConstraint("folded_name", name=op.f("uq_projects_folded_name")),
        sa.UniqueConstraint("key", name=op.f("uq_projects_key")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "setup_links",
        sa.Column("token_hash", sa.String(), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("token_hash", name=op.f("pk_setup_links")),
    )
    op.create_table(
        "users",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("username", sa.String(), nullable=False),
        sa.Column("folded_username", sa.String(), nullable=False),
        sa.Column("password_hash", sa.String(), nullable=False),
        sa.Column("is_admin", sa.Boolean(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_users")),
        sa.UniqueConstraint("folded_username", name=op.f("uq_users_folded_username")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "areas",
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("building_count", sa.Integer(), nullable=True),
        sa.Column("hazard", sa.JSON(), nullable=False),
        sa.Column("west", sa.Float(), nullable=False),
        sa.Column("south", sa.Float(), nullable=False),
        sa.Column("east", sa.Float(), nullable=False),
        sa.Column("north", sa.Float(), nullable=False),
        sa.Column("boundary", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_areas_project_id")),
        sa.PrimaryKeyConstraint("project_id", "id", name=op.f("pk_areas")),
    )
    op.create_table(
        "basemaps",
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=False),
        sa.Column("is_vector", sa.Boolean(), nullable=False),
        sa.Column("attribution", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_basemaps_project_id")),
        sa.PrimaryKeyConstraint("project_id", name=op.f("pk_basemaps")),
    )
    op.create_table(
        "enrolment_codes",
        sa.Column("code_hash", sa.String(), nullable=False),
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_enrolment_codes_project_id")),
        sa.PrimaryKeyConstraint("code_hash", name=op.f("pk_enrolment_codes")),
    )
    op.create_table(
        "footprints",
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("cell", sa.String(), nullable=False),
        sa.Column("outline", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_footprints_project_id")),
        sa.PrimaryKeyConstraint("project_id", "id", name=op.f("pk_footprints")),
    )
    op.create_index(op.f("ix_footprints_project_id_cell"), "footprints", ["project_id", "cell"], unique=False)
    op.create_table(
        "phones",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("token_hash", sa.String(), nullable=False),
        sa.Column("enrolled_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_phones_project_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_phones")),
        sa.UniqueConstraint("token_hash", name=op.f("uq_phones_token_hash")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "photos",
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("sha256", sa.String(), nullable=False),
        sa.Column("received_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_photos_project_id")),
        sa.PrimaryKeyConstraint("project_id", "sha256", name=op.f("pk_photos")),
    )
    op.create_table(
        "scenery",
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("geojson", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_scenery_project_id")),
        sa.PrimaryKeyConstraint("project_id", name=op.f("pk_scenery")),
    )
    op.create_table(
        "sign_ins",
        sa.Column("token_hash", sa.String(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_sign_ins_user_id")),
        sa.PrimaryKeyConstraint("token_hash", name=op.f("pk_sign_ins")),
    )
    op.create_table(
        "surveys",
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_surveys_project_id")),
        sa.PrimaryKeyConstraint("number", name=op.f("pk_surveys")),
        sa.UniqueConstraint("id", name=op.f("uq_surveys_id")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_surveys_project_id_number"), "surveys", ["project_id", "number"], unique=False)
    op.create_table(
        "revisions",
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("survey_number", sa.Integer(), nullable=False),
        sa.Column("parent_id", sa.Uuid(), nullable=True),
        sa.Column("record", sa.String(), nullable=False),
        sa.Column("origin", sa.String(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=True),
        sa.Column("received_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("phone_id", sa.Integer(), nullable=True),
        sa.Column("clock_skew", sa.BigInteger(), nullable=True),
        sa.ForeignKeyConstraint(["phone_id"], ["phones.id"], name=op.f("fk_revisions_phone_id")),
        sa.ForeignKeyConstraint(
            ["survey_number", "parent_id"],
            ["revisions.survey_number", "revisions.id"],
            name=op.f("fk_revisions_survey_number_parent_id"),
        ),
        sa.ForeignKeyConstraint(
            ["survey_number"], ["surveys.number"], name=op.f("fk_revisions_survey_number")
        ),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_revisions_user_id")),
        sa.PrimaryKeyConstraint("number", name=op.f("pk_revisions")),
        sa.UniqueConstraint("id", name=op.f("uq_revisions_id")),
        sa.UniqueConstraint("survey_number", "id", name=op.f("uq_revisions_survey_number_id")),
        sqlite_autoincrement=True,
    )
    op.create_index(
        "uq_revisions_first",
        "revisions",
        ["survey_number"],
        unique=True,
        sqlite_where=sa.text("parent_id IS NULL"),
        postgresql_where=sa.text("parent_id IS NULL"),
    )
    op.create_table(
        "scores",
        sa.Column("survey_number", sa.Integer(), nullable=False),
        sa.Column("revision_number", sa.Integer(), nullable=False),
        sa.Column("project_id", sa.Integer(), nullable=False),
        sa.Column("rules_digest", sa.String(), nullable=False),
        sa.Column("layers_version", sa.Integer(), nullable=False),
        sa.Column("area_id", sa.String(), nullable=True),
        sa.Column("ref", sa.String(), nullable=True),
        sa.Column("lon", sa.Float(), nullable=True),
        sa.Column("lat", sa.Float(), nullable=True),
        sa.Column("type", sa.String(), nullable=True),
        sa.Column("storeys", sa.Integer(), nullable=True),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("pp", sa.Integer(), nullable=True),
        sa.Column("pp_max", sa.Integer(), nullable=True),
        sa.Column("hazard_zone", sa.String(), nullable=True),
        sa.Column("edition", sa.Integer(), nullable=False),
        sa.Column("hazard_source", sa.String(), nullable=True),
        sa.Column("ground_source", sa.String(), nullable=True),
        sa.Column("reason", sa.String(), nullable=True),
        sa.Column("score_notes", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(["project_id"], ["projects.id"], name=op.f("fk_scores_project_id")),
        sa.ForeignKeyConstraint(
            ["revision_number"], ["revisions.number"], name=op.f("fk_scores_revision_number")
        ),
        sa.ForeignKeyConstraint(["survey_number"], ["surveys.number"], name=op.f("fk_scores_survey_number")),
        sa.PrimaryKeyConstraint("survey_number", name=op.f("pk_scores")),
        sa.UniqueConstraint("revision_number", name=op.f("uq_scores_revision_number")),
    )
    op.create_index(
        op.f("ix_scores_project_id_survey_number"), "scores", ["project_id", "survey_number"], unique=False
    )
    op.create_index(
        "ix_scores_tally", "scores", ["project_id", "area_id", "type", "status", "pp", "pp_max"], unique=False
    )
