"""A project's members, their invitations and their areas."""

from typing import Annotated

from fastapi import APIRouter, Request
from pydantic import BaseModel, Field

from tarama.api.dependencies import Caller, Db, ProjectId, RowId
from tarama.api.shapes import OneTimeLink, PersonName, RequestBody
from tarama.jobs.access import Role
from tarama.jobs.people import invitations, team, team_progress

router = APIRouter(prefix="/projects/{project_id}", tags=["people"])

AreaIds = Annotated[list[str], Field(default_factory=list, max_length=20_000)]


class NewMembers(RequestBody):
    names: list[PersonName] = Field(min_length=1, max_length=1000)
    role: Role


class MembersAdded(BaseModel):
    ids: list[int]


class MemberPatch(RequestBody):
    name: PersonName | None = None
    role: Role | None = None


class AreaChanges(RequestBody):
    add: AreaIds
    remove: AreaIds


@router.get("/team")
def get_team(project_id: ProjectId, database: Db, actor: Caller) -> team_progress.Team:
    """Get the members and the areas, each with its progress. A surveyor gets only their own."""
    return team_progress.get_team(database, actor, project_id)


@router.post("/members", status_code=201)
def add_members(project_id: ProjectId, body: NewMembers, database: Db, actor: Caller) -> MembersAdded:
    """Add people by name. They need an invitation only to sign in to the office."""
    members = team.add_members(database, actor, project_id, body.names, body.role)
    return MembersAdded(ids=[member.id for member in members])


@router.patch("/members/{member_id}", status_code=204)
def change_member(
    project_id: ProjectId, member_id: RowId, body: MemberPatch, database: Db, actor: Caller
) -> None:
    """Change a member's name or role. A new role ends their open invitation."""
    team.change_member(database, actor, project_id, member_id, body.name, body.role)


@router.delete("/members/{member_id}", status_code=204)
def remove_member(project_id: ProjectId, member_id: RowId, database: Db, actor: Caller) -> None:
    """Take someone off the team, and revoke their phones. Their surveys stay."""
    team.remove_member(database, actor, project_id, member_id)


@router.patch("/members/{member_id}/areas", status_code=204)
def assign_areas(
    project_id: ProjectId, member_id: RowId, body: AreaChanges, database: Db, actor: Caller
) -> None:
    """Give areas to a member, or take them away."""
    team.assign_areas(database, actor, project_id, member_id, body.add, body.remove)


@router.post("/members/{member_id}/invitation", status_code=201)
def create_invitation(
    project_id: ProjectId, member_id: RowId, request: Request, database: Db, actor: Caller
) -> OneTimeLink:
    """Make a link that gives this member's role to one account, within a week."""
    return OneTimeLink.to(request, "join", *invitations.invite(database, actor, project_id, member_id))


@router.delete("/members/{member_id}/invitation", status_code=204)
def withdraw_invitation(project_id: ProjectId, member_id: RowId, database: Db, actor: Caller) -> None:
    """End a member's open invitation."""
    invitations.withdraw_invitation(database, actor, project_id, member_id)
