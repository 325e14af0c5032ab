"""Keep each survey's review state, flags and matches true, and choose the one of a building that counts.

Like scoring, these run inside the transaction of the job that made them necessary.
"""

from collections.abc import Collection, Iterable

import polars as pl
from sqlalchemy import literal
from sqlalchemy import select as select_columns
from sqlalchemy.orm import aliased
from sqlmodel import Session, and_, col, exists, func, insert, or_, select

from tarama.geo.same_building import KEYS, MOST_SHARING, SPOT_STEPS, Buildings, find_matches
from tarama.jobs.facts import OWN_FLAGS, footprints_under, outside_their_areas, read_facts
from tarama.store.evidence import FactsRow, Flag, FlagRow, MatchRow, RulingRow, Scope, clear, in_scope
from tarama.store.frames import BATCH, among, frames_by, insert_frame, read_frame, update_frame
from tarama.store.reviews import SETTLED, ReviewRow, UncountedRow, VerdictRow
from tarama.store.revisions import RESTORED
from tarama.store.score_log import log_change
from tarama.store.tables import RevisionRow, ScoreRow

MOST_LOOKED_UP = 1000
"""For more changed surveys than this, it is quicker to match the whole project than to look around each."""
_MATCHED = [c for c in FactsRow.model_fields if c not in ("project_id", "revision_number", "words")]


def recount(session: Session, project_id: int, numbers: Collection[int]) -> None:
    """After these surveys were added, edited, reviewed, deleted or restored."""
    if not numbers:
        return
    keys = _renew_facts(session, project_id, numbers)
    if len(numbers) > MOST_LOOKED_UP:
        _rematch(session, project_id, None)
    else:
        _rematch(session, project_id, {*numbers, *_sharing(session, project_id, keys, len(numbers))})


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
    surveys = _read_whole(session, project_id)
    holders = footprints_under(session, project_id, surveys)
    is_moved = surveys["footprint"].ne_missing(holders)
    surveys = surveys.with_columns(holders)
    update_frame(session, FactsRow, surveys.filter(is_moved).select("survey_number", "footprint"))
    _rematch(session, project_id, None, surveys)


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


def _renew_facts(session: Session, project_id: int, numbers: Collection[int]) -> pl.DataFrame:
    """Gives the keys that these surveys had, and those that they have."""
    session.flush()
    ordered = sorted(set(numbers))
    batches = [ordered[start : start + BATCH] for start in range(0, len(ordered), BATCH)]
    before = pl.concat(_read_matched(session, among(FactsRow.survey_number, batch)) for batch in batches)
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
    insert_frame(session, FactsRow, after.drop(OWN_FLAGS), project_id=project_id)
    for flag in OWN_FLAGS:
        _raise_flag(session, project_id, flag, after["survey_number"].filter(after[flag]))
    log_change(session, project_id, ordered)
    return pl.concat([before.select(KEYS), after.select(KEYS)])


def _read_whole(session: Session, project_id: int) -> pl.DataFrame:
    query = select_columns(*(getattr(FactsRow, column) for column in _MATCHED))
    return pl.concat(
        frames_by(session, query.where(in_scope(FactsRow, project_id, None)), FactsRow.survey_number),
        rechunk=True,
    )


def _read_matched(session: Session, *conditions: object) -> pl.DataFrame:
    query = select_columns(*(getattr(FactsRow, column) for column in _MATCHED))
    return read_frame(session, query.where(*conditions))  # type: ignore[arg-type]


def _raise_flag(session: Session, project_id: int, flag: Flag, numbers: Iterable[int]) -> None:
    rows = pl.DataFrame({"survey_number": list(numbers)}, {"survey_number": pl.Int64})
    insert_frame(session, FlagRow, rows, project_id=project_id, flag=flag)


