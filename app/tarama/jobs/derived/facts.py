"""Read from many surveys at once what searching, matching and flagging need."""

from collections.abc import Collection
from functools import cache

import numpy as np
import polars as pl
import shapely
from sqlalchemy import select as select_columns
from sqlalchemy.orm import aliased
from sqlmodel import Session, and_, col, select

from tarama.geo.grid import cell_of
from tarama.geo.same_building import spot, uavt_code
from tarama.jobs.derived.flags import POOR_ACCURACY_METRES, open_conflicts, taken_too_fast
from tarama.store.frames import BATCH, among, read_frame
from tarama.store.tables import FootprintRow, RevisionRow, ScoreRow

# In the order of a building's name on the screens.
SEARCHED = (
    *("street", "door_number", "building_name", "address", "ref"),
    *("uavt_code", "form_number", "neighbourhood", "team"),
)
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
    conflicts = open_conflicts(session, surveys.filter("is_edited")["survey_number"].to_list())
    return surveys.select(
        *facts_of_answers(),
        *("survey_number", "revision_number", "phone_id", "is_edited"),
        chosen_footprint=pl.when(pl.col("lon").is_not_null(), pl.col("footprint_id") != "").then(
            "footprint_id"
        ),
        poor_gps=(pl.col("accuracy_m") > POOR_ACCURACY_METRES).fill_null(False),
        too_fast=pl.col("survey_number").is_in(taken_too_fast(session, sent_by_hand.to_list())),
        conflict=pl.col("survey_number").is_in(conflicts),
    )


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
