"""Write out a project's buildings, with every observation beside its score."""

import json
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import Any

import polars as pl
from sqlmodel import Session

from screening_rules.catalogue import QUESTIONS
from screening_rules.result_columns import RESULT_COLUMNS, new_names
from tarama.core.export_columns import ADDED_COLUMNS, SURVEY_ID
from tarama.core.record import answer_table
from tarama.jobs.access import Actor
from tarama.jobs.projects import choose_project
from tarama.store.areas import area_listing
from tarama.store.database import Database
from tarama.store.scores import SurveyFilter, current_batches, next_cursor
from tarama.store.tables import RevisionRow, ScoreRow, SurveyRow
from tarama.writers.buildings_file import building_chunks
from tarama.writers.geojson import score_members

_FIRST = ("ref", "lon", "lat")
ANSWER_COLUMNS = [*_FIRST, *(c for c in QUESTIONS if c not in (*_FIRST, "hazard_zone"))]
_STORED_RESULTS = {
    c: pl.Int64 if c in ("pp", "pp_max", "edition") else pl.String for c in ("area_id", *RESULT_COLUMNS)
}


def export_buildings(
    database: Database,
    actor: Actor,
    project: int | str | None,
    chosen: SurveyFilter,
    file_format: str,
    language: str,
    after: int = 0,
    limit: int | None = None,
    page_link: Callable[[int], str] = str,
) -> Generator[bytes, None, None]:
    """The file in pieces, all from one view of the database. The first follows the permission check."""
    with database.read() as session:
        row = choose_project(session, actor, project)
        members = score_members(row.edition, language, row.is_made_up)
        if limit and (cursor := next_cursor(session, row.id, chosen, after, limit)):
            members["links"] = [{"rel": "next", "href": page_link(cursor)}]
        yield from building_chunks(_batches(session, row.id, chosen, after, limit), file_format, members)


def _batches(
    session: Session, project_id: int, chosen: SurveyFilter, after: int, limit: int | None
) -> Iterator[pl.DataFrame]:
    # A file has one set of columns, so the users' own must all be known before its first row.
    extras: dict[str, None] = {}
    for batch in current_batches(session, project_id, chosen, [RevisionRow.record], after, limit):
        records = pl.Series([record for (record,) in batch], dtype=pl.String)
        for extra in records.str.json_path_match("$.extra").unique(maintain_order=True):
            extras |= dict.fromkeys(json.loads(extra))

    area_names = dict(area_listing(session, project_id).select("area_id", "name").iter_rows())
    columns = [SurveyRow.id, RevisionRow.record, *(getattr(ScoreRow, c) for c in _STORED_RESULTS)]
    batches = current_batches(session, project_id, chosen, columns, after, limit)
    yield _table(next(batches, []), list(extras), area_names)
    for batch in batches:
        yield _table(batch, list(extras), area_names)


def _table(rows: Sequence[Any], extras: list[str], area_names: dict[str, str]) -> pl.DataFrame:
    schema = {SURVEY_ID: pl.String, "record": pl.String, **_STORED_RESULTS}
    stored = pl.DataFrame([(str(row[0]), *row[1:]) for row in rows], schema, orient="row")
    table = stored.select(SURVEY_ID).hstack(answer_table(stored["record"], ANSWER_COLUMNS))
    if extras:
        decoded = stored["record"].str.json_decode(
            pl.Struct({"extra": pl.Struct(dict.fromkeys(extras, pl.String))})
        )
        renamed = new_names(extras, ADDED_COLUMNS)
        own = decoded.struct.field("extra").struct.rename_fields([renamed.get(c, c) for c in extras])
        table = table.hstack(own.struct.unnest())
    area_name = pl.Series("area_name", [area_names.get(area_id) for area_id in stored["area_id"]], pl.String)
    return table.hstack([stored["area_id"], area_name, *stored.select(RESULT_COLUMNS)])
