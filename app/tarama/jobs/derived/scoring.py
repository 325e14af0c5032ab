"""Locate and score stored surveys. These run inside the transaction of the job that made them necessary."""

from collections.abc import Iterator, Mapping

import polars as pl
import sqlalchemy
from sqlmodel import Session, col, select

from screening_rules import Score
from screening_rules.catalogue import Answers
from screening_rules.edition import load_edition
from screening_rules.scoring import score_answers
from tarama.core.ahead import made_ahead
from tarama.core.progress import report
from tarama.core.score_inputs import scoring_digest, unpack_inputs
from tarama.geo.area import Area
from tarama.geo.locate import area_at
from tarama.geo.surroundings import Surroundings
from tarama.jobs.derived.counting import recount_rescored, recount_scored
from tarama.jobs.derived.scorer import Scorer
from tarama.store.areas import load_areas
from tarama.store.database import Database, remembered
from tarama.store.frames import frames_by, insert_frame, update_frame
from tarama.store.hazard_layers import load_hazard_layers
from tarama.store.revisions import latest_records
from tarama.store.score_log import latest_change, log_rescoring
from tarama.store.scores import count_surveys, drop_scores
from tarama.store.tables import ProjectRow, ScoreRow

# Placing costs the same for each area, however few surveys there are.
_RESCORED_TOGETHER = 5


def explain(session: Session, project: ProjectRow, answers: Answers) -> tuple[Score, Area | None]:
    area = None
    from_layers: Answers = {}
    if "lon" in answers:
        position = float(answers["lon"]), float(answers["lat"])
        area = area_at(*position, load_areas(session, project.id, near=position))
        from_layers = load_hazard_layers(session, project.id, near=position).at(*position)
    fallbacks = {"layer": from_layers, "area": area.hazard if area else {}, "project": project.hazard}
    return score_answers(answers, load_edition(project.edition), fallbacks), area


def add_scores(session: Session, project: ProjectRow, numbers: pl.DataFrame, rows: pl.DataFrame) -> None:
    """`numbers` has the `survey_number` and `revision_number` of surveys that have no score."""
    insert_frame(session, ScoreRow, numbers.hstack(rows), project_id=project.id, **_basis(project))


def score_revisions(session: Session, project: ProjectRow, after_revision: int) -> list[int]:
    """Score the surveys whose latest revision is newer than `after_revision`, and give their numbers."""
    numbers: list[int] = []
    for stored in latest_records(session, project.id, after_revision):
        report("scoring", len(numbers))
        drop_scores(session, stored["survey_number"])
        rows = scorer_for_writing(session, project).rows_of_records(stored["record"])
        add_scores(session, project, stored.drop("record"), rows)
        numbers += stored["survey_number"].to_list()
    return numbers


def score_project(session: Session, project: ProjectRow, after_revision: int = 0) -> None:
    """From the records: every survey, or those whose latest revision is newer than `after_revision`."""
    if not after_revision:
        project.rules_digest = scoring_digest()
        log_rescoring(session, project.id)
    score_revisions(session, project, after_revision)
    recount_scored(session, project.id)
    if not after_revision:
        recount_rescored(session, project.id)


def rescore(session: Session, project: ProjectRow) -> None:
    """After a change of edition, hazard or boundaries. A second thread scores while this one stores."""
    log_rescoring(session, project.id)
    scorer, done, total = scorer_for_writing(session, project), 0, count_surveys(session, project.id)

    def results(surveys: pl.DataFrame) -> pl.DataFrame:
        return scorer.results(surveys).with_columns(surveys["survey_number"])

    for scored in made_ahead(results, stored_inputs(session, project.id)):
        report("scoring", done, total)
        update_frame(session, ScoreRow, scored, **_basis(project))
        done += len(scored)
    recount_rescored(session, project.id)


def stored_inputs(session: Session, project_id: int) -> Iterator[pl.DataFrame]:
    """Batches of `survey_number` and the answers that scoring needs."""
    query = sqlalchemy.select(col(ScoreRow.survey_number), col(ScoreRow.inputs))
    frames = frames_by(session, query.where(col(ScoreRow.project_id) == project_id), ScoreRow.survey_number)
    while batch := [frame for _, frame in zip(range(_RESCORED_TOGETHER), frames, strict=False) if len(frame)]:
        stored = pl.concat(batch, rechunk=True)
        yield unpack_inputs(stored["inputs"]).with_columns(stored["survey_number"])


def load_surroundings(session: Session, project_id: int) -> Surroundings:
    return Surroundings(load_areas(session, project_id), load_hazard_layers(session, project_id))


def scorer_for_writing(session: Session, project: ProjectRow) -> Scorer:
    """It is kept from one write to the next, so only a writer may use it."""
    latest = latest_change(session, project.id)
    if latest is None:
        return Scorer.of(project, load_surroundings(session, project.id))
    kept: dict[str, Surroundings] = remembered(session, (Surroundings, project.id), dict)
    if (basis := latest[2]) not in kept:
        kept.clear()
        kept[basis] = load_surroundings(session, project.id)
    return Scorer.of(project, kept[basis])


def refresh_stale_scores(database: Database) -> None:
    """A release that corrects a rule must correct the stored scores too."""
    with database.read() as session:
        stale = [p.id for p in session.exec(select(ProjectRow)) if p.rules_digest != scoring_digest()]
    for project_id in stale:
        with database.write() as session:
            score_project(session, session.get_one(ProjectRow, project_id))


def _basis(project: ProjectRow) -> Mapping[str, int | str]:
    return {
        "edition": project.edition,
        "rules_digest": scoring_digest(),
        "layers_version": project.layers_version,
    }
