"""Keep each survey's facts, flags and review state true, and have its matches and counting follow.

Like scoring, these run inside the transaction of the job that made them necessary.
"""

from collections.abc import Collection

import polars as pl
from sqlalchemy import literal
from sqlalchemy.orm import aliased
from sqlmodel import Session, and_, col, exists, func, insert, or_, select

from tarama.geo.same_building import KEYS
from tarama.jobs.derived.facts import footprints_under, read_facts
from tarama.jobs.derived.flags import OWN_FLAGS, outside_their_areas
from tarama.jobs.derived.grouping import regroup
from tarama.jobs.derived.matching import read_matched, read_whole, rematch, sharing_surveys, stand_alone
from tarama.store.evidence import FactsRow, FlagRow, Scope, clear, in_scope, raise_flag
from tarama.store.frames import BATCH, among, insert_frame, update_frame
from tarama.store.reviews import SETTLED, ReviewRow, UncountedRow, VerdictRow
from tarama.store.revisions import RESTORED
from tarama.store.score_log import log_change
from tarama.store.tables import RevisionRow, ScoreRow

MOST_LOOKED_UP = 1000
"""For more changed surveys than this, it is quicker to match the whole project than to look around each."""


def recount(session: Session, project_id: int, numbers: Collection[int]) -> None:
    """After these surveys were added, edited, reviewed, deleted or restored."""
    if not numbers:
        return
    keys, are_new = _renew_facts(session, project_id, numbers)
    if len(numbers) > MOST_LOOKED_UP:
        rematch(session, project_id, None)
    elif not (are_new and stand_alone(session, project_id, keys)):
        rematch(session, project_id, {*numbers, *sharing_surveys(session, project_id, keys, len(numbers))})


def note_unmatched(
    session: Session, project_id: int, imported: pl.DataFrame, edited: Collection[int]
) -> None:
    """For a batch of a large import, with its new surveys' facts. `match_all` must follow the last."""
    insert_frame(session, FactsRow, imported, project_id=project_id)
    log_change(session, project_id, imported["survey_number"])
    if edited:
        _renew_facts(session, project_id, edited)


def match_all(session: Session, project_id: int) -> None:
    """Find every survey's footprint, and match the whole project."""
    surveys = read_whole(session, project_id)
    holders = footprints_under(session, project_id, surveys)
    is_moved = surveys["footprint"].ne_missing(holders)
    surveys = surveys.with_columns(holders)
    update_frame(session, FactsRow, surveys.filter(is_moved).select("survey_number", "footprint"))
    rematch(session, project_id, None, surveys)


def recount_scored(session: Session, project_id: int) -> None:
    """After scores were made or dropped, for surveys that nobody listed."""
    is_known = exists().where(
        col(FactsRow.survey_number) == ScoreRow.survey_number,
        col(FactsRow.revision_number) == ScoreRow.revision_number,
    )
    new = select(ScoreRow.survey_number).where(ScoreRow.project_id == project_id, ~is_known)
    is_scored = exists().where(col(ScoreRow.survey_number) == FactsRow.survey_number)
    gone = select(FactsRow.survey_number).where(FactsRow.project_id == project_id, ~is_scored)
    recount(session, project_id, [*session.exec(new), *session.exec(gone)])


def recount_rescored(session: Session, project_id: int) -> None:
    """New areas may hold a survey that lay outside, and new scores may change which survey counts."""
    _flag_outsiders(session, project_id, None, ())
    regroup(
        session,
        project_id,
        set(session.exec(select(UncountedRow.survey_number).where(in_scope(UncountedRow, project_id, None)))),
    )


def _renew_facts(session: Session, project_id: int, numbers: Collection[int]) -> tuple[pl.DataFrame, bool]:
    """Gives the keys that these surveys had and have, and whether they are first revisions with no past."""
    session.flush()
    ordered = sorted(set(numbers))
    batches = [ordered[start : start + BATCH] for start in range(0, len(ordered), BATCH)]
    before = pl.concat(read_matched(session, among(FactsRow.survey_number, batch)) for batch in batches)
    after = pl.concat(read_facts(session, batch) for batch in batches)
    after = after.with_columns(footprints_under(session, project_id, after))

    # Areas are handed out afresh as work goes on, so a position is judged when it arrives.
    place = ("survey_number", "lon", "lat")
    moved = set(after.join(before, on=place, how="anti")["survey_number"])
    for batch in batches:
        clear(session, FactsRow, project_id, batch)
        clear(session, FlagRow, project_id, batch, col(FlagRow.flag).in_(OWN_FLAGS))
        _renew_verdicts(session, project_id, batch)
        _flag_outsiders(session, project_id, batch, moved.intersection(batch))
    insert_frame(session, FactsRow, after.drop(*OWN_FLAGS, "is_edited"), project_id=project_id)
    for flag in OWN_FLAGS:
        raise_flag(session, project_id, flag, after["survey_number"].filter(after[flag]))
    log_change(session, project_id, ordered)
    are_new = before.is_empty() and len(after) == len(ordered) and not after["is_edited"].any()
    return pl.concat([before.select(KEYS), after.select(KEYS)]), are_new


def _flag_outsiders(session: Session, project_id: int, scope: Scope, moved: Collection[int]) -> None:
    """Judge those that have moved, and look again at those that were flagged."""
    is_this_flag = col(FlagRow.flag) == "outside_area"
    flagged = select(FlagRow.survey_number).where(in_scope(FlagRow, project_id, scope), is_this_flag)
    if judged := {*moved, *session.exec(flagged)}:
        clear(session, FlagRow, project_id, scope, is_this_flag)
        raise_flag(session, project_id, "outside_area", outside_their_areas(session, project_id, judged))


def _renew_verdicts(session: Session, project_id: int, numbers: Collection[int]) -> None:
    """A review is of one revision. It holds again if a restore, an undo or a file brings back the same.

    Only a rejection outlasts edits, so that no late edit puts a survey back into a ranking unseen.
    """
    if session.exec(select(ReviewRow.number).where(among(ReviewRow.survey_number, numbers))).first() is None:
        clear(session, VerdictRow, project_id, numbers)  # An erased survey has lost its reviews.
        return
    seen, current = aliased(RevisionRow), aliased(RevisionRow)
    is_back = and_(col(current.origin).in_((RESTORED, "import")), col(current.record) == seen.record)
    is_of_current = or_(col(seen.number) == current.number, is_back)
    latest = (
        select(
            func.max(ReviewRow.number).filter(is_of_current).label("of_current"),
            func.max(ReviewRow.number).label("of_any"),
        )
        .join_from(ReviewRow, ScoreRow, col(ScoreRow.survey_number) == ReviewRow.survey_number)
        .join(seen, col(seen.number) == ReviewRow.revision_number)
        .join(current, col(current.number) == ScoreRow.revision_number)
        .where(among(ReviewRow.survey_number, numbers), ReviewRow.action != SETTLED)
        .group_by(col(ReviewRow.survey_number))
        .subquery()
    )
    holding = (
        select(ReviewRow.survey_number, literal(project_id), ReviewRow.action, ReviewRow.number)
        .join(latest, col(ReviewRow.number) == func.coalesce(latest.c.of_current, latest.c.of_any))
        .where(ReviewRow.action != "pending")
        .where(or_(latest.c.of_current.is_not(None), ReviewRow.action == "rejected"))
    )
    clear(session, VerdictRow, project_id, numbers)
    columns = ["survey_number", "project_id", "state", "review_number"]
    session.connection().execute(insert(VerdictRow).from_select(columns, holding))
