"""Keep the pairs of surveys that may be of one building, looking only around those that changed."""

import polars as pl
from sqlalchemy import select as select_columns
from sqlmodel import Session, col, exists, func, select

from tarama.geo.same_building import KEYS, MOST_SHARING, SPOT_STEPS, find_matches
from tarama.jobs.derived.grouping import regroup, rejected_surveys
from tarama.store.evidence import FactsRow, FlagRow, MatchRow, Scope, clear, in_scope, raise_flag
from tarama.store.frames import among, frames_by, insert_frame, read_frame
from tarama.store.reviews import VerdictRow

_MATCHED = [c for c in FactsRow.model_fields if c not in ("project_id", "revision_number", "words")]


def read_whole(session: Session, project_id: int) -> pl.DataFrame:
    query = select_columns(*(getattr(FactsRow, column) for column in _MATCHED))
    return pl.concat(
        frames_by(session, query.where(in_scope(FactsRow, project_id, None)), FactsRow.survey_number),
        rechunk=True,
    )


def read_matched(session: Session, *conditions: object) -> pl.DataFrame:
    query = select_columns(*(getattr(FactsRow, column) for column in _MATCHED))
    return read_frame(session, query.where(*conditions))  # type: ignore[arg-type]


def stand_alone(session: Session, project_id: int, keys: pl.DataFrame) -> bool:
    """Whether no survey shares a key with one of these, or a spot beside it. It is so for most."""
    values = _values(keys)
    if any(len(values[key]) < keys[key].count() for key in KEYS):
        return False
    spots = [spot + step for spot in keys["spot"].drop_nulls() for step in SPOT_STEPS]
    if len(set(spots)) < len(spots):
        return False
    values["spot"] = set(spots)
    for key, held in values.items():
        holders = select(func.count()).where(
            FactsRow.project_id == project_id, among(getattr(FactsRow, key), held)
        )
        if held and session.exec(holders).one() > keys[key].count():
            return False
    return True


def _unrejected(session: Session, project_id: int, *conditions: object) -> pl.DataFrame:
    is_rejected = exists().where(
        col(VerdictRow.survey_number) == FactsRow.survey_number, col(VerdictRow.state) == "rejected"
    )
    return read_matched(session, FactsRow.project_id == project_id, ~is_rejected, *conditions)


def _holders(session: Session, project_id: int, keys: dict[str, set[object]]) -> pl.DataFrame:
    found = (
        _unrejected(session, project_id, among(getattr(FactsRow, key), values))
        for key, values in keys.items()
        if values or key == "spot"
    )
    return pl.concat(found).unique("survey_number")


def _values(surveys: pl.DataFrame) -> dict[str, set[object]]:
    return {key: set(surveys[key].drop_nulls()) for key in KEYS}


def sharing_surveys(session: Session, project_id: int, keys: pl.DataFrame, changed: int) -> set[int]:
    """The surveys whose matches may change with those that had or have these keys. A crowd stays a crowd."""
    values = _values(keys)
    holders = _holders(session, project_id, values)
    is_touched = (
        pl.col(key).is_in(list(values[key])) & (pl.len().over(key) <= most + changed)
        for key, most in MOST_SHARING.items()
        if values[key]
    )
    return set(holders.filter(pl.any_horizontal(False, *is_touched))["survey_number"])


def rematch(session: Session, project_id: int, scope: Scope, every: pl.DataFrame | None = None) -> None:
    touched = None
    if scope is None:
        every = read_whole(session, project_id) if every is None else every
        is_rejected = pl.col("survey_number").is_in(list(rejected_surveys(session, project_id, None)))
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
    raise_flag(session, project_id, "crowded", crowded)
    regroup(session, project_id, touched)
