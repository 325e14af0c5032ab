"""Accounts, as an administrator sees them."""

from fastapi import APIRouter, Request
from pydantic import Field

from tarama.api.dependencies import After, Caller, Db, Limit, RowId
from tarama.api.shapes import OneTimeLink, Page, RequestBody, page_of
from tarama.jobs.people import users

router = APIRouter(prefix="/users", tags=["people"])


class UserPatch(RequestBody):
    is_admin: bool | None = None
    is_disabled: bool | None = Field(None, description="Disabling ends the person's sign-ins and phones.")


@router.get("")
def list_users(
    request: Request, database: Db, actor: Caller, after: After = 0, limit: Limit = 1000
) -> Page[users.User]:
    """List the accounts, oldest first, each with its roles."""
    return page_of(request, users.list_users(database, actor), after, limit)


@router.patch("/{user_id}", status_code=204)
def change_user(user_id: RowId, body: UserPatch, database: Db, actor: Caller) -> None:
    """Disable or enable an account, or make it an administrator's."""
    users.change_user(database, actor, user_id, is_admin=body.is_admin, is_disabled=body.is_disabled)


@router.post("/{user_id}/reset-link", status_code=201)
def create_reset_link(user_id: RowId, request: Request, database: Db, actor: Caller) -> OneTimeLink:
    """Make a link with which this person sets a new password, once, within a day."""
    return OneTimeLink.to(request, "reset", *users.new_reset_token(database, actor, user_id))
