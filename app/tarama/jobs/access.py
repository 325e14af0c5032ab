"""Who is asking, and what they may reach."""

from dataclasses import dataclass
from typing import Literal, cast

from sqlmodel import Session

from tarama.core.errors import TaramaError
from tarama.store.database import Database
from tarama.store.people import membership
from tarama.store.tables import ProjectRow

Right = Literal["view", "survey", "review", "manage"]
Role = Literal["surveyor", "viewer", "reviewer", "manager"]

RIGHTS: dict[Role, tuple[Right, ...]] = {
    "surveyor": ("survey",),
    "viewer": ("view",),
    "reviewer": ("view", "survey", "review"),
    "manager": ("view", "survey", "review", "manage"),
}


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


def require_person(actor: Actor) -> None:
    if actor.phone_id is not None:
        raise TaramaError("forbidden")


def rights_of(role: str) -> tuple[Right, ...]:
    return RIGHTS[cast(Role, role)]


def rights_in(session: Session, actor: Actor, project_id: int) -> tuple[Right, ...]:
    """Read at each request, so that a changed role holds at once. A phone has none, whoever carries it."""
    if actor.is_admin:
        return RIGHTS["manager"]
    member = membership(session, project_id, actor.user_id)
    return rights_of(member.role) if member else ()


def open_project(
    session: Session, actor: Actor, project_id: int, right: Right | None = "manage"
) -> ProjectRow:
    """With None, any role will do. An outsider does not learn whether the project exists."""
    rights = rights_in(session, actor, project_id)
    if not (right in rights if right else rights):
        raise TaramaError("forbidden")
    return _project(session, project_id)


def open_for_fieldwork(
    session: Session, actor: Actor, project_id: int, right: Right | None = None
) -> ProjectRow:
    """For what the project's own phones may do too. Whatever writes must name a right."""
    if actor.project_id == project_id:
        return _project(session, project_id)
    return open_project(session, actor, project_id, right)


def check_right(database: Database, actor: Actor, project_id: int, right: Right = "manage") -> None:
    """Before a large body is read."""
    with database.read() as session:
        open_project(session, actor, project_id, right)


def _project(session: Session, project_id: int) -> ProjectRow:
    project = session.get(ProjectRow, project_id)
    if project is None:
        raise TaramaError("project_not_found", project=project_id)
    return project
