"""What makes a survey worth a reviewer's look, apart from its matches with others."""

from collections.abc import Collection, Sequence

import polars as pl
from sqlmodel import Session, col, exists, func, select

from screening_rules.catalogue import QUESTIONS
from tarama.store.evidence import Flag
from tarama.store.frames import among, read_frame
from tarama.store.people import IN_TEAM, OWN_WORK, AssignmentRow, MemberRow
from tarama.store.reviews import SETTLED, ReviewRow
from tarama.store.revisions import revisions_of
from tarama.store.tables import AreaRow, PhoneRow, RevisionRow, ScoreRow

OWN_FLAGS: tuple[Flag, ...] = ("poor_gps", "too_fast", "conflict")
POOR_ACCURACY_METRES = 25
"""The phone warns at the same figure."""
LEAST_SECONDS_AN_ANSWER = 3
_SCORED = [column for column, question in QUESTIONS.items() if question.group == "scored"]


def seconds_taken(records: pl.Series) -> pl.DataFrame:
    """For each first revision, the `seconds` from its first touch to Save, and its scored `answers`."""
    shape = {
        "answers": pl.Struct(dict.fromkeys(_SCORED, pl.String)),
        "capture": pl.Struct({"started_at": pl.String, "saved_at": pl.String}),
    }
    started, saved = (
        pl.col(name).str.to_datetime("%+", time_zone="UTC", strict=False)
        for name in ("started_at", "saved_at")
    )
    decoded = records.str.json_decode(pl.Struct(shape)).struct.unnest().unnest(*shape)
    return decoded.select(
        seconds=(saved - started).dt.total_seconds(), answers=pl.sum_horizontal(pl.col(_SCORED).is_not_null())
    )


def taken_too_fast(session: Session, numbers: Sequence[int]) -> list[int]:
    """By the first revision: an edit is quick by nature. A clock that was put back proves nothing."""
    if not numbers:
        return []
    query = select(RevisionRow.survey_number, RevisionRow.record).where(
        among(RevisionRow.survey_number, numbers), col(RevisionRow.parent_id).is_(None)
    )
    first = read_frame(session, query)
    is_fast = pl.col("seconds").is_between(0, pl.col("answers") * LEAST_SECONDS_AN_ANSWER, closed="left")
    return first.hstack(seconds_taken(first["record"])).filter(is_fast)["survey_number"].to_list()


def rival_versions(session: Session, revisions: Sequence[RevisionRow]) -> list[RevisionRow]:
    """Versions that the latest took the place of without having seen them, and that nobody has settled."""
    settled = select(func.max(ReviewRow.revision_number)).where(
        ReviewRow.survey_number == revisions[0].survey_number, ReviewRow.action == SETTLED
    )
    last_settled = session.exec(settled).one() or 0
    # By content, since deleting and restoring add revisions that say nothing new.
    seen, wanted = set(), {revisions[-1].id}
    for revision in reversed(revisions):
        if revision.id in wanted:
            seen.add(revision.record)
            wanted.add(revision.parent_id or revision.id)
    parents = {revision.parent_id for revision in revisions}
    return [r for r in revisions if r.number >= last_settled and r.id not in parents and r.record not in seen]


def open_conflicts(session: Session, numbers: Sequence[int]) -> list[int]:
    forked = (
        select(RevisionRow.survey_number)
        .where(among(RevisionRow.survey_number, numbers))
        .group_by(col(RevisionRow.survey_number), col(RevisionRow.parent_id))
        .having(func.count() > 1)
    )
    suspects = set(session.exec(forked)) if numbers else set()
    return [number for number in suspects if rival_versions(session, revisions_of(session, number))]


def outside_their_areas(session: Session, project_id: int, numbers: Collection[int]) -> list[int]:
    """Those that lie outside the areas of whoever first sent them, if that person has any."""
    carrier = select(PhoneRow.member_id).where(PhoneRow.id == RevisionRow.phone_id)
    signed_in = select(MemberRow.id).where(
        MemberRow.project_id == project_id, MemberRow.user_id == RevisionRow.user_id, IN_TEAM
    )
    sender = func.coalesce(*(who.correlate(RevisionRow).scalar_subquery() for who in (carrier, signed_in)))
    has_areas = (
        exists()
        .where(col(AssignmentRow.member_id) == sender)
        .where(col(AreaRow.project_id) == project_id, col(AreaRow.id) == AssignmentRow.area_id)
    )
    query = (
        select(ScoreRow.survey_number)
        .join(RevisionRow, col(RevisionRow.survey_number) == ScoreRow.survey_number)
        .where(among(ScoreRow.survey_number, numbers), col(ScoreRow.lon).is_not(None))
        .where(col(RevisionRow.parent_id).is_(None), col(RevisionRow.origin).in_(OWN_WORK))
        .where(has_areas, ~has_areas.where(col(AssignmentRow.area_id) == ScoreRow.area_id))
    )
    return list(session.exec(query))
