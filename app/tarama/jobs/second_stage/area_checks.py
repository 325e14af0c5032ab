"""How far the second stage has come in one area."""

import uuid
from collections import Counter
from dataclasses import dataclass
from typing import cast

from sqlmodel import col, func, select

from tarama.core.check_terms import CHECK_KINDS, OUTCOMES, CheckKind, Outcome
from tarama.core.record import Record
from tarama.jobs.access import Actor, open_project
from tarama.jobs.ranking.levels import Units
from tarama.jobs.ranking.priorities import View
from tarama.store.checks import CheckRow
from tarama.store.database import Database
from tarama.store.mirror import KEY
from tarama.store.reviews import UncountedRow
from tarama.store.tables import RevisionRow, ScoreRow, SurveyRow

_NAMING = ("street", "door_number", "building_name", "address", "ref")


@dataclass(frozen=True)
class OutcomeCount:
    kind: CheckKind
    outcome: Outcome
    buildings: int


@dataclass(frozen=True)
class CheckedBuilding:
    survey_id: uuid.UUID
    answers: dict[str, str]
    """Those that name it."""
    outcome: Outcome
    """The gravest among its latest checks of each kind."""


@dataclass(frozen=True)
class AreaChecks:
    counts: list[OutcomeCount]
    buildings: list[CheckedBuilding]


def count_area_checks(
    database: Database, actor: Actor, project_id: int, view: View, area_id: str
) -> AreaChecks:
    """A check on any survey of a building counts for the survey that stands for it."""
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        units = Units(session, project_id, view.level)
        here = set(units.buildings(units.within(area_id, view.buildings), [KEY])[KEY])
        instead = select(UncountedRow.counted_instead).where(
            UncountedRow.survey_number == CheckRow.survey_number
        )
        building = func.coalesce(instead.correlate(CheckRow).scalar_subquery(), CheckRow.survey_number)
        query = (
            select(SurveyRow, RevisionRow.record, CheckRow.kind, CheckRow.outcome)
            .select_from(CheckRow)
            .join(ScoreRow, col(ScoreRow.survey_number) == building)
            .join(SurveyRow, col(SurveyRow.number) == ScoreRow.survey_number)
            .join(RevisionRow, col(RevisionRow.number) == ScoreRow.revision_number)
            .where(CheckRow.project_id == project_id)
            .order_by(col(CheckRow.id))
        )
        latest: dict[tuple[uuid.UUID, str], dict[CheckKind, Outcome]] = {}
        for survey, record, kind, outcome in session.exec(query):
            if survey.number in here:
                latest.setdefault((survey.id, record), {})[cast(CheckKind, kind)] = cast(Outcome, outcome)
    tally = Counter(pair for outcomes in latest.values() for pair in outcomes.items())
    in_order = sorted(tally, key=lambda pair: (CHECK_KINDS.index(pair[0]), OUTCOMES.index(pair[1])))
    buildings = [
        CheckedBuilding(survey_id, _naming(record), min(own.values(), key=OUTCOMES.index))
        for (survey_id, record), own in latest.items()
    ]
    return AreaChecks([OutcomeCount(*pair, tally[pair]) for pair in in_order], buildings)


def _naming(record: str) -> dict[str, str]:
    answers = Record.from_json(record).answers
    return {name: str(answers[name]) for name in _NAMING if name in answers}
