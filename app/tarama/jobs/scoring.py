"""Locate and score stored surveys. These run inside the transaction of the job that made them necessary."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence

import polars as pl
from sqlmodel import Session, select

from screening_rules import Score
from screening_rules.catalogue import Answers
from screening_rules.defects import packed_losses
from screening_rules.edition import load_edition, other_edition, rules_digest
from screening_rules.result_columns import RESULT_COLUMNS
from screening_rules.scoring import score_answers
from screening_rules.table_hazard import Fallbacks
from screening_rules.table_scoring import SCORED_COLUMNS, score_clean_table
from tarama.core.record import answer_table
from tarama.geo.area import Area
from tarama.geo.hazard_layers import HazardLayers
from tarama.geo.hexagons import hexagon_at, hexagons_at
from tarama.geo.locate import area_at, place_table
from tarama.jobs.counting import recount_scored
from tarama.store.areas import load_areas
from tarama.store.database import Database
from tarama.store.hazard_layers import load_hazard_layers
from tarama.store.revisions import latest_records
from tarama.store.scores import save_scores
from tarama.store.tables import ProjectRow, RevisionRow

# Answers that are copied beside the score, so that lists and maps need not open the record.
INDEXED_ANSWERS = ("ref", "lon", "lat", "type", "storeys", "age", "use", "surveyed_on")
_NUMBERS = ("survey_number", "revision_number")


def explain(session: Session, project: ProjectRow, answers: Answers) -> tuple[Score, Area | None]:
    fallbacks, area = _surroundings(session, project, answers)
    return score_answers(answers, load_edition(project.edition), fallbacks), area


def _surroundings(
    session: Session, project: ProjectRow, answers: Answers
) -> tuple[Mapping[str, Answers], Area | None]:
    area = None
    from_layers: Answers = {}
    if "lon" in answers:
        position = float(answers["lon"]), float(answers["lat"])
        area = area_at(*position, load_areas(session, project.id, near=position))
        from_layers = load_hazard_layers(session, project.id, near=position).at(*position)
    return {"layer": from_layers, "area": area.hazard if area else {}, "project": project.hazard}, area


def score_revision(session: Session, project: ProjectRow, revision: RevisionRow, answers: Answers) -> None:
    fallbacks, area = _surroundings(session, project, answers)
    score = score_answers(answers, load_edition(project.edition), fallbacks)
    other = score_answers(answers, load_edition(other_edition(project.edition)), fallbacks)
    day = answers.get("surveyed_on")
    row = {
        **_basis(project),
        **{column: answers.get(column) for column in INDEXED_ANSWERS},
        **{column: getattr(score, column) for column in RESULT_COLUMNS if column != "score_notes"},
        "survey_number": revision.survey_number,
        "revision_number": revision.number,
        "area_id": area.id if area else None,
        "hazard_zone": score.hazard_zone or answers.get("hazard_zone"),
        "score_notes": " ".join(score.notes) or None,
        "surveyed_on": dt.date.fromisoformat(str(day)) if day else None,
        "hexagon": hexagon_at(float(answers["lon"]), float(answers["lat"])) if "lon" in answers else None,
        "losses": packed_losses(score),
        "other_pp": other.pp,
        "other_pp_max": other.pp_max,
    }
    save_scores(session, [row])


def score_project(session: Session, project: ProjectRow, after_revision: int = 0) -> None:
    """Score every survey, or those whose latest revision is newer than `after_revision`."""
    areas, layers = load_areas(session, project.id), load_hazard_layers(session, project.id)
    if not after_revision:
        project.rules_digest = rules_digest()
    for surveys in stored_surveys(session, project.id, after_revision):
        area_ids, fallbacks = _placed(surveys, layers, areas, project.hazard)
        other = score_clean_table(surveys, load_edition(other_edition(project.edition)), fallbacks)
        rows = (
            score_clean_table(surveys, load_edition(project.edition), fallbacks, with_losses=True)
            .with_columns(area_ids, *surveys.select(*_NUMBERS, *INDEXED_ANSWERS))
            .with_columns(
                pl.col("surveyed_on").str.to_date("%Y-%m-%d"),
                hexagon=hexagons_at(surveys["lon"], surveys["lat"]),
                other_pp=other["pp"],
                other_pp_max=other["pp_max"],
            )
            .with_columns(**{name: pl.lit(value) for name, value in _basis(project).items()})
        )
        save_scores(session, rows.to_dicts())
    recount_scored(session, project.id, after_revision)


def stored_surveys(session: Session, project_id: int, after_revision: int = 0) -> Iterator[pl.DataFrame]:
    """Batches of the answers that scoring needs, from each survey's latest revision."""
    for batch in latest_records(session, project_id, after_revision):
        stored = pl.DataFrame([tuple(row) for row in batch], [*_NUMBERS, "record"], orient="row")
        yield answer_table(stored["record"], {*SCORED_COLUMNS, *INDEXED_ANSWERS}).hstack(
            stored.drop("record")
        )


def score_surveys(
    surveys: pl.DataFrame, edition: int, layers: HazardLayers, areas: Sequence[Area], hazard: Answers
) -> pl.DataFrame:
    """The result columns and `area_id`. `hazard` is the project's."""
    area_ids, fallbacks = _placed(surveys, layers, areas, hazard)
    return score_clean_table(surveys, load_edition(edition), fallbacks).with_columns(area_ids)


def _placed(
    surveys: pl.DataFrame, layers: HazardLayers, areas: Sequence[Area], hazard: Answers
) -> tuple[pl.Series, Fallbacks]:
    area_ids, area_hazard = place_table(surveys, areas)
    from_layers = layers.at_each(surveys["lon"], surveys["lat"])
    return area_ids, {"layer": from_layers, "area": area_hazard, "project": hazard}


def refresh_stale_scores(database: Database) -> None:
    """A release that corrects a rule must correct the stored scores too."""
    with database.read() as session:
        stale = [p.id for p in session.exec(select(ProjectRow)) if p.rules_digest != rules_digest()]
    for project_id in stale:
        with database.write() as session:
            score_project(session, session.get_one(ProjectRow, project_id))


def _basis(project: ProjectRow) -> Mapping[str, int | str]:
    return {
        "project_id": project.id,
        "rules_digest": rules_digest(),
        "layers_version": project.layers_version,
    }
