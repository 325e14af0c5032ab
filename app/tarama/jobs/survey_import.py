"""Load a file of surveys into a project: all of it, or nothing."""

import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from sqlmodel import Session, func, select

from screening_rules.catalogue import QUESTIONS, Answers
from screening_rules.edition import usual_edition
from screening_rules.hazard import LEVEL_COLUMNS
from screening_rules.result_columns import new_names
from screening_rules.table_scoring import given_hazards
from tarama.core.errors import TaramaError
from tarama.core.export_columns import ADDED_COLUMNS, PLACE_COLUMNS, SURVEY_ID
from tarama.core.messages import listing
from tarama.core.record import Record
from tarama.jobs.access import Actor
from tarama.jobs.priorities import rank_project
from tarama.jobs.projects import ProjectChanges, apply_changes, choose_project
from tarama.jobs.scoring import score_project
from tarama.jobs.sync import add_revision
from tarama.readers.surveys import SurveyFile
from tarama.store.areas import load_areas
from tarama.store.database import Database
from tarama.store.revisions import NewRevision, insert_surveys
from tarama.store.scores import SurveyFilter, count_surveys, current_batches
from tarama.store.tables import ProjectRow, RevisionRow, ScoreRow, SurveyRow
from tarama.writers.ranking import Ranking

OnChange = Literal["update", "add"]


@dataclass(frozen=True)
class ImportResult:
    project: str
    added: int
    updated: int
    unchanged: int
    ranking: Ranking


@dataclass(frozen=True)
class _Row:
    number: int
    id: uuid.UUID
    """Made from the row's content, so that the same row is the same survey next time."""
    record: Record
    exported_id: str | None


@dataclass(frozen=True)
class _Stored:
    id: uuid.UUID
    revision_id: uuid.UUID
    record: str
    origin: str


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
        row = choose_project(session, actor, project, create=True)
        _settle_edition(session, row, {*given_hazards(file.table), *hazard}, edition)
        new, changed = _sort_rows(session, row, list(_rows(file, row, hazard)), file.name, on_change)

        last_revision = session.exec(select(func.max(RevisionRow.number))).one() or 0
        first_revisions = [NewRevision(r.id, r.id, None, r.record.to_json(), "import") for r in new]
        insert_surveys(session, row.id, first_revisions, actor.user_id)
        score_project(session, row, last_revision)
        for given, stored in changed:
            edit = NewRevision(stored.id, uuid.uuid4(), stored.revision_id, given.record.to_json(), "import")
            add_revision(session, actor, row, edit)
        unchanged = len(file.table) - len(new) - len(changed)
        return ImportResult(row.name, len(new), len(changed), unchanged, rank_project(session, row))


def _settle_edition(session: Session, project: ProjectRow, given: set[str], edition: int | None) -> None:
    has_surveys = count_surveys(session, project.id) > 0
    if edition is not None and edition != project.edition and has_surveys:
        raise TaramaError("edition_differs", project=project.name, edition=project.edition, asked=edition)
    if edition is None and not project.edition_is_chosen and not has_surveys:
        of_areas = (column for area in load_areas(session, project.id) for column in area.hazard)
        edition = usual_edition({*given, *project.hazard, *of_areas})
    apply_changes(session, project, ProjectChanges(edition=edition))


def _rows(file: SurveyFile, project: ProjectRow, hazard: Answers) -> Iterator[_Row]:
    ours = (SURVEY_ID, *PLACE_COLUMNS) if file.is_export else ()
    table = file.table if ours else file.table.rename(new_names(file.table.columns, ADDED_COLUMNS))
    seen: Counter[str] = Counter()
    for number, cells in zip(file.cells.row_numbers, table.iter_rows(named=True), strict=True):
        answers = {c: value for c, value in cells.items() if value is not None and c in QUESTIONS}
        extra = {c: value for c, value in cells.items() if value and c not in QUESTIONS and c not in ours}
        # Two equal rows are two buildings, so the id counts them.
        content = Record(answers, extra).to_json()
        seen[content] += 1
        survey_id = uuid.uuid5(project.key, f"{seen[content]} {content}")
        yield _Row(
            number, survey_id, Record(_filled(answers, hazard), extra), cells[SURVEY_ID] if ours else None
        )


def _filled(answers: Answers, hazard: Answers) -> Answers:
    """What the row says of its hazard, in any form, is not overruled."""
    if "hazard_zone" in answers and not any(column in answers for column in LEVEL_COLUMNS):
        return answers
    has_own_sds = "ss" in answers and ("site_class" in answers or "site_class" in hazard)
    return {c: value for c, value in hazard.items() if not (c == "sds" and has_own_sds)} | dict(answers)


def _sort_rows(
    session: Session, project: ProjectRow, rows: list[_Row], file: str, on_change: OnChange | None
) -> tuple[list[_Row], list[tuple[_Row, _Stored]]]:
    """The rows that are new, and those that change a stored survey. The rest are stored already."""
    by_id: dict[str, _Stored] = {}
    by_ref: defaultdict[str, list[_Stored]] = defaultdict(list)
    columns = (SurveyRow.id, RevisionRow.id, RevisionRow.record, RevisionRow.origin, ScoreRow.ref)
    for batch in current_batches(session, project.id, SurveyFilter(), columns):
        for survey_id, revision_id, record, origin, ref in batch:
            by_id[str(survey_id)] = _Stored(survey_id, revision_id, record, origin)
            if ref:
                by_ref[ref].append(by_id[str(survey_id)])

    new: list[_Row] = []
    changed: list[tuple[_Row, list[_Stored]]] = []
    for row in rows:
        earlier = by_id.get(str(row.id))
        if earlier and (earlier.origin != "import" or on_change == "add"):
            continue  # This very row came before, and an edit made in the app since then stands.
        named = earlier or by_id.get(row.exported_id or "")
        matches = [named] if named else by_ref.get(str(row.record.answers.get("ref", "")), [])
        if any(_same(row.record, Record.from_json(stored.record)) for stored in matches):
            continue
        if matches and on_change != "add":
            changed.append((row, matches))
        else:
            new.append(row)

    if changed and on_change is None:
        numbers = listing([str(row.number) for row, _ in changed])
        raise TaramaError("rows_already_stored", file=file, count=len(changed), rows=numbers)
    claims = Counter(stored.id for _, matches in changed for stored in matches)
    for row, matches in changed:
        if len(matches) > 1 or claims[matches[0].id] > 1:
            raise TaramaError("ref_ambiguous", file=file, row=row.number)
    return new, [(row, matches[0]) for row, matches in changed]


def _same(given: Record, stored: Record) -> bool:
    """An export holds the zone that was worked out, which says nothing new beside the row's own inputs."""

    def observed(record: Record) -> Answers:
        has_inputs = any(column in record.answers for column in LEVEL_COLUMNS)
        return {c: value for c, value in record.answers.items() if not (c == "hazard_zone" and has_inputs)}

    return observed(given) == observed(stored) and given.extra == stored.extra