def _flag_outsiders(session: Session, project_id: int, scope: Scope, moved: Collection[int]) -> None:
    """Judge those that have moved, and look again at those that were flagged."""
    is_this_flag = col(FlagRow.flag) == "outside_area"
    flagged = select(FlagRow.survey_number).where(in_scope(FlagRow, project_id, scope), is_this_flag)
    if judged := {*moved, *session.exec(flagged)}:
        clear(session, FlagRow, project_id, scope, is_this_flag)
        _raise_flag(session, project_id, "outside_area", outside_their_areas(session, project_id, judged))


def _renew_verdicts(session: Session, project_id: int, numbers: Collection[int]) -> None:
    """A review is of one revision. It holds again if a restore, an undo or a file brings back the same.

    Only a rejection outlasts edits, so that no late edit puts a survey back into a ranking unseen.
    """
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


def _unrejected(session: Session, project_id: int, *conditions: object) -> pl.DataFrame:
    is_rejected = exists().where(
        col(VerdictRow.survey_number) == FactsRow.survey_number, col(VerdictRow.state) == "rejected"
    )
    return _read_matched(session, FactsRow.project_id == project_id, ~is_rejected, *conditions)


def _holders(session: Session, project_id: int, keys: dict[str, set[object]]) -> pl.DataFrame:
    found = (
        _unrejected(session, project_id, among(getattr(FactsRow, key), values))
        for key, values in keys.items()
        if values or key == "spot"
    )
    return pl.concat(found).unique("survey_number")


def _values(surveys: pl.DataFrame) -> dict[str, set[object]]:
    return {key: set(surveys[key].drop_nulls()) for key in KEYS}


def _sharing(session: Session, project_id: int, keys: pl.DataFrame, changed: int) -> set[int]:
    """The surveys whose matches may change with those that had or have these keys. A crowd stays a crowd."""
    values = _values(keys)
    holders = _holders(session, project_id, values)
    is_touched = (
        pl.col(key).is_in(list(values[key])) & (pl.len().over(key) <= most + changed)
        for key, most in MOST_SHARING.items()
        if values[key]
    )
    return set(holders.filter(pl.any_horizontal(False, *is_touched))["survey_number"])


def _rematch(session: Session, project_id: int, scope: Scope, every: pl.DataFrame | None = None) -> None:
    touched = None
    if scope is None:
        every = _read_whole(session, project_id) if every is None else every
        is_rejected = pl.col("survey_number").is_in(list(_rejected(session, project_id, None)))
        matches, crowded = find_matches(every.filter(~is_rejected))
    else:
        own = _unrejected(session, project_id, among(FactsRow.survey_number, scope))
        keys = _values(own)
        keys["spot"] = {spot + step for spot in own["spot"].drop_nulls() for step in SPOT_STEPS}
        matches, crowded = find_matches(_holders(session, project_id, keys))
        matches = matches.filter(pl.col("survey_number").is_in(list(scope)))
        crowded = crowded.filter(crowded.is_in(list(scope)))
        turned = matches.rename({"survey_number": "other_number", "other_number": "survey_number"})
        matches = pl.concat([matches, turned], how="diagonal").unique(["survey_number", "other_number"])
        former = set(session.exec(select(MatchRow.other_number).where(among(MatchRow.survey_number, scope))))
        clear(session, MatchRow, project_id, former, among(MatchRow.other_number, scope))
        touched = {*scope, *former, *matches["survey_number"]}
    clear(session, MatchRow, project_id, scope)
    insert_frame(session, MatchRow, matches, project_id=project_id)
    clear(session, FlagRow, project_id, scope, col(FlagRow.flag) == "crowded")
    _raise_flag(session, project_id, "crowded", crowded)
    regroup(session, project_id, touched)


def regroup(session: Session, project_id: int, touched: Scope) -> None:
    """Join surveys into buildings: first as reviewers ruled, the latest word first, then by sure evidence."""
    session.flush()
    scope = None if touched is None else _with_linked(session, touched)
    left_out = _rejected(session, project_id, scope)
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
    _raise_flag(session, project_id, "duplicate", doubtful)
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


def _rejected(session: Session, project_id: int, scope: Scope) -> set[int]:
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
    """(survey, the survey that counts in its place). docs/review.md lists the order."""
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
