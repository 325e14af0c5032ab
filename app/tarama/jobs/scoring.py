"""Locate and score stored surveys. These run inside the transaction of the job that made them necessary."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import polars as pl
import sqlalchemy
from sqlmodel import Session, col, select

from screening_rules import Score
from screening_rules.catalogue import Answers
from screening_rules.edition import load_edition, other_edition
from screening_rules.scoring import score_answers
from screening_rules.table_scoring import score_clean_table
from tarama.core.ahead import made_ahead
from tarama.core.progress import report
from tarama.core.record import answer_table
from tarama.core.score_inputs import INPUT_COLUMNS, pack_inputs, scoring_digest, unpack_inputs
from tarama.geo.area import Area
from tarama.geo.hexagons import hexagons_at
from tarama.geo.locate import area_at
from tarama.geo.surroundings import Surroundings
from tarama.jobs.counting import recount_rescored, recount_scored
from tarama.store.areas import load_areas
from tarama.store.database import Database, remembered
from tarama.store.frames import frames_by, insert_frame, update_frame
from tarama.store.hazard_layers import load_hazard_layers
from tarama.store.revisions import latest_records
from tarama.store.score_log import latest_change, log_rescoring
from tarama.store.scores import count_surveys, drop_scores
from tarama.store.tables import ProjectRow, ScoreRow

# Answers that are copied beside the score, so that lists and maps need not open the record.
_COPIED = ("ref", "lon", "lat", "type", "storeys", "age", "use", "surveyed_on")
NEEDED_ANSWERS = tuple(dict.fromkeys((*INPUT_COLUMNS, *_COPIED)))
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


@dataclass(frozen=True)
class Scorer:
    """A project's edition, hazard and layers at one moment. GEOS lets one thread at a time use it."""

    edition: int
    hazard: Answers
    layers_version: int
    around: Surroundings

    @classmethod
    def of(cls, project: ProjectRow, around: Surroundings) -> "Scorer":
        return cls(project.edition, project.hazard, project.layers_version, around)

    def suits(self, project: ProjectRow) -> bool:
        return (self.edition, self.layers_version) == (project.edition, project.layers_version)

    def results(self, surveys: pl.DataFrame) -> pl.DataFrame:
        """The columns of ScoreRow that rescoring changes."""
        area_ids, fallbacks = self.around.place(surveys, self.hazard)
        other = score_clean_table(surveys, load_edition(other_edition(self.edition)), fallbacks)
        own = score_clean_table(surveys, load_edition(self.edition), fallbacks, with_losses=True)
        return own.drop("edition").with_columns(area_ids, other_pp=other["pp"], other_pp_max=other["pp_max"])

    def rows(self, surveys: pl.DataFrame) -> pl.DataFrame:
        """For `add_scores`, from NEEDED_ANSWERS."""
        hexagons = hexagons_at(surveys["lon"], surveys["lat"])
        return self.results(surveys).with_columns(
            *surveys.select(_COPIED), pack_inputs(surveys), hexagon=hexagons
        )


def add_scores(session: Session, project: ProjectRow, numbers: pl.DataFrame, rows: pl.DataFrame) -> None:
    """`numbers` has the `survey_number` and `revision_number` of surveys that have no score."""
    insert_frame(session, ScoreRow, numbers.hstack(rows), project_id=project.id, **_basis(project))


def score_revisions(session: Session, project: ProjectRow, after_revision: int) -> list[int]:
    """Score the surveys whose latest revision is newer than `after_revision`, and give their numbers."""
    numbers: list[int] = []
    for stored in latest_records(session, project.id, after_revision):
        report("scoring", len(numbers))
        drop_scores(session, stored["survey_number"])
        rows = writers_scorer(session, project).rows(answer_table(stored["record"], NEEDED_ANSWERS))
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
    scorer, done, total = writers_scorer(session, project), 0, count_surveys(session, project.id)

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


def writers_scorer(session: Session, project: ProjectRow) -> Scorer:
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
