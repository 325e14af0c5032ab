"""Load a file of surveys into a project: all of it, or nothing."""

import dataclasses
import uuid
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from sqlmodel import Session, col

from screening_rules.catalogue import QUESTIONS, Answers
from screening_rules.hazard import LEVEL_COLUMNS
from screening_rules.result_columns import new_names
from screening_rules.table_scoring import given_hazards
from tarama.core.errors import TaramaError
from tarama.core.export_columns import ADDED_COLUMNS, PLACE_COLUMNS, REVIEW_COLUMNS, SURVEY_ID
from tarama.core.messages import Message, message
from tarama.core.progress import counted
from tarama.core.record import Record
from tarama.jobs.access import Actor
from tarama.jobs.audit import note
from tarama.jobs.editions import settle_edition
from tarama.jobs.import_matching import OnChange, Row, Stored, match_rows
from tarama.jobs.priorities import Priorities, View
from tarama.jobs.projects import ProjectChanges, apply_changes, choose_project
from tarama.jobs.scoring import score_project
from tarama.readers.surveys import SurveyFile
from tarama.store.database import Database
from tarama.store.deletions import deleted_surveys
from tarama.store.imports import ImportRow
from tarama.store.revisions import (
    NewRevision,
    append_revisions,
    insert_surveys,
    last_revision_number,
    withdrawals,
)
from tarama.store.scores import SurveyFilter, count_surveys, current_batches
from tarama.store.tables import ProjectRow, RevisionRow, ScoreRow, SurveyRow
from tarama.writers.ranking import Ranking


@dataclass(frozen=True)
class ImportResult:
    project: str
    added: int
    updated: int
    unchanged: int
    ranking: Ranking
    notices: list[Message]


def import_surveys(
    database: Database,
    actor: Actor,
    project: int | str | None,
    file: SurveyFile,
    hazard: Answers,
    edition: int | None = None,
    on_change: OnChange | None = None,
) -> ImportResult:
    """`hazard` fills in for rows without their own. A row that changes a survey needs `on_change`."""
    notices: list[Message] = []
    with database.write() as session:
        row = choose_project(session, actor, project, create=True)
        if edition is not None:
            _choose_edition(session, row, edition)
        elif settle_edition(session, row, notices, {*given_hazards(file.table), *hazard}):
            score_project(session, row)
        surveys = _stored_surveys(session, row)
        rows = list(counted(_rows(file, hazard, surveys), "checking", len(file.table)))
        deleted = deleted_surveys(session, row.id)
        standing = [given for given in rows if given.exported_id not in deleted]
        unknown, changed = match_rows(standing, surveys, row.key, file.name, on_change)
        new = (
            {key: given for key, given in unknown.items() if str(key) not in deleted} if deleted else unknown
        )
        if left_out := len(rows) - len(standing) + len(unknown) - len(new):
            notices.append(message("notice.rows_of_deleted", file=file.name, count=left_out))

        last_revision = last_revision_number(session)
        _add_surveys(session, actor, row, new)
        edits = []
        for given, stored in counted(changed, "storing", len(changed)):
            # A file has no place for photos, or for how a phone took the survey: those stay.
            record = dataclasses.replace(
                Record.from_json(stored.record), answers=given.record.answers, extra=given.record.extra
            )
            edits.append((stored.number, stored.revision_id, record.to_json()))
        append_revisions(session, edits, "import", actor.user_id)
        score_project(session, row, last_revision)
        if new or changed:
            made = ImportRow(
                project_id=row.id,
                file=file.name.encode(errors="replace").decode(),
                headings_digest=file.headings_digest,
                mapping=file.mapping.to_toml(),
                first_revision=last_revision + 1,
                last_revision=last_revision_number(session),
                added=len(new),
                updated=len(changed),
                user_id=actor.user_id,
            )
            session.add(made)
            note(
                session,
                actor,
                row.id,
                "surveys_imported",
                file=made.file,
                added=len(new),
                updated=len(changed),
            )
        unchanged = len(file.table) - len(new) - len(changed) - left_out
        return ImportResult(
            row.name,
            len(new),
            len(changed),
            unchanged,
            Priorities(session, row, View(level="areas")).ranking(),
            notices,
        )


def _add_surveys(session: Session, actor: Actor, project: ProjectRow, new: Mapping[uuid.UUID, Row]) -> None:
    """A row whose earlier import was undone has its old id, and brings that survey back."""
    columns = (col(SurveyRow.id), col(SurveyRow.number), col(RevisionRow.id))
    found = session.connection().execute(withdrawals(project.id).with_only_columns(*columns))
    withdrawn = {key: (number, parent) for key, number, parent in found if key in new}
    again = [(*place, new[key].record.to_json()) for key, place in withdrawn.items()]
    append_revisions(session, again, "import", actor.user_id)
    first_revisions = [
        NewRevision(key, key, None, row.record.to_json(), "import")
        for key, row in new.items()
        if key not in withdrawn
    ]
    insert_surveys(session, project.id, first_revisions, actor.user_id)


def _choose_edition(session: Session, project: ProjectRow, edition: int) -> None:
    if edition != project.edition and count_surveys(session, project.id):
        raise TaramaError("edition_differs", project=project.name, edition=project.edition, asked=edition)
    apply_changes(session, project, ProjectChanges(edition=edition))


def _stored_surveys(session: Session, project: ProjectRow) -> dict[str, Stored]:
    columns = (
        SurveyRow.id,
        RevisionRow.id,
        RevisionRow.record,
        RevisionRow.origin,
        ScoreRow.ref,
        SurveyRow.number,
    )
    batches = current_batches(session, project.id, SurveyFilter(), columns)
    return {str(survey[0]): Stored(*survey) for batch in batches for survey in batch}


def _rows(file: SurveyFile, hazard: Answers, stored_ids: Collection[str]) -> Iterator[Row]:
    ours: tuple[str, ...] = ()
    if file.is_export:
        ours = (SURVEY_ID, *PLACE_COLUMNS, *REVIEW_COLUMNS)
    elif SURVEY_ID in file.table and any(given in stored_ids for given in file.table[SURVEY_ID]):
        ours = ADDED_COLUMNS  # An export, from which the user has deleted some of the results.
    table = file.table if ours else file.table.rename(new_names(file.table.columns, ADDED_COLUMNS))
    for number, cells in zip(file.cells.row_numbers, table.iter_rows(named=True), strict=True):
        answers = {c: value for c, value in cells.items() if value is not None and c in QUESTIONS}
        extra = {c: value for c, value in cells.items() if value and c not in QUESTIONS and c not in ours}
        if ours and any(column in answers for column in LEVEL_COLUMNS):
            answers.pop("hazard_zone", None)  # It was worked out, not seen.
        written = Record(answers, extra)
        yield Row(
            number, written, Record(_filled(answers, hazard), extra), cells[SURVEY_ID] if ours else None
        )


def _filled(answers: Answers, hazard: Answers) -> Answers:
    """What the row says of its hazard, in any form, is not overruled."""
    if "hazard_zone" in answers and not any(column in answers for column in LEVEL_COLUMNS):
        return answers
    has_own_sds = "ss" in answers and ("site_class" in answers or "site_class" in hazard)
    return {c: value for c, value in hazard.items() if not (c == "sds" and has_own_sds)} | dict(answers)
