"""Make, find and change projects."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, select

from screening_rules.edition import load_edition, usual_edition
from screening_rules.hazard import clean_defaults
from screening_rules.ranking import USUAL_MIN_BUILDINGS
from tarama.core.errors import TaramaError
from tarama.core.messages import listing
from tarama.core.score_inputs import scoring_digest
from tarama.core.turkish import fold
from tarama.jobs.access import Actor, Right, open_project, require_admin, require_person, rights_in
from tarama.jobs.audit import note
from tarama.jobs.derived.editions import settle_edition
from tarama.jobs.derived.scoring import rescore
from tarama.store.areas import count_areas
from tarama.store.database import Database
from tarama.store.scores import count_surveys
from tarama.store.tables import ProjectRow

FIRST_PROJECT_NAME = "Tarama"
MAX_NAME_LENGTH = 100


@dataclass(frozen=True)
class ProjectChanges:
    """None leaves a setting as it is. In `hazard`, None clears that input."""

    name: str | None = None
    edition: int | None = None
    min_buildings: int | None = None
    hazard: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class ProjectSummary:
    project: ProjectRow
    areas: int
    surveys: int
    rights: tuple[Right, ...]


def create_project(database: Database, actor: Actor, settings: ProjectChanges) -> ProjectSummary:
    require_admin(actor)
    with database.write() as session:
        return summarise(session, _add_noted(session, actor, settings), actor)


def list_projects(database: Database, actor: Actor) -> list[ProjectSummary]:
    """Those in which the actor has a role."""
    require_person(actor)
    with database.read() as session:
        rows = session.exec(select(ProjectRow).order_by(col(ProjectRow.id))).all()
        return [summarise(session, row, actor) for row in rows if rights_in(session, actor, row.id)]


def get_project(database: Database, actor: Actor, project: int | str | None) -> ProjectSummary:
    with database.read() as session:
        return summarise(session, choose_project(session, actor, project, None), actor)


def change_project(
    database: Database, actor: Actor, project: int | str | None, changes: ProjectChanges
) -> ProjectSummary:
    """A new edition or hazard rescores the project, and touches no observation."""
    with database.write() as session:
        # A misspelt name must not pass for a change that was made.
        row = choose_project(session, actor, project, create=project is None)
        before = _settings(row)
        apply_changes(session, row, changes)
        if changed := {name: value for name, value in _settings(row).items() if value != before[name]}:
            note(session, actor, row.id, "project_changed", **changed, before={n: before[n] for n in changed})
        return summarise(session, row, actor)


def choose_project(
    session: Session,
    actor: Actor,
    project: int | str | None,
    right: Right | None = "manage",
    *,
    create: bool = False,
) -> ProjectRow:
    """By id; by name; or, with None, the only project. With `create`, first use makes it."""
    if isinstance(project, int):
        return open_project(session, actor, project, right)
    require_admin(actor)
    rows = session.exec(select(ProjectRow).order_by(col(ProjectRow.id))).all()
    matches = [row for row in rows if project is None or row.folded_name == fold(project)]
    names = listing([row.name for row in rows])
    if len(matches) > 1:
        raise TaramaError("project_not_named", names=names)
    if matches:
        return matches[0]
    if create:
        name = FIRST_PROJECT_NAME if project is None else project
        return _add_noted(session, actor, ProjectChanges(name))
    if rows:
        raise TaramaError("project_name_unknown", project=project, names=names)
    raise TaramaError("no_project")


def add_project(session: Session, settings: ProjectChanges) -> ProjectRow:
    edition = load_edition(usual_edition(clean_defaults(settings.hazard)))
    name = _checked_name(settings.name or "")
    project = ProjectRow(
        name=name,
        folded_name=fold(name),
        edition=edition.year,
        edition_is_chosen=False,
        hazard={},
        min_buildings=USUAL_MIN_BUILDINGS,
        rules_digest=scoring_digest(),
    )
    session.add(project)
    _flush_name(session, name)
    apply_changes(session, project, settings)
    return project


def apply_changes(session: Session, project: ProjectRow, changes: ProjectChanges) -> None:
    if changes.name is not None:
        project.name = _checked_name(changes.name)
        project.folded_name = fold(project.name)
        _flush_name(session, project.name)
    if changes.min_buildings is not None:
        project.min_buildings = changes.min_buildings

    hazard = clean_defaults({**project.hazard, **changes.hazard})
    scored_by = project.edition, project.hazard
    if changes.edition is not None:
        project.edition, project.edition_is_chosen = changes.edition, True
    if hazard != project.hazard:
        project.hazard = hazard
        project.layers_version += 1
        settle_edition(session, project, notices=[])  # Every caller shows the edition.
    if (project.edition, project.hazard) != scored_by:
        rescore(session, project)


def summarise(session: Session, project: ProjectRow, actor: Actor) -> ProjectSummary:
    counts = count_areas(session, project.id), count_surveys(session, project.id)
    return ProjectSummary(project, *counts, rights_in(session, actor, project.id))


def _add_noted(session: Session, actor: Actor, settings: ProjectChanges) -> ProjectRow:
    project = add_project(session, settings)
    note(session, actor, project.id, "project_created", **_settings(project))
    return project


def _settings(project: ProjectRow) -> dict[str, object]:
    return {name: getattr(project, name) for name in ("name", "edition", "hazard", "min_buildings")}


def _checked_name(given: str) -> str:
    name = " ".join(given.split())
    if not name or len(name) > MAX_NAME_LENGTH or not name.isprintable():
        raise TaramaError("bad_name", length=MAX_NAME_LENGTH)
    return name


def _flush_name(session: Session, name: str) -> None:
    try:
        session.flush()
    except IntegrityError as error:
        raise TaramaError("project_name_taken", project=name) from error
