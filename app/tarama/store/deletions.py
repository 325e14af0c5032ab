"""Surveys that a person has deleted or erased. Each also ends in a withdrawal, so that phones drop it."""

import uuid
from collections.abc import Collection

from sqlmodel import Field, Session, SQLModel, col, delete, select

from tarama.store.tables import SurveyRow


class DeletionRow(SQLModel, table=True):
    """While this stands, no edit, replay or import brings the survey back."""

    __tablename__ = "deletions"

    survey_number: int = Field(foreign_key="surveys.number", primary_key=True)
    project_id: int = Field(foreign_key="projects.id")
    is_erased: bool = False


class ErasedPhotoRow(SQLModel, table=True):
    """A phone that still holds this photo gets a receipt for it, and it is not stored again."""

    __tablename__ = "erased_photos"

    project_id: int = Field(foreign_key="projects.id", primary_key=True)
    sha256: str = Field(primary_key=True)
    survey_number: int = Field(foreign_key="surveys.number")


def find_deletion(session: Session, project_id: int, survey_id: uuid.UUID) -> DeletionRow | None:
    query = select(DeletionRow).join(SurveyRow, col(SurveyRow.number) == DeletionRow.survey_number)
    return session.exec(query.where(SurveyRow.id == survey_id, SurveyRow.project_id == project_id)).first()


def deleted_surveys(session: Session, project_id: int) -> dict[str, int]:
    """Their numbers by their ids, the erased included."""
    query = select(SurveyRow.id, SurveyRow.number).join(DeletionRow)
    return {
        str(key): number for key, number in session.exec(query.where(DeletionRow.project_id == project_id))
    }


def is_photo_erased(session: Session, project_id: int, sha256: str) -> bool:
    return session.get(ErasedPhotoRow, (project_id, sha256)) is not None


def unbar_photos(session: Session, project_id: int, photos: Collection[str]) -> None:
    """Another survey names them, so they are wanted after all."""
    if photos:
        here = col(ErasedPhotoRow.project_id) == project_id
        session.exec(delete(ErasedPhotoRow).where(here, col(ErasedPhotoRow.sha256).in_(photos)))
