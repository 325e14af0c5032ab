"""Who is asking, and what they may reach."""

from dataclasses import dataclass
from typing import Literal

from sqlmodel import Session

from tarama.core.errors import TaramaError
from tarama.store.tables import ProjectRow

Right = Literal["view", "survey", "review", "manage"]


@dataclass(frozen=True)
class Actor:
    name: str
    user_id: int | None = None
    is_admin: bool = False
    phone_id: int | None = None
    project_id: int | None = None
    """The one project that a phone is enrolled in."""


# Whoever can run a command can read the database file too.
COMMAND_LINE = Actor("command line", is_admin=True)
DEMO_ACTOR = Actor("demo", is_admin=True)


def require_admin(actor: Actor) -> None:
    if not actor.is_admin:
        raise TaramaError("forbidden")


def open_project(session: Session, actor: Actor, project_id: int, right: Right = "manage") -> ProjectRow:
    require_admin(actor)
    return _project(session, project_id)


def open_for_fieldwork(session: Session, actor: Actor, project_id: int) -> ProjectRow:
    """For what the project's own phones may do too."""
    if actor.project_id != project_id:
        require_admin(actor)
    return _project(session, project_id)


def _project(session: Session, project_id: int) -> ProjectRow:
    project = session.get(ProjectRow, project_id)
    if project is None:
        raise TaramaError("project_not_found", project=project_id)
    return project
