"""The sheets of one building, or of a whole area."""

import re
import uuid
from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from sqlmodel import Session, col, select

from tarama.core.errors import TaramaError
from tarama.core.messages import listing, message
from tarama.core.progress import report
from tarama.core.ranking_terms import Level
from tarama.core.record import Record
from tarama.core.turkish import fold
from tarama.jobs.access import Actor
from tarama.jobs.audit import note_reading
from tarama.jobs.derived.scoring import explain
from tarama.jobs.projects import choose_project
from tarama.jobs.ranking.levels import Units
from tarama.photos.files import read_photo
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.reviews import VerdictRow, counted
from tarama.store.score_index import chosen_numbers
from tarama.store.scores import current_surveys
from tarama.store.tables import ProjectRow, RevisionRow, ScoreRow, SurveyRow
from tarama.writers.building_sheets import Building, building_sheets
from tarama.writers.joined_pdf import joined_pdf

BATCH = 10
"""Typst takes over 1 MB a page, and keeps the work of its last ten documents."""


def survey_sheet(
    database: Database, actor: Actor, project: int | str | None, survey: str, language: str
) -> bytes:
    """`survey` is its id, or the user's own building number."""
    with database.read() as session:
        row = choose_project(session, actor, project, "view")
        number, survey_id = _find(session, row.id, survey)
    note_reading(database, actor, row.id, "sheet_exported", survey=survey_id)
    return b"".join(_sheets(database, row, [number], language))


def area_sheets(
    database: Database,
    actor: Actor,
    project: int | str | None,
    area_id: str,
    level: Level | None,
    language: str,
) -> Generator[bytes, None, None]:
    """The buildings that count, in the order of their addresses. The first piece follows every check."""
    with database.read() as session:
        row = choose_project(session, actor, project, "view")
        chosen = Units(session, row.id, level).within(area_id, BuildingFilter())
        query = current_surveys(chosen_numbers(session, row.id, replace(chosen, is_counted=True)))
        found = session.connection().execute(
            query.with_only_columns(col(ScoreRow.survey_number), col(RevisionRow.record))
        )
        numbers = [number for _, number in sorted((_address(record), number) for number, record in found)]
    if not numbers:
        raise TaramaError("no_sheets")
    note_reading(database, actor, row.id, "sheets_exported", area=area_id, count=len(numbers))
    yield from _sheets(database, row, numbers, language)


def _find(session: Session, project_id: int, survey: str) -> tuple[int, uuid.UUID]:
    query = (
        select(ScoreRow.survey_number, SurveyRow.id).join(SurveyRow).where(ScoreRow.project_id == project_id)
    )
    ways = [query.where(ScoreRow.ref == survey, counted()), query.where(ScoreRow.ref == survey)]
    with suppress(ValueError):
        ways.insert(0, query.where(SurveyRow.id == uuid.UUID(survey)))
    matches = next(filter(None, (session.exec(way).all() for way in ways)), None)
    if not matches:
        raise TaramaError("survey_not_found", id=survey)
    if len(matches) > 1:
        raise TaramaError("ref_not_unique", ref=survey, ids=listing([str(match) for _, match in matches]))
    return matches[0]


def _address(record: str) -> list[str]:
    """No. 9 comes before no. 10."""
    answers = Record.from_json(record).answers
    texts = (fold(str(answers.get(column, ""))) for column in ("street", "door_number", "ref"))
    return [re.sub(r"\d+", lambda digits: digits[0].zfill(12), text) for text in texts]


def _sheets(
    database: Database, project: ProjectRow, numbers: Sequence[int], language: str
) -> Iterator[bytes]:
    is_whole = len(numbers) <= BATCH

    def parts() -> Iterator[bytes]:
        for start in range(0, len(numbers), BATCH):
            report("storing", start, len(numbers))
            if buildings := _buildings(database, project.id, numbers[start : start + BATCH]):
                yield building_sheets(
                    buildings, project.name, project.is_made_up, language, is_tagged=is_whole
                )

    title = message("sheet.title", project=project.name).text(language)
    return parts() if is_whole else joined_pdf(parts(), title, language)


def _buildings(database: Database, project_id: int, numbers: Sequence[int]) -> list[Building]:
    """Each batch is read afresh: one transaction would stay open for minutes."""
    with database.read() as session:
        project = session.get_one(ProjectRow, project_id)
        query = (
            current_surveys(numbers)
            .outerjoin(VerdictRow, col(VerdictRow.survey_number) == ScoreRow.survey_number)
            .with_only_columns(
                col(ScoreRow.survey_number),
                col(SurveyRow.id),
                col(RevisionRow.received_at),
                col(RevisionRow.record),
                col(VerdictRow.state),
                counted(),
            )
        )
        buildings = {}
        for number, survey_id, received_at, stored, review, is_counted in (
            session.connection().execute(query).all()
        ):
            record = Record.from_json(stored)
            score, area = explain(session, project, record.answers)
            photos = (read_photo(database.files, project.key, sha256) for sha256 in record.photos)
            buildings[number] = Building(
                survey_id,
                received_at,
                record,
                score,
                area.name if area else None,
                review or "pending",
                bool(is_counted),
                next(filter(None, photos), None),
            )
    return [buildings[number] for number in numbers if number in buildings]
