"""Read a project's surveys."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import col, select

from screening_rules import Score
from tarama.core.errors import TaramaError
from tarama.core.record import Record
from tarama.geo.area import Area
from tarama.jobs.access import Actor, Right, open_project
from tarama.jobs.derived.scoring import explain
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.revisions import WITHDRAWN, find_survey, revisions_of
from tarama.store.score_index import chosen_numbers
from tarama.store.scores import Current, current_surveys, page_after
from tarama.store.tables import PhotoRow, RevisionRow


@dataclass(frozen=True)
class SurveyPage:
    surveys: Sequence[Current]
    total: int
    next_after: int | None


@dataclass(frozen=True)
class SurveyDetail:
    revisions: Sequence[RevisionRow]
    """Oldest first. The last one counts."""
    score: Score
    area: Area | None
    received_photos: set[str]

    @property
    def has_conflict(self) -> bool:
        parents = [revision.parent_id for revision in self.revisions]
        return len(set(parents)) < len(parents)


def list_surveys(
    database: Database, actor: Actor, project_id: int, chosen: BuildingFilter, after: int, limit: int
) -> SurveyPage:
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        numbers = chosen_numbers(session, project_id, chosen)
        page, next_after = page_after(numbers, after, limit)
        return SurveyPage(session.exec(current_surveys(page)).all(), len(numbers), next_after)


def get_survey(
    database: Database, actor: Actor, project_id: int, survey_id: uuid.UUID, right: Right = "view"
) -> SurveyDetail:
    with database.read() as session:
        project = open_project(session, actor, project_id, right)
        survey = find_survey(session, project_id, survey_id)
        revisions = revisions_of(session, survey.number) if survey else ()
        if not revisions or revisions[-1].origin == WITHDRAWN:
            raise TaramaError("survey_not_found", id=survey_id)
        record = Record.from_json(revisions[-1].record)
        arrived = select(PhotoRow.sha256).where(
            PhotoRow.project_id == project_id, col(PhotoRow.sha256).in_(record.photos)
        )
        return SurveyDetail(revisions, *explain(session, project, record.answers), set(session.exec(arrived)))
