"""Work out what an import would store. Whole columns settle most rows; the rest are matched one by one."""

import dataclasses
import uuid
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl
from sqlalchemy import select
from sqlmodel import Session, col

from screening_rules.catalogue import Answers
from tarama.core.export_columns import SURVEY_ID
from tarama.core.progress import counted, report
from tarama.core.record import Record
from tarama.jobs.imports.row_matching import OnChange, Stored, match_rows
from tarama.jobs.imports.rows import MARK_BYTES, FileRows, Row, mark_of
from tarama.readers.surveys import SurveyFile
from tarama.store.deletions import deleted_surveys
from tarama.store.frames import BATCH, frames_by, read_frame
from tarama.store.revisions import withdrawals
from tarama.store.scores import current_surveys
from tarama.store.tables import ProjectRow, RevisionRow, ScoreRow, SurveyRow

_MARK = pl.col("id").str.tail(2 * MARK_BYTES).str.decode("hex")
# A file has no place for photos, or for how a phone took the survey.
_NOT_IN_FILES = r',"capture":\{[^{}]*\}|,"photos":\[[^\]]*\]'
_NEW = {"index": pl.UInt32, "mark": pl.Binary}


@dataclass(frozen=True)
class Edit:
    survey_number: int
    parent_id: uuid.UUID
    record: str
    is_return: bool
    """Its earlier import was undone, and it brings that survey back."""


@dataclass(frozen=True)
class Plan:
    rows: FileRows
    new: pl.DataFrame
    """The `index` of each new survey's row, and its `id`."""
    edits: list[Edit]
    of_deleted: int

    @property
    def added(self) -> int:
        return len(self.new) + sum(edit.is_return for edit in self.edits)

    @property
    def updated(self) -> int:
        return len(self.new) + len(self.edits) - self.added


def plan_import(
    session: Session, project: ProjectRow, file: SurveyFile, hazard: Answers, on_change: OnChange | None
) -> Plan:
    stored, deleted = _stored(session, project.id), list(deleted_surveys(session, project.id))
    named = _as_hex(file.table[SURVEY_ID]) if SURVEY_ID in file.table else pl.Series(dtype=pl.String)
    rows = FileRows(file, hazard, names_stored_surveys=named.is_in(stored["id"].implode()).any())
    marked = rows.marks(project.key)
    # Ids that rise with the rows fall on few pages of their index. At random, each batch would rewrite it.
    start = int.from_bytes(marked["mark"][0][-4:])
    marked = marked.with_columns(
        ref=rows.answers["ref"] if "ref" in rows.answers else pl.lit(None, pl.String),
        named=pl.lit(None, pl.String) if rows.exported_ids is None else named,
    )
    deleted_ids = _as_hex(pl.Series("id", deleted, pl.String))
    standing = marked.filter(~pl.col("named").is_in(deleted_ids.implode()).fill_null(False))

    is_known = pl.any_horizontal(
        pl.col(mine).is_in(stored[theirs].drop_nulls().implode())
        for mine, theirs in (("mark", "mark"), ("ref", "ref"), ("named", "id"))
    ).fill_null(False)
    standing = standing.with_columns(is_known=pl.col("kin").is_in(pl.col("kin").filter(is_known).implode()))
    known = standing.filter("is_known")
    same = _plainly_same(session, rows, known, stored)
    doubtful = known.join(same, on="index", how="anti", maintain_order="left")
    new_among_doubtful, changed = _match(session, project, rows, doubtful, stored, same, file.name, on_change)

    unknown = pl.concat([standing.filter(~pl.col("is_known")).select(*_NEW), new_among_doubtful]).sort(
        "index"
    )
    wanted = unknown.filter(~pl.col("mark").is_in(deleted_ids.to_frame().select(_MARK).to_series().implode()))
    returning = wanted.join(_withdrawn(session, project.id), on="mark", maintain_order="left")
    new = wanted.join(returning, on="index", how="anti", maintain_order="left")
    returns = [
        Edit(number, uuid.UUID(parent), record, is_return=True)
        for batch in returning.iter_slices(BATCH)
        for number, parent, record in zip(
            batch["number"], batch["parent"], rows.records(batch["index"]), strict=True
        )
    ]
    of_deleted = len(marked) - len(standing) + len(unknown) - len(wanted)
    return Plan(rows, _with_ids(new, start), returns + changed, of_deleted)


def _as_hex(ids: pl.Series) -> pl.Series:
    """Null for a text that is not an id as Tarama writes it."""
    texts = ids.cast(pl.String)
    is_id = texts.str.contains(r"^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$")
    return pl.select(pl.when(is_id).then(texts.str.replace_all("-", "")).alias(ids.name)).to_series()


