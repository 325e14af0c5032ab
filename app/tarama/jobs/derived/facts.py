"""Read from many surveys at once what searching, matching and flagging need."""

from collections.abc import Collection, Sequence
from functools import cache

import numpy as np
import polars as pl
import shapely
from sqlalchemy import select as select_columns
from sqlalchemy.orm import aliased
from sqlmodel import Session, and_, col, exists, func, select

from screening_rules.catalogue import QUESTIONS
from tarama.geo.grid import cell_of
from tarama.geo.same_building import spot, uavt_code
from tarama.store.evidence import Flag
from tarama.store.frames import BATCH, among, read_frame
from tarama.store.people import IN_TEAM, OWN_WORK, AssignmentRow, MemberRow
from tarama.store.reviews import SETTLED, ReviewRow
from tarama.store.revisions import revisions_of
from tarama.store.tables import AreaRow, FootprintRow, PhoneRow, RevisionRow, ScoreRow

POOR_ACCURACY_METRES = 25
"""The phone warns at the same figure."""
LEAST_SECONDS_AN_ANSWER = 3
# In the order of a building's name on the screens.
SEARCHED = (
    *("street", "door_number", "building_name", "address", "ref"),
    *("uavt_code", "form_number", "neighbourhood", "team"),
)
_SCORED = [column for column, question in QUESTIONS.items() if question.group == "scored"]
_DOOR_DIGITS = 5
# A footprint is filed under one point of its own, so its edge may lie this far outside its cell.
_FOOTPRINT_REACH_DEGREES = 0.002
_MOST_CELLS = 500
_FIRST = aliased(RevisionRow)


def folded(text: pl.Expr) -> pl.Expr:
    """tarama.core.turkish.fold, for a column."""
    letters = text.str.replace_all("ı", "i").str.normalize("NFKD").str.replace_all(r"\p{M}", "")
    return letters.str.to_lowercase().str.replace_all(r"\s+", " ").str.strip_chars()


@cache
def facts_of_answers() -> tuple[pl.Expr, ...]:
    """All that a survey from a file has. They read its position and SEARCHED."""
    door = folded(pl.col("door_number")).str.replace_all(r"^no\b|\W", "")
    # Zeros before a door number put 9 before 10 in a list. The plain address follows, for searching.
    padded = pl.col("door_number").str.extract(r"(\d+)").str.zfill(_DOOR_DIGITS)
    order = pl.when(pl.col("street").is_not_null()).then(pl.concat_str("street", padded, separator=" "))
    return (
        pl.col("lon", "lat"),
        folded(pl.concat_str(order, *SEARCHED, separator=" ", ignore_nulls=True)).alias("words"),
        spot().alias("spot"),
        uavt_code(pl.col("uavt_code")).alias("uavt"),
        pl.when(door != "").then(door).alias("door"),
        folded(pl.col("building_name")).alias("name"),
    )


def read_facts(session: Session, numbers: Collection[int]) -> pl.DataFrame:
    """Of standing surveys: FactsRow's columns but `footprint`, `is_edited`, and OWN_FLAGS."""
    is_first = and_(col(_FIRST.survey_number) == ScoreRow.survey_number, col(_FIRST.parent_id).is_(None))
    query = (
        select_columns(
            *map(col, (ScoreRow.survey_number, ScoreRow.revision_number, ScoreRow.lon, ScoreRow.lat)),
            *map(col, (RevisionRow.record, _FIRST.phone_id, _FIRST.origin)),
            (col(_FIRST.number) != RevisionRow.number).label("is_edited"),
        )
        .join_from(ScoreRow, RevisionRow, col(RevisionRow.number) == ScoreRow.revision_number)
        .join(_FIRST, is_first)
        .where(among(ScoreRow.survey_number, numbers))
    )
    stored = read_frame(session, query)
    shape = {
        "answers": pl.Struct(dict.fromkeys(SEARCHED, pl.String)),
        "capture": pl.Struct({"footprint_id": pl.String, "accuracy_m": pl.Float64}),
    }
    decoded = stored["record"].str.json_decode(pl.Struct(shape)).struct.unnest().unnest(*shape)
    surveys = stored.drop("record").hstack(decoded)
    sent_by_hand = surveys.filter(pl.col("origin") != "import")["survey_number"]
    conflicts = _open_conflicts(session, surveys.filter("is_edited")["survey_number"].to_list())
    return surveys.select(
        *facts_of_answers(),
        *("survey_number", "revision_number", "phone_id", "is_edited"),
        chosen_footprint=pl.when(pl.col("lon").is_not_null(), pl.col("footprint_id") != "").then(
            "footprint_id"
        ),
        poor_gps=(pl.col("accuracy_m") > POOR_ACCURACY_METRES).fill_null(False),
        too_fast=pl.col("survey_number").is_in(_too_fast(session, sent_by_hand.to_list())),
        conflict=pl.col("survey_number").is_in(conflicts),
    )


OWN_FLAGS: tuple[Flag, ...] = ("poor_gps", "too_fast", "conflict")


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


def _too_fast(session: Session, numbers: Sequence[int]) -> list[int]:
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


def _open_conflicts(session: Session, numbers: Sequence[int]) -> list[int]:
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


def footprints_under(session: Session, project_id: int, surveys: pl.DataFrame) -> pl.Series:
    """The id of the footprint that holds each position. Where two do, the id that sorts first."""
    placed = surveys.select("lon", "lat").with_row_index().drop_nulls()
    query = select(FootprintRow.id, FootprintRow.outline).where(FootprintRow.project_id == project_id)
    if len(placed) <= _MOST_CELLS:
        steps = (-_FOOTPRINT_REACH_DEGREES, _FOOTPRINT_REACH_DEGREES)
        cells = {
            cell_of(lon + x, lat + y) for _, lon, lat in placed.iter_rows() for x in steps for y in steps
        }
        query = query.where(col(FootprintRow.cell).in_(cells))
    found, points = [pl.DataFrame(schema={"index": pl.UInt32, "footprint": pl.String})], None
    for rows in session.connection().execute(query).partitions(BATCH):
        if points is None:
            points = shapely.STRtree(np.asarray(shapely.points(placed.select("lon", "lat").to_numpy())))
        ids, outlines = zip(*rows, strict=True)
        outline, point = points.query(shapely.from_wkb(np.array(outlines, dtype=object)), "intersects")
        found.append(
            pl.DataFrame([placed["index"].gather(point), pl.Series("footprint", ids).gather(outline)])
        )
    holders = pl.concat(found).group_by("index").min()
    rows_in_order = surveys.select("lon").with_row_index()
    return rows_in_order.join(holders, on="index", how="left", maintain_order="left")["footprint"]
