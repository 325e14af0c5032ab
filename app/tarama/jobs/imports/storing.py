"""Load a file of surveys into a project. Nothing is stored until every row has been checked and matched.

A large file is then stored a batch at a time, so that phones get their turn in between. If it is cut short,
what was stored stays and can be undone, and importing the file again adds the rest.
"""

import datetime as dt
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import polars as pl
from sqlmodel import Session, select

from screening_rules.catalogue import QUESTIONS, Answers
from screening_rules.table_scoring import given_hazards
from screening_rules.table_validation import column_type
from tarama.core.ahead import made_ahead
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, message
from tarama.core.progress import report
from tarama.jobs.access import Actor, open_project
from tarama.jobs.audit import note
from tarama.jobs.derived import counting
from tarama.jobs.derived.editions import settle_edition
from tarama.jobs.derived.facts import SEARCHED, facts_of_answers
from tarama.jobs.derived.scorer import NEEDED_ANSWERS, Scorer
from tarama.jobs.derived.scoring import (
    add_scores,
    load_surroundings,
    rescore,
    score_revisions,
    scorer_for_writing,
)
from tarama.jobs.imports.ending import finish_abandoned_imports, finish_import
from tarama.jobs.imports.plan import Edit, Plan, plan_import
from tarama.jobs.imports.row_matching import OnChange
from tarama.jobs.projects import ProjectChanges, apply_changes, choose_project
from tarama.readers.surveys import SurveyFile
from tarama.store.database import Database
from tarama.store.deletions import DeletionRow
from tarama.store.frames import among
from tarama.store.imports import ImportRow, imports_of, refuse_while_importing
from tarama.store.revisions import append_revisions, insert_surveys, last_revision_number
from tarama.store.scores import count_surveys
from tarama.store.tables import ProjectRow, now

STORED_TOGETHER = 25_000
_PAUSE_SECONDS = 0.01
"""Between two batches: long enough for a writer in another process to see that the database is free."""


@dataclass(frozen=True)
class _Part:
    """One batch, made ready while the one before it is stored."""

    surveys: pl.DataFrame
    scores: pl.DataFrame
    facts: pl.DataFrame
    edits: Sequence[Edit]


@dataclass(frozen=True)
class ImportResult:
    project: str
    added: int
    updated: int
    unchanged: int
    notices: list[Message]


def import_surveys(
    database: Database,
    actor: Actor,
    project: int | str | None,
    file: SurveyFile,
    hazard: Answers,
    edition: int | None = None,
    on_change: OnChange | None = None,
) -> ImportResult:
    """`hazard` fills in for rows without their own. A row that changes a survey needs `on_change`."""
    with database.write() as session:
        project_id = choose_project(session, actor, project, create=True).id
    finish_abandoned_imports(database)
    with database.read() as session:
        row = open_project(session, actor, project_id)
        refuse_while_importing(session, project_id)
        _check_edition(session, row, edition)
        name, history = row.name, _history(session, project_id, None)
        plan = plan_import(session, row, file, hazard, on_change)

    notices: list[Message] = []
    with database.write() as session:
        row = open_project(session, actor, project_id)
        _settle_edition(session, row, edition, {*given_hazards(file.table), *hazard}, notices)
        scorer = Scorer.of(row, load_surroundings(session, project_id))
    total, made = len(plan.new) + len(plan.edits), None
    try:
        for part in made_ahead(partial(_part, plan, scorer), range(0, total, STORED_TOGETHER)):
            time.sleep(_PAUSE_SECONDS if made else 0)
            with database.write() as session:
                row = open_project(session, actor, project_id)
                if _history(session, project_id, made) != history:
                    raise TaramaError("import_overtaken")
                so_far = (
                    session.get_one(ImportRow, made.id) if made else _begin(session, actor, row, file, plan)
                )
                if not scorer.suits(row):
                    part = replace(part, scores=scorer_for_writing(session, row).rows(part.surveys))
                _store(session, row, so_far, part, is_small=total <= counting.MOST_LOOKED_UP)
            made = so_far
            report("storing", total - (made.left_out or 0), total)
    except BaseException as error:
        if made is None or not made.left_out:
            raise
        with suppress(TaramaError), database.write() as session:
            finish_import(session, session.get_one(ImportRow, made.id))
        if isinstance(error, TaramaError):
            stored = total - made.left_out
            raise TaramaError("import_stopped", stored=stored, total=total, cause=error.message) from error
        raise
    added, updated = (made.added, made.updated) if made else (0, 0)
    if of_deleted := plan.of_deleted + total - added - updated:
        notices.append(message("notice.rows_of_deleted", file=file.name, count=of_deleted))
    return ImportResult(name, added, updated, len(file.table) - added - updated - of_deleted, notices)


