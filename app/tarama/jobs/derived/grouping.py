"""Join surveys into buildings, and choose the one of each that counts."""

from collections.abc import Collection

import polars as pl
from sqlmodel import Session, col, exists, select

from tarama.geo.same_building import Buildings
from tarama.store.evidence import FlagRow, MatchRow, RulingRow, Scope, clear, in_scope, raise_flag
from tarama.store.frames import among, insert_frame, read_frame
from tarama.store.reviews import UncountedRow, VerdictRow
from tarama.store.score_log import log_change
from tarama.store.tables import ScoreRow


def regroup(session: Session, project_id: int, touched: Scope) -> None:
    """Join surveys into buildings: first as reviewers ruled, the latest word first, then by sure evidence."""
    session.flush()
    scope = None if touched is None else _with_linked(session, touched)
    left_out = rejected_surveys(session, project_id, scope)
    is_standing = (
        exists().where(col(ScoreRow.survey_number) == number)
        for number in (RulingRow.survey_number, RulingRow.other_number)
    )
    ruled = select(RulingRow).where(in_scope(RulingRow, project_id, scope), *is_standing)
    rulings = [
        ruling
        for ruling in session.exec(ruled.order_by(col(RulingRow.number).desc()))
        if left_out.isdisjoint((ruling.survey_number, ruling.other_number))
    ]
    buildings = Buildings()
    for ruling in rulings:
        (buildings.join if ruling.is_same else buildings.part)(ruling.survey_number, ruling.other_number)

    pairs = select(MatchRow.survey_number, MatchRow.other_number, MatchRow.is_sure)
    matches = read_frame(session, pairs.where(in_scope(MatchRow, project_id, scope))).sort(pl.all())
    doubtful = {
        one
        for one, other, _ in matches.iter_rows()
        if not (rulings and (buildings.are_joined(one, other) or buildings.are_apart(one, other)))
    }
    clear(session, FlagRow, project_id, scope, col(FlagRow.flag) == "duplicate")
    raise_flag(session, project_id, "duplicate", doubtful)
    for one, other, _ in matches.filter("is_sure").iter_rows():
        buildings.join(one, other)

    preferred = {
        ruling.survey_number: ruling.number
        for ruling in reversed(rulings)
        if ruling.is_preferred and buildings.are_joined(ruling.survey_number, ruling.other_number)
    }
    uncounted = [(number, None) for number in left_out] + _losers(session, buildings, preferred)
    before = session.exec(select(UncountedRow.survey_number).where(in_scope(UncountedRow, project_id, scope)))
    log_change(session, project_id, set(before) ^ {number for number, _ in uncounted})
    clear(session, UncountedRow, project_id, scope)
    schema = {"survey_number": pl.Int64, "counted_instead": pl.Int64}
    insert_frame(session, UncountedRow, pl.DataFrame(uncounted, schema, orient="row"), project_id=project_id)


def rejected_surveys(session: Session, project_id: int, scope: Scope) -> set[int]:
    reviewed = select(VerdictRow.survey_number).where(in_scope(VerdictRow, project_id, scope))
    return set(session.exec(reviewed.where(VerdictRow.state == "rejected")))


def _with_linked(session: Session, numbers: Collection[int]) -> set[int]:
    found, new = set(numbers), set(numbers)
    while new:
        sure = select(MatchRow.other_number).where(among(MatchRow.survey_number, new), MatchRow.is_sure)
        ruled = select(RulingRow.other_number).where(among(RulingRow.survey_number, new))
        new = {*session.exec(sure), *session.exec(ruled)} - found
        found |= new
    return found


def _losers(
    session: Session, buildings: Buildings, preferred: dict[int, int]
) -> list[tuple[int, int | None]]:
    """(survey, the survey that counts in its place). docs/teams.md lists the order."""
    shared = list(buildings.shared())
    if not shared:
        return []
    query = (
        select(ScoreRow, VerdictRow.state)
        .outerjoin(VerdictRow, col(VerdictRow.survey_number) == ScoreRow.survey_number)
        .where(among(ScoreRow.survey_number, [number for building in shared for number in building]))
    )
    merits = {
        score.survey_number: (
            preferred.get(score.survey_number, 0),
            state == "approved",
            score.lon is not None and score.status != "unscored",
            state != "sent_back",
            str(score.surveyed_on or ""),
            (score.pp or 0) - (score.pp_max or 0),
            score.survey_number,
        )
        for score, state in session.exec(query)
    }
    winners = ((building, max(building, key=merits.__getitem__)) for building in shared)
    return [(number, winner) for building, winner in winners for number in building if number != winner]
