"""Keep second-stage checks with a building, and read them back."""

import datetime as dt
import tempfile
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import cast

from sqlalchemy.orm import defer
from sqlmodel import Session, col, select

from tarama.core.check_terms import CheckKind, Outcome
from tarama.core.errors import TaramaError
from tarama.core.record import Record
from tarama.jobs.access import Actor, check_right, open_project
from tarama.jobs.audit import note, note_reading
from tarama.jobs.second_stage.assessing import assess
from tarama.jobs.surveys.deleting import find_unerased
from tarama.store.checks import CheckRow
from tarama.store.database import Database
from tarama.store.reviews import surveys_of_building
from tarama.store.revisions import WITHDRAWN, revisions_of
from tarama.store.senders import Names
from tarama.store.tables import SurveyRow
from tarama.writers.second_stage.calculation import Calculation, Words
from tarama.writers.second_stage.sheet import calculation_of


@dataclass(frozen=True)
class Inputs:
    kind: CheckKind
    settings: Mapping[str, str]
    file_name: str
    """Plain: it names a file in a temporary folder."""
    content: bytes


@dataclass(frozen=True)
class KeptCheck:
    id: int
    kind: CheckKind
    outcome: Outcome
    settings: dict[str, str]
    file: str
    made_at: dt.datetime
    made_by: str | None


def try_check(
    database: Database, actor: Actor, project_id: int, inputs: Inputs, language: str
) -> Calculation:
    check_right(database, actor, project_id, "review")
    return _calculate(inputs, language)


def keep_check(
    database: Database, actor: Actor, project_id: int, survey_id: uuid.UUID, inputs: Inputs
) -> KeptCheck:
    check_right(database, actor, project_id, "review")
    outcome = _calculate(inputs, "en").outcome
    with database.write() as session:
        open_project(session, actor, project_id, "review")
        number, _ = find_unerased(session, project_id, survey_id)
        if revisions_of(session, number)[-1].origin == WITHDRAWN:
            raise TaramaError("check_on_deleted_survey")
        row = CheckRow(
            survey_number=number,
            project_id=project_id,
            kind=inputs.kind,
            outcome=outcome,
            settings={name: text for name, text in inputs.settings.items() if text.strip()},
            file_name=inputs.file_name,
            content=inputs.content,
            user_id=actor.user_id,
        )
        session.add(row)
        session.flush()
        note(session, actor, project_id, "check_kept", survey=survey_id, check=row.id)
        return _kept(row, Names(session, project_id, [row]))


def list_checks(database: Database, actor: Actor, project_id: int, survey_id: uuid.UUID) -> list[KeptCheck]:
    """The newest first, with those of the building's other surveys."""
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        number, _ = find_unerased(session, project_id, survey_id)
        here = col(CheckRow.survey_number).in_(surveys_of_building(session, number))
        query = select(CheckRow).where(here).options(defer(CheckRow.content))  # type: ignore[arg-type]
        rows = session.exec(query.order_by(col(CheckRow.id).desc())).all()
        names = Names(session, project_id, rows)
        return [_kept(row, names) for row in rows]


def get_calculation(
    database: Database, actor: Actor, project_id: int, check_id: int, language: str
) -> Calculation:
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        row = _find(session, project_id, check_id)
    return _calculate_again(row, language)


def get_inputs(database: Database, actor: Actor, project_id: int, check_id: int) -> Inputs:
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        row = _find(session, project_id, check_id)
    note_reading(database, actor, project_id, "check_exported", check=check_id)
    return _inputs(row)


def check_sheet(database: Database, actor: Actor, project_id: int, check_id: int, language: str) -> bytes:
    from tarama.writers.second_stage.pdf import calculation_pdf  # Loads Typst.

    words = Words(language)
    with database.read() as session:
        project = open_project(session, actor, project_id, "view")
        row = _find(session, project_id, check_id)
        answers = Record.from_json(revisions_of(session, row.survey_number)[-1].record).answers
        address = " ".join(str(answers[part]) for part in ("street", "door_number") if part in answers)
        names = [str(answers.get(part, "")) for part in ("building_name", "address", "ref")]
        kept = (words.day(row.made_at.date()), Names(session, project_id, [row]).of(row))
        about = [
            (words.input("building"), " · ".join(filter(None, (address, *names)))),
            (words("survey"), str(session.get_one(SurveyRow, row.survey_number).id)),
            (words("kept"), " · ".join(filter(None, kept))),
        ]
    note_reading(database, actor, project_id, "check_exported", check=check_id)
    calculation = _calculate_again(row, language)
    about = [(label, value) for label, value in about if value]
    return calculation_pdf(calculation, language, about, project.name, is_made_up=project.is_made_up)


def remove_check(database: Database, actor: Actor, project_id: int, check_id: int) -> None:
    with database.write() as session:
        open_project(session, actor, project_id, "review")
        row = _find(session, project_id, check_id)
        survey = session.get_one(SurveyRow, row.survey_number)
        session.delete(row)
        note(session, actor, project_id, "check_removed", survey=survey.id, check=check_id)


def _find(session: Session, project_id: int, check_id: int) -> CheckRow:
    row = session.get(CheckRow, check_id)
    if row is None or row.project_id != project_id:
        raise TaramaError("check_not_found")
    return row


def _kept(row: CheckRow, names: Names) -> KeptCheck:
    kind, outcome = cast(CheckKind, row.kind), cast(Outcome, row.outcome)
    return KeptCheck(row.id, kind, outcome, row.settings, row.file_name, row.made_at, names.of(row))


def _inputs(row: CheckRow) -> Inputs:
    return Inputs(cast(CheckKind, row.kind), row.settings, row.file_name, row.content)


def _calculate(inputs: Inputs, language: str) -> Calculation:
    with tempfile.TemporaryDirectory(prefix="tarama-") as folder:
        path = Path(folder, Path(inputs.file_name).name)
        path.write_bytes(inputs.content)
        return calculation_of(assess(inputs.kind, path, inputs.settings, []), language)


def _calculate_again(row: CheckRow, language: str) -> Calculation:
    calculation = _calculate(_inputs(row), language)
    if calculation.outcome == row.outcome:
        return calculation
    return replace(calculation, warnings=[Words(language)("outcome_changed"), *calculation.warnings])
