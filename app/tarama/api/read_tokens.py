"""The tokens with which a GIS reads `/ogc`."""

import datetime as dt
from typing import Annotated

from fastapi import APIRouter, Path, Request
from pydantic import BaseModel, Field

from tarama.api.dependencies import LARGEST_ID, After, Caller, Db, Limit, ProjectId
from tarama.api.shapes import Page, PersonName, RequestBody, page_of
from tarama.jobs.people import read_tokens

router = APIRouter(prefix="/projects/{project_id}/read-tokens", tags=["exports"])


class NewReadToken(RequestBody):
    name: PersonName = Field(description="Who or what will use it.")


class ReadToken(BaseModel):
    id: int
    name: str
    made_at: dt.datetime
    read_at: dt.datetime | None = Field(description="Its last use, to within an hour.")


class MadeReadToken(ReadToken):
    token: str = Field(description="The password of Basic, or a Bearer token. It is shown only once.")


@router.post("", status_code=201)
def create_read_token(
    project_id: ProjectId, body: NewReadToken, database: Db, actor: Caller
) -> MadeReadToken:
    """Make a token that reads this project at `/ogc`, and can do nothing else."""
    row, token = read_tokens.create_read_token(database, actor, project_id, body.name)
    return MadeReadToken.model_validate(row.model_dump() | {"made_at": row.created_at, "token": token})


@router.get("")
def list_read_tokens(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    after: After = 0,
    limit: Limit = 1000,
) -> Page[ReadToken]:
    """List the project's read-only tokens, oldest first."""
    rows = read_tokens.list_read_tokens(database, actor, project_id)
    tokens = [ReadToken.model_validate(row.model_dump() | {"made_at": row.created_at}) for row in rows]
    return page_of(request, tokens, after, limit)


@router.delete("/{token_id}", status_code=204)
def revoke_read_token(
    project_id: ProjectId, token_id: Annotated[int, Path(ge=1, le=LARGEST_ID)], database: Db, actor: Caller
) -> None:
    """Revoke a read-only token."""
    read_tokens.revoke_read_token(database, actor, project_id, token_id)
