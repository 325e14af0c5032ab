"""Tell a phone what has changed in its project."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import col, select

from tarama.jobs.access import Actor, open_for_fieldwork
from tarama.store.database import Database
from tarama.store.revisions import withdrawals
from tarama.store.samples import sample_id
from tarama.store.tables import BasemapRow, ProjectRow, RevisionRow, ScoreRow, SurveyRow


@dataclass(frozen=True)
class Changes:
    project: ProjectRow
    basemap: BasemapRow | None
    surveys: Sequence[tuple[uuid.UUID, RevisionRow]]
    has_more: bool
    sample_id: uuid.UUID | None


def changes_since(database: Database, actor: Actor, project_id: int, after: int, limit: int) -> Changes:
    """Surveys whose latest revision is numbered above `after`. Writers take turns, so none is missed."""
    query = (
        select(SurveyRow.id, RevisionRow)
        .join(ScoreRow, col(ScoreRow.survey_number) == SurveyRow.number)
        .join(RevisionRow, col(RevisionRow.number) == ScoreRow.revision_number)
        .where(ScoreRow.project_id == project_id, ScoreRow.revision_number > after)
        .order_by(col(ScoreRow.revision_number))
        .limit(limit + 1)
    )
    with database.read() as session:
        project = open_for_fieldwork(session, actor, project_id)
        standing = session.exec(query).all()
        withdrawn = withdrawals(project_id).where(RevisionRow.number > after).limit(limit + 1)
        if len(standing) > limit:
            withdrawn = withdrawn.where(RevisionRow.number < standing[-1][1].number)
        surveys = sorted([*standing, *session.exec(withdrawn)], key=lambda survey: survey[1].number)
        return Changes(
            project,
            session.get(BasemapRow, project_id),
            surveys[:limit],
            len(surveys) > limit,
            sample_id(session, project_id),
        )
