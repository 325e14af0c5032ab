"""The audit log."""

import datetime as dt
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request
from pydantic import AwareDatetime, BaseModel, Field

from tarama.api.dependencies import After, Caller, Db, Language, Limit, ProjectId
from tarama.api.shapes import Page, page_link
from tarama.core.errors import TaramaError
from tarama.core.messages import MESSAGES
from tarama.jobs.audit_reading import AuditFilter, AuditPage, read_audit

router = APIRouter(tags=["audit"])


class AuditEntry(BaseModel):
    number: int
    at: dt.datetime
    project_id: int | None
    project: str | None
    actor: str
    user_id: int | None
    phone_id: int | None
    action: str
    details: dict[str, Any]


class AuditLog(Page[AuditEntry]):
    actions: dict[str, str] = Field(description="Each action that occurs, worded in the request's language.")


def _filter(
    action: Annotated[str | None, Query(max_length=100)] = None,
    q: Annotated[str | None, Query(max_length=100, description="Words of the actor or details.")] = None,
    since: AwareDatetime | None = None,
    until: Annotated[AwareDatetime | None, Query(description="Entries before this moment.")] = None,
) -> AuditFilter:
    try:
        return AuditFilter(action, q, *(time and time.astimezone(dt.UTC) for time in (since, until)))
    except OverflowError as error:
        raise TaramaError("bad_request", detail=error) from error


Chosen = Annotated[AuditFilter, Depends(_filter)]


@router.get("/projects/{project_id}/audit")
def get_project_audit(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    language: Language,
    chosen: Chosen,
    after: After = 0,
    limit: Limit = 100,
) -> AuditLog:
    """List who changed, exported or deleted what in a project, the latest first."""
    return _log(request, read_audit(database, actor, project_id, chosen, after, limit), language)


@router.get("/audit")
def get_server_audit(
    request: Request,
    database: Db,
    actor: Caller,
    language: Language,
    chosen: Chosen,
    after: After = 0,
    limit: Limit = 100,
) -> AuditLog:
    """List the entries of every project, with sign-ins and changes to accounts."""
    return _log(request, read_audit(database, actor, None, chosen, after, limit), language)


def _log(request: Request, page: AuditPage, language: str) -> AuditLog:
    wording = MESSAGES["audit"]
    return AuditLog(
        items=[AuditEntry(**row.model_dump(), project=project) for row, project in page.entries],
        total=page.total,
        next=page_link(request, page.entries[-1][0].number) if page.has_more else None,
        actions={
            action: wording[action][language] if action in wording else action for action in page.actions
        },
    )
