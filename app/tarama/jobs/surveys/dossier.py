"""All that is known of one survey: its history, and the other surveys that may be of its building."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl
from sqlmodel import Session, col, select

from screening_rules import Score
from tarama.core.record import Record
from tarama.jobs.access import Actor, open_project
from tarama.jobs.derived.flags import rival_versions, seconds_taken
from tarama.jobs.derived.scoring import explain
from tarama.jobs.surveys.deleting import find_unerased
from tarama.jobs.surveys.reviews import Ruling
from tarama.jobs.surveys.searching import Listed, list_details
from tarama.store.database import Database
from tarama.store.evidence import MatchRow, RulingRow
from tarama.store.reviews import ReviewRow, surveys_of_building
from tarama.store.revisions import revisions_of
from tarama.store.senders import Names
from tarama.store.tables import PhotoRow, RevisionRow


@dataclass(frozen=True)
class Other:
    survey: Listed
    evidence: list[str]
    is_same_building: bool
    ruling: Ruling


@dataclass(frozen=True)
class Dossier:
    survey: Listed
    score: Score
    revisions: Sequence[RevisionRow]
    reviews: Sequence[ReviewRow]
    rivals: list[RevisionRow]
    others: list[Other]
    missing_photos: list[str]
    seconds_taken: int | None
    names: Names


def get_dossier(database: Database, actor: Actor, project_id: int, survey_id: uuid.UUID) -> Dossier:
    with database.read() as session:
        project = open_project(session, actor, project_id, "view")
        number, _ = find_unerased(session, project_id, survey_id)
        [survey], revisions = list_details(session, project_id, [number]), revisions_of(session, number)
        written = select(ReviewRow).where(ReviewRow.survey_number == number).order_by(col(ReviewRow.number))
        reviews, others = session.exec(written).all(), _others(session, project_id, number)
        photos = {photo for revision in revisions for photo in Record.from_json(revision.record).photos}
        arrived = select(PhotoRow.sha256).where(
            PhotoRow.project_id == project_id, col(PhotoRow.sha256).in_(photos)
        )
        return Dossier(
            survey=survey,
            score=explain(session, project, Record.from_json(survey.revision.record).answers)[0],
            revisions=revisions,
            reviews=reviews,
            rivals=rival_versions(session, revisions),
            others=others,
            missing_photos=sorted(photos - set(session.exec(arrived))),
            seconds_taken=seconds_taken(pl.Series([revisions[0].record]))["seconds"][0],
            names=Names(session, project_id, [*revisions, *reviews, *(o.survey.revision for o in others)]),
        )


def _others(session: Session, project_id: int, number: int) -> list[Other]:
    building = surveys_of_building(session, number)
    matched = select(MatchRow.other_number, MatchRow.evidence).where(MatchRow.survey_number == number)
    evidence = dict(session.exec(matched).all())
    rulings: dict[int, Ruling] = {
        row.other_number: "same_and_counts" if row.is_preferred else "same" if row.is_same else "different"
        for row in session.exec(select(RulingRow).where(RulingRow.survey_number == number))
    }
    numbers = sorted({*building, *evidence, *rulings} - {number}, key=lambda n: (n not in building, n))
    return [
        Other(survey, evidence.get(other, "").split(), other in building, rulings.get(other, "undecided"))
        for other, survey in zip(numbers, list_details(session, project_id, numbers), strict=True)
        if survey.score
    ]
