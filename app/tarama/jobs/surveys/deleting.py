"""Delete a survey so that it can be restored, or erase it for good."""

import uuid
from collections.abc import Collection, Iterable

from sqlmodel import Session, col, delete, or_, select

from tarama.core.errors import TaramaError
from tarama.core.record import Record
from tarama.jobs.access import Actor, open_project, require_admin
from tarama.jobs.audit import note
from tarama.jobs.derived.counting import recount
from tarama.jobs.derived.scoring import score_revisions
from tarama.photos.files import delete_photo
from tarama.store.checks import CheckRow
from tarama.store.database import Database
from tarama.store.deletions import DeletionRow, ErasedPhotoRow, is_photo_erased
from tarama.store.evidence import RulingRow, clear
from tarama.store.frames import among
from tarama.store.reviews import ReviewRow
from tarama.store.revisions import RESTORED, WITHDRAWN, append_revisions, find_survey, revisions_of
from tarama.store.scores import drop_scores
from tarama.store.tables import PhotoRow, RevisionRow, SurveyRow

_NOTHING = Record({}).to_json()


def delete_survey(database: Database, actor: Actor, project_id: int, survey_id: uuid.UUID) -> None:
    with database.write() as session:
        open_project(session, actor, project_id, "review")
        number, deletion = find_unerased(session, project_id, survey_id)
        if deletion is None:
            session.add(DeletionRow(survey_number=number, project_id=project_id))
            withdraw(session, revisions_of(session, number)[-1], actor.user_id)
            recount(session, project_id, [number])
            note(session, actor, project_id, "survey_deleted", survey=survey_id)


def withdraw(session: Session, latest: RevisionRow, user_id: int | None) -> None:
    append_revisions(session, [(latest.survey_number, latest.id, latest.record)], WITHDRAWN, user_id)
    drop_scores(session, [latest.survey_number])


def restore_survey(database: Database, actor: Actor, project_id: int, survey_id: uuid.UUID) -> None:
    """Also one that the undoing of an import removed."""
    with database.write() as session:
        project = open_project(session, actor, project_id, "review")
        number, deletion = find_unerased(session, project_id, survey_id)
        latest = revisions_of(session, number)[-1]
        if latest.origin != WITHDRAWN:
            return
        if deletion:
            session.delete(deletion)
        append_revisions(session, [(number, latest.id, latest.record)], RESTORED, actor.user_id)
        score_revisions(session, project, revisions_of(session, number)[-1].number - 1)
        recount(session, project_id, [number])
        note(session, actor, project_id, "survey_restored", survey=survey_id)


def erase_survey(database: Database, actor: Actor, project_id: int, survey_id: uuid.UUID) -> None:
    """Only the id stays. If the photo store fails, erasing again finishes the work."""
    require_admin(actor)
    with database.write() as session:
        project = open_project(session, actor, project_id)
        survey = find_survey(session, project_id, survey_id)
        if survey is None:
            raise TaramaError("survey_not_found", id=survey_id)
        deletion = session.get(DeletionRow, survey.number)
        if deletion is None or not deletion.is_erased:
            photos = _erase_rows(session, survey)
            note(session, actor, project_id, "survey_erased", survey=survey_id, photos=photos)
        erased = select(ErasedPhotoRow.sha256).where(ErasedPhotoRow.survey_number == survey.number)
        doomed = session.exec(erased).all()
    for sha256 in doomed:
        delete_photo(database.files, project.key, sha256)
    _empty_log(database)


def _erase_rows(session: Session, survey: SurveyRow) -> int:
    number, project_id = survey.number, survey.project_id
    photos = {photo for r in revisions_of(session, number) for photo in Record.from_json(r.record).photos}
    drop_scores(session, [number])
    recount(session, project_id, [number])
    partners = session.exec(select(RulingRow.other_number).where(RulingRow.survey_number == number)).all()
    clear(session, RulingRow, project_id, partners, among(RulingRow.other_number, [number]))
    for table in (RulingRow, ReviewRow, CheckRow):
        clear(session, table, project_id, [number])
    session.merge(DeletionRow(survey_number=number, project_id=project_id, is_erased=True))
    leave_tombstone(session, survey)
    return bar_photos(session, survey, photos)


def leave_tombstone(session: Session, survey: SurveyRow) -> None:
    """In place of all its revisions, an empty withdrawal. Its number is new, so every phone fetches it."""
    clear(session, RevisionRow, survey.project_id, [survey.number])
    empty = RevisionRow(
        id=survey.id,
        survey_number=survey.number,
        parent_id=None,
        record=_NOTHING,
        origin=WITHDRAWN,
        user_id=None,
    )
    session.add(empty)
    session.flush()


def bar_photos(session: Session, survey: SurveyRow, photos: Iterable[str]) -> int:
    """Forget those that no other survey uses, and keep them from being stored again."""
    project_id = survey.project_id
    unbarred = {photo for photo in photos if not is_photo_erased(session, project_id, photo)}
    own = unbarred - _used_elsewhere(session, project_id, unbarred)
    session.add_all(ErasedPhotoRow(project_id=project_id, sha256=p, survey_number=survey.number) for p in own)
    session.exec(
        delete(PhotoRow).where(col(PhotoRow.project_id) == project_id, col(PhotoRow.sha256).in_(own))
    )
    return len(own)


def _used_elsewhere(session: Session, project_id: int, photos: Collection[str]) -> set[str]:
    """In any revision: an earlier version can still be looked at, and a deleted survey restored."""
    if not photos:
        return set()
    query = (
        select(RevisionRow.record)
        .join(SurveyRow, col(SurveyRow.number) == RevisionRow.survey_number)
        .where(SurveyRow.project_id == project_id, col(RevisionRow.record).contains('"photos":'))
        .where(or_(*(col(RevisionRow.record).contains(photo) for photo in photos)))
    )
    return {photo for record in session.exec(query) for photo in Record.from_json(record).photos}


def _empty_log(database: Database) -> None:
    """SQLite's write-ahead log still holds the old pages. A reader that is under way may keep it a while."""
    if database.engine.dialect.name == "sqlite":
        with database.engine.connect() as connection:
            connection.connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")


def find_unerased(session: Session, project_id: int, survey_id: uuid.UUID) -> tuple[int, DeletionRow | None]:
    survey = find_survey(session, project_id, survey_id)
    if survey is None:
        raise TaramaError("survey_not_found", id=survey_id)
    deletion = session.get(DeletionRow, survey.number)
    if deletion and deletion.is_erased:
        raise TaramaError("survey_erased")
    return survey.number, deletion
