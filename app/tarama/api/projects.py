"""Projects: one survey campaign each."""

import uuid

from fastapi import APIRouter, Request
from pydantic import BaseModel, Field

from screening_rules.hazard import SITE_COLUMNS
from tarama.api.dependencies import LARGEST_ID, After, Caller, Db, Limit, ProjectId
from tarama.api.shapes import AnswersOut, EditionYear, HazardIn, Page, RequestBody, page_of
from tarama.core.errors import TaramaError
from tarama.jobs import projects
from tarama.jobs.access import Right
from tarama.jobs.projects import ProjectChanges, ProjectSummary

router = APIRouter(prefix="/projects", tags=["projects"])


class ProjectPatch(RequestBody):
    name: str | None = None
    edition: EditionYear | None = None
    min_buildings: int | None = Field(None, ge=1, le=LARGEST_ID)
    hazard: HazardIn = Field(
        {}, description="For buildings whose survey, layers and area give none. Null clears an input."
    )

    def changes(self) -> ProjectChanges:
        if strangers := [column for column in self.hazard if column not in SITE_COLUMNS]:
            raise TaramaError("unknown_hazard_input", column=strangers[0], columns=", ".join(SITE_COLUMNS))
        return ProjectChanges(self.name, self.edition, self.min_buildings, self.hazard)


class NewProject(ProjectPatch):
    name: str


class Project(BaseModel):
    id: int
    key: uuid.UUID = Field(description="Unique across servers.")
    name: str
    edition: EditionYear
    hazard: AnswersOut
    min_buildings: int = Field(description="An area with fewer scored buildings gets no rank.")
    is_made_up: bool
    areas: int
    surveys: int
    rights: list[Right] = Field(description="What the caller may do in it.")

    @classmethod
    def of(cls, summary: ProjectSummary) -> "Project":
        return cls.model_validate(
            summary.project.model_dump()
            | {"areas": summary.areas, "surveys": summary.surveys, "rights": summary.rights}
        )


@router.get("")
def list_projects(
    request: Request, database: Db, actor: Caller, after: After = 0, limit: Limit = 100
) -> Page[Project]:
    """List the projects in which the caller has a role, oldest first."""
    return page_of(
        request, [Project.of(summary) for summary in projects.list_projects(database, actor)], after, limit
    )


@router.post("", status_code=201)
def create_project(body: NewProject, database: Db, actor: Caller) -> Project:
    """Make a project. Until it is given an edition, its hazard inputs, areas and imported files decide."""
    return Project.of(projects.create_project(database, actor, body.changes()))


@router.get("/{project_id}")
def get_project(project_id: ProjectId, database: Db, actor: Caller) -> Project:
    """Read a project's settings."""
    return Project.of(projects.get_project(database, actor, project_id))


@router.patch("/{project_id}")
def change_project(project_id: ProjectId, body: ProjectPatch, database: Db, actor: Caller) -> Project:
    """Change the settings that are given. A new edition or hazard rescores every survey, and changes none."""
    return Project.of(projects.change_project(database, actor, project_id, body.changes()))
