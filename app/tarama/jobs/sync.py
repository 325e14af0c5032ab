"""Take in surveys and edits, exactly once each."""

import datetime as dt
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session

from screening_rules import InvalidSurveyError
from tarama.core.errors import TaramaError
from tarama.core.record import Record
from tarama.core.sent_revision import read_sent_revision
from tarama.jobs.access import Actor, open_for_fieldwork, open_project
from tarama.jobs.scoring import score_revision
from tarama.store.database import Database
from tarama.store.revisions import NewRevision, find_revision, find_survey, revision_before
from tarama.store.tables import ProjectRow, RevisionRow, SurveyRow, now

Refused = TaramaError | InvalidSurveyError


@dataclass(frozen=True)
class Receipt:
    survey_id: uuid.UUID
    revision_id: uuid.UUID
    received_at: dt.datetime
    conflict: bool
    """It takes the place of an edit that its sender had not seen. Both are kept."""


def submit(database: Database, actor: Actor, project_id: int, new: NewRevision) -> tuple[Receipt, bool]:
    """The receipt, and whether the revision is new. A replay gets the first receipt again."""
    with database.write() as session:
        return add_revision(session, actor, open_project(session, actor, project_id, "survey"), new)


def submit_batch(
    database: Database, actor: Actor, project_id: int, documents: Sequence[object], sent_at: dt.datetime
) -> list[Receipt | Refused]:
    """One answer for each revision, in order. One that is refused does not stop the rest."""
    skew = round((sent_at - now()).total_seconds())
    with database.write() as session:
        project = open_for_fieldwork(session, actor, project_id, "survey")
        answers = [
            add_sent_revision(session, actor, project, document, "phone", skew) for document in documents
        ]
    return [answer if isinstance(answer, Exception) else answer[0] for answer in answers]


def add_sent_revision(
    session: Session,
    actor: Actor,
    project: ProjectRow,
    document: object,
    origin: Literal["phone", "rescue"],
    clock_skew: int | None = None,
) -> tuple[Receipt, bool] | Refused:
    try:
        sent = read_sent_revision(document)
        new = NewRevision(
            sent.survey_id, sent.id, sent.parent_id, sent.record().to_json(), origin, clock_skew
        )
        return add_revision(session, actor, project, new)
    except (TaramaError, InvalidSurveyError) as refusal:
        return refusal


def add_revision(
    session: Session, actor: Actor, project: ProjectRow, new: NewRevision
) -> tuple[Receipt, bool]:
    try:
        with session.begin_nested():
            revision = _insert(session, actor, project, new)
    except IntegrityError:
        return _receipt(session, new, _replayed(session, project, new)), False
    score_revision(session, project, revision, Record.from_json(new.record).answers)
    return _receipt(session, new, revision), True


def _insert(session: Session, actor: Actor, project: ProjectRow, new: NewRevision) -> RevisionRow:
    if new.parent_id == new.id:
        raise TaramaError("id_reused", id=new.id)
    if new.parent_id is None:
        survey = SurveyRow(id=new.survey_id, project_id=project.id)
        session.add(survey)
        session.flush()
    elif found := find_survey(session, project.id, new.survey_id):
        survey = found
    else:
        raise TaramaError("survey_not_found", id=new.survey_id)
    revision = RevisionRow(
        id=new.id,
        survey_number=survey.number,
        parent_id=new.parent_id,
        record=new.record,
        origin=new.origin,
        user_id=actor.user_id,
        phone_id=actor.phone_id,
        clock_skew=new.clock_skew,
    )
    session.add(revision)
    session.flush()
    return revision


def _replayed(session: Session, project: ProjectRow, new: NewRevision) -> RevisionRow:
    """A constraint refused the revision: return the same one stored earlier, or say what else was wrong."""
    stored, survey = find_revision(session, new.id), find_survey(session, project.id, new.survey_id)
    if stored is None and new.parent_id is not None:
        raise TaramaError("parent_unknown", id=new.parent_id)
    if stored and session.get_one(SurveyRow, stored.survey_number).project_id != project.id:
        raise TaramaError("id_in_other_project", id=new.survey_id)
    if stored is None or survey is None:
        raise TaramaError("id_reused", id=new.id)
    if (stored.survey_number, stored.parent_id, stored.record) != (survey.number, new.parent_id, new.record):
        raise TaramaError("id_reused", id=new.id)
    return stored


def _receipt(session: Session, new: NewRevision, revision: RevisionRow) -> Receipt:
    conflict = revision.parent_id is not None and revision.parent_id != revision_before(session, revision)
    return Receipt(new.survey_id, revision.id, revision.received_at, conflict)