def _stored(session: Session, project_id: int) -> pl.DataFrame:
    query = select(col(ScoreRow.survey_number), col(SurveyRow.id), col(ScoreRow.ref)).join_from(
        ScoreRow, SurveyRow
    )
    frames = frames_by(session, query.where(col(ScoreRow.project_id) == project_id), ScoreRow.survey_number)
    return pl.concat(frames, rechunk=True).with_columns(mark=_MARK)


def _withdrawn(session: Session, project_id: int) -> pl.DataFrame:
    columns: Any = col(SurveyRow.id), col(SurveyRow.number), col(RevisionRow.id).label("parent")
    found = read_frame(session, withdrawals(project_id).with_only_columns(*columns))
    return found.with_columns(mark=_MARK).unique("mark", keep="last")


def _plainly_same(
    session: Session, rows: FileRows, known: pl.DataFrame, stored: pl.DataFrame
) -> pl.DataFrame:
    """`index` and `survey_number` of the rows that alone point to a survey, and say just what it says."""
    if rows.exported_ids is None:
        pairs = known.filter(pl.col("kin").is_unique()).join(stored, on="mark")
    else:
        pairs = known.filter(pl.col("named").is_unique()).join(stored, left_on="named", right_on="id")
    pairs = pairs.select("index", "survey_number").sort("survey_number")
    same = [pairs.clear()]
    for batch in pairs.iter_slices(BATCH):
        report("matching", (len(same) - 1) * BATCH, len(pairs))
        query = current_surveys(batch["survey_number"]).with_only_columns(col(RevisionRow.record))
        records = read_frame(session, query)["record"].str.replace_all(_NOT_IN_FILES, "")
        same.append(batch.filter(records == rows.records(batch["index"])))
    return pl.concat(same)


def _match(
    session: Session,
    project: ProjectRow,
    rows: FileRows,
    doubtful: pl.DataFrame,
    stored: pl.DataFrame,
    same: pl.DataFrame,
    file: str,
    on_change: OnChange | None,
) -> tuple[pl.DataFrame, list[Edit]]:
    """The new among them, and the edits."""
    if doubtful.is_empty():
        return pl.DataFrame(schema=_NEW), []
    given = list(counted(rows.singly(doubtful["index"]), "checking", len(doubtful)))
    related = stored.filter(
        pl.col("mark").is_in(_marks_met(given, project.key, set(stored["mark"].to_list())).implode())
        | pl.col("ref").is_in(doubtful["ref"].drop_nulls().implode())
        | pl.col("id").is_in(doubtful["named"].drop_nulls().implode())
    )
    columns: Any = (
        SurveyRow.id,
        RevisionRow.id,
        RevisionRow.record,
        RevisionRow.origin,
        ScoreRow.ref,
        SurveyRow.number,
    )
    surveys = {
        str(survey[0]): Stored(*survey)
        for batch in related.iter_slices(BATCH)
        for survey in session.connection().execute(
            current_surveys(batch["survey_number"]).with_only_columns(*columns)
        )
    }
    claimed = set(related.join(same, on="survey_number")["survey_number"])
    new, changed = match_rows(given, surveys, claimed, project.key, file, on_change)
    edits = [Edit(was.number, was.revision_id, _edited(was, row), is_return=False) for row, was in changed]
    return pl.DataFrame([(row.index, mark) for mark, row in new.items()], _NEW, orient="row"), edits


def _marks_met(rows: list[Row], project_key: uuid.UUID, stored: set[bytes]) -> pl.Series:
    """Equal rows go down the marks of their content, and pass over any that is taken."""
    met = []
    for content, wanted in Counter(row.content for row in rows).items():
        nth = 0
        while wanted:
            nth += 1
            if (mark := mark_of(project_key, nth, content)) in stored:
                met.append(mark)
            else:
                wanted -= 1
    return pl.Series(met, dtype=pl.Binary)


def _edited(stored: Stored, row: Row) -> str:
    record = Record.from_json(stored.record)
    return dataclasses.replace(record, answers=row.record.answers, extra=row.record.extra).to_json()


def _with_ids(new: pl.DataFrame, start: int) -> pl.DataFrame:
    heads = (new["index"].to_numpy().astype(np.int64) + start).astype(">u4").view("V4").tolist()
    return new.select(
        "index", id=pl.Series(heads, dtype=pl.Binary).bin.encode("hex") + new["mark"].bin.encode("hex")
    )
