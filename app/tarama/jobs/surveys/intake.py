"""Store surveys and edits exactly once each, whether a phone, the API or a rescue file brings them."""

import datetime as dt
import uuid
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import polars as pl
from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, select

from screening_rules import InvalidSurveyError
from tarama.core.errors import TaramaError
from tarama.core.record import Record
from tarama.core.sent_revision import read_sent_revision
from tarama.jobs.access import Actor
from tarama.jobs.audit import note_each
from tarama.jobs.derived.counting import recount
from tarama.jobs.derived.scoring import score_revisions
from tarama.jobs.surveys.deleting import bar_photos, leave_tombstone, withdraw
from tarama.store.deletions import find_deletion, unbar_photos
from tarama.store.revisions import (
    NewRevision,
    find_revision,
    find_survey,
    insert_surveys,
    last_revision_number,
    revision_before,
)
from tarama.store.tables import ProjectRow, RevisionRow, SurveyRow, now

_MOST_IDS = 10_000
_NEW_SURVEYS = {
    **dict.fromkeys(("id", "record", "origin"), pl.String),
    **dict.fromkeys(("clock_skew", "user_id", "phone_id"), pl.Int64),
}


@dataclass(frozen=True)
class Receipt:
    survey_id: uuid.UUID
    revision_id: uuid.UUID
    received_at: dt.datetime
    conflict: bool
    """It takes the place of an edit that its sender had not seen. Both are kept."""


Refused = TaramaError | InvalidSurveyError
Taken = tuple[Receipt, bool] | Refused
"""The receipt, and whether the revision is new. A replay gets the first receipt again."""


def read_revision(
    document: object, origin: Literal["phone", "rescue"], clock_skew: int | None = None
) -> NewRevision | Refused:
    try:
        sent = read_sent_revision(document)
        return NewRevision(
            sent.survey_id, sent.id, sent.parent_id, sent.record().to_json(), origin, clock_skew
        )
    except (TaramaError, InvalidSurveyError) as refusal:
        return refusal


def take_in(
    session: Session, project: ProjectRow, arrivals: Sequence[tuple[Actor, NewRevision | Refused]]
) -> list[Taken]:
    """Store each in turn. Then all are scored, matched, flagged and logged at once."""
    last = last_revision_number(session)
    sound = {
        place: (actor, new) for place, (actor, new) in enumerate(arrivals) if isinstance(new, NewRevision)
    }
    stored_together = _add_new_surveys(session, project, sound)
    outcomes: list[Taken] = []
    done: defaultdict[tuple[Actor, str], set[uuid.UUID]] = defaultdict(set)
    for place, (actor, new) in enumerate(arrivals):
        if isinstance(new, Exception):
            outcomes.append(new)
            continue
        try:
            receipt, is_new = stored_together.get(place) or _add_revision(session, actor, project, new)
        except TaramaError as refusal:
            outcomes.append(refusal)
            continue
        outcomes.append((receipt, is_new))
        if is_new:
            done[actor, "surveys_edited" if new.parent_id else "surveys_added"].add(new.survey_id)
    recount(session, project.id, score_revisions(session, project, last))
    note_each(
        session,
        project.id,
        ((*who, {"count": len(ids), "surveys": sorted(ids)}) for who, ids in done.items()),
    )
    return outcomes


def _add_new_surveys(
    session: Session, project: ProjectRow, arrivals: Mapping[int, tuple[Actor, NewRevision]]
) -> dict[int, tuple[Receipt, bool]]:
    """The usual case, in two statements: first revisions whose id is met for the first time."""
    first_met: dict[uuid.UUID, int] = {}
    for place, (_, new) in arrivals.items():
        first_met.setdefault(new.id, place)
        first_met.setdefault(new.survey_id, place)
    firsts = {
        new.id: place
        for place, (_, new) in arrivals.items()
        if new.parent_id is None and new.id == new.survey_id and first_met[new.id] == place
    }
    for start in range(0, len(ids := list(firsts)), _MOST_IDS):
        for column in (col(SurveyRow.id), col(RevisionRow.id)):
            for known in session.exec(select(column).where(column.in_(ids[start : start + _MOST_IDS]))):
                firsts.pop(known, None)
    if not firsts:
        return {}
    fresh, received_at = [arrivals[place] for place in firsts.values()], now()
    rows = [
        (new.id.hex, new.record, new.origin, new.clock_skew, by.user_id, by.phone_id) for by, new in fresh
    ]
    insert_surveys(
        session, project.id, pl.DataFrame(rows, _NEW_SURVEYS, orient="row"), received_at=received_at
    )
    unbar_photos(
        session, project.id, {photo for _, new in fresh for photo in Record.from_json(new.record).photos}
    )
    return {place: (Receipt(key, key, received_at, conflict=False), True) for key, place in firsts.items()}


def _add_revision(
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