def _history(
    session: Session, project_id: int, own: ImportRow | None
) -> list[tuple[int, int | None, dt.datetime | None]]:
    """A plan holds only while no other import stores anything, and none is undone."""
    return [
        (made.id, made.last_revision, made.undone_at)
        for made in imports_of(session, project_id)
        if own is None or made.id != own.id or made.undone_at
    ]


def _check_edition(session: Session, project: ProjectRow, edition: int | None) -> None:
    if edition not in (None, project.edition) and count_surveys(session, project.id):
        raise TaramaError("edition_differs", project=project.name, edition=project.edition, asked=edition)


def _settle_edition(
    session: Session, project: ProjectRow, edition: int | None, incoming: set[str], notices: list[Message]
) -> None:
    if edition is not None:
        _check_edition(session, project, edition)
        apply_changes(session, project, ProjectChanges(edition=edition))
    elif settle_edition(session, project, notices, incoming):
        rescore(session, project)


def _part(plan: Plan, scorer: Scorer, start: int) -> _Part:
    new, answers = plan.new.slice(start, STORED_TOGETHER), plan.rows.answers
    absent = (column for column in dict.fromkeys((*NEEDED_ANSWERS, *SEARCHED)) if column not in answers)
    surveys = answers[new["index"]].with_columns(
        *(pl.lit(None, column_type(QUESTIONS[column])).alias(column) for column in absent),
        new["id"],
        plan.rows.records(new["index"]),
    )
    first_edit = start - len(plan.new)
    edits = plan.edits[max(first_edit, 0) : max(first_edit + STORED_TOGETHER, 0)]
    return _Part(surveys, scorer.rows(surveys), surveys.select(facts_of_answers()), edits)


def _begin(session: Session, actor: Actor, project: ProjectRow, file: SurveyFile, plan: Plan) -> ImportRow:
    made = ImportRow(
        project_id=project.id,
        file=file.name.encode(errors="replace").decode(),
        headings_digest=file.headings_digest,
        mapping=file.mapping.to_toml(),
        first_revision=last_revision_number(session) + 1,
        last_revision=0,
        added=0,
        updated=0,
        left_out=plan.added + plan.updated,
        user_id=actor.user_id,
    )
    session.add(made)
    note(
        session, actor, project.id, "surveys_imported", file=made.file, added=plan.added, updated=plan.updated
    )
    return made


def _store(session: Session, project: ProjectRow, made: ImportRow, part: _Part, *, is_small: bool) -> None:
    new, edits = part.surveys.select("id", "record"), part.edits
    made.left_out = (made.left_out or 0) - len(new) - len(edits)
    numbers = insert_surveys(session, project.id, new, origin="import", user_id=made.user_id)
    add_scores(session, project, numbers, part.scores)

    asked = select(DeletionRow.survey_number).where(
        among(DeletionRow.survey_number, [e.survey_number for e in edits])
    )
    deleted_meanwhile = set(session.exec(asked))
    edits = [edit for edit in edits if edit.survey_number not in deleted_meanwhile]
    before_edits = last_revision_number(session)
    append_revisions(
        session, [(e.survey_number, e.parent_id, e.record) for e in edits], "import", made.user_id
    )
    edited = score_revisions(session, project, before_edits)

    returns = sum(edit.is_return for edit in edits)
    made.added, made.updated = made.added + len(new) + returns, made.updated + len(edits) - returns
    made.last_revision = last_revision_number(session)
    if is_small:
        counting.recount(session, project.id, [*numbers["survey_number"], *edited])
        return
    counting.note_unmatched(session, project.id, numbers.hstack(part.facts), edited)
    made.working_at = now()
    if not made.left_out:
        finish_import(session, made)
