"""Take in surveys and edits, exactly once each."""

import datetime as dt
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, select

from screening_rules import InvalidSurveyError
from tarama.core.errors import TaramaError
from tarama.core.record import Record
from tarama.core.sent_revision import read_sent_revision
from tarama.jobs.access import Actor, open_for_fieldwork, open_project
from tarama.jobs.audit import note
from tarama.jobs.counting import recount
from tarama.jobs.deleting import bar_photos, leave_tombstone, withdraw
from tarama.jobs.scoring import score_revision
from tarama.store.database import Database
from tarama.store.deletions import find_deletion, unbar_photos
from tarama.store.revisions import (
    WITHDRAWN,
    NewRevision,
    find_revision,
    find_survey,
    last_revision_number,
    revision_before,
)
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
        project = open_project(session, actor, project_id, "survey")
        with taking_in(session, actor, project):
            return add_revision(session, actor, project, new)


def submit_batch(
    database: Database, actor: Actor, project_id: int, documents: Sequence[object], sent_at: dt.datetime
) -> list[Receipt | Refused]:
    """One answer for each revision, in order. One that is refused does not stop the rest."""
    skew = round((sent_at - now()).total_seconds())
    with database.write() as session:
        project = open_for_fieldwork(session, actor, project_id, "survey")
        with taking_in(session, actor, project):
            answers = [
                add_sent_revision(session, actor, project, document, "phone", skew) for document in documents
            ]
    return [answer if isinstance(answer, Exception) else answer[0] for answer in answers]


@contextmanager
def taking_in(session: Session, actor: Actor, project: ProjectRow) -> Iterator[None]:
    """Revisions are added within this. At its end they are matched, flagged and logged, all at once."""
    last = last_revision_number(session)
    yield
    query = (
        select(SurveyRow.number, SurveyRow.id, RevisionRow.parent_id)
        .join(RevisionRow, col(RevisionRow.survey_number) == SurveyRow.number)
        .where(RevisionRow.number > last, RevisionRow.origin != WITHDRAWN)
    )
    arrived = session.exec(query).all()
    recount(session, project.id, [number for number, _, _ in arrived])
    for action, is_edit in (("surveys_added", False), ("surveys_edited", True)):
        if ids := sorted({key for _, key, parent in arrived if (parent is not None) == is_edit}):
            note(session, actor, project.id, action, count=len(ids), surveys=ids)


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
    record, deletion = Record.from_json(new.record), find_deletion(session, project.id, new.survey_id)
    if deletion and deletion.is_erased:
        return _let_go(session, session.get_one(SurveyRow, deletion.survey_number), new, record), False
    try:
        with session.begin_nested():
            revision = _insert(session, actor, project, new)
    except IntegrityError:
        return _receipt(session, new, _replayed(session, project, new)), False
    unbar_photos(session, project.id, record.photos)
    if deletion:
        withdraw(session, revision, None)  # The edit is kept for a restore, and its phone drops the survey.
    else:
        score_revision(session, project, revision, record.answers)
    return _receipt(session, new, revision), True


def _let_go(session: Session, survey: SurveyRow, new: NewRevision, record: Record) -> Receipt:
    """Store nothing of an erased survey. A refusal would keep it on the phone, so a phone gets a receipt."""
    if new.origin == "api":
        raise TaramaError("survey_erased")
    receipt = Receipt(new.survey_id, new.id, now(), conflict=False)
    bar_photos(session, survey, record.photos)
    leave_tombstone(session, survey)
    return receipt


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
