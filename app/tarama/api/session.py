"""The first run, signing in and out, one's own account, and the links that open one."""

from typing import Annotated

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field

from tarama.api.cookies import BROWSER_COOKIE, SESSION_COOKIE, clear_cookie, read_cookie, set_cookie
from tarama.api.dependencies import Address, Caller, Db, SessionToken, Visitor
from tarama.api.shapes import PersonName, RequestBody
from tarama.jobs.access import Actor, Role
from tarama.jobs.people import accounts, invitations, users
from tarama.store.database import Database

router = APIRouter(tags=["session"])
office_router = APIRouter()

Password = Annotated[str, Field(max_length=1000)]


class Credentials(RequestBody):
    username: PersonName
    password: Password


class FromLink(RequestBody):
    token: str = Field(max_length=200, description="What follows `token=` in the one-time link.")


class NewAccount(Credentials, FromLink):
    pass


class PasswordReset(FromLink):
    password: Password


class PasswordChange(RequestBody):
    current: Password
    password: Password


class SessionState(BaseModel):
    username: str | None = Field(description="Null when nobody is signed in.")
    needs_administrator: bool


class Account(BaseModel):
    id: int | None = Field(description="Null in the demo, which has no accounts.")
    username: str
    is_admin: bool
    sign_ins: int = Field(description="Browsers and programs that are signed in, this one included.")


class Invitation(BaseModel):
    project_id: int
    project_name: str
    name: str
    role: Role


@router.get("/session")
def get_session(visitor: Visitor, database: Db) -> SessionState:
    """Say who is signed in."""
    if visitor:
        return SessionState(username=visitor.name, needs_administrator=False)
    return SessionState(username=None, needs_administrator=accounts.needs_administrator(database))


@router.post("/setup", status_code=201)
def create_administrator(
    body: NewAccount, database: Db, request: Request, response: Response
) -> SessionState:
    """Make the first administrator and sign them in. The token works once."""
    made = accounts.create_administrator(database, body.token, body.username, body.password)
    return _signed_in(request, response, database, *made)


@router.post("/session")
def sign_in(
    body: Credentials, database: Db, address: Address, request: Request, response: Response
) -> SessionState:
    """Sign in. The reply sets the cookie that the other routes need."""
    client = accounts.Client(address, read_cookie(request, BROWSER_COOKIE))
    return _signed_in(
        request, response, database, *accounts.sign_in(database, body.username, body.password, client)
    )


@router.delete("/session", status_code=204)
def sign_out(database: Db, token: SessionToken, request: Request, response: Response) -> None:
    """End this sign-in, on the server too."""
    if token:
        accounts.sign_out(database, token)
    clear_cookie(request, response, SESSION_COOKIE)


@router.get("/account")
def get_account(database: Db, actor: Caller) -> Account:
    """Read one's own account."""
    sign_ins = accounts.count_sign_ins(database, actor)
    return Account(id=actor.user_id, username=actor.name, is_admin=actor.is_admin, sign_ins=sign_ins)


@router.put("/account/password")
def change_password(
    body: PasswordChange, database: Db, actor: Caller, request: Request, response: Response
) -> SessionState:
    """Change one's own password. Every other sign-in ends."""
    changed = accounts.change_password(database, actor, body.current, body.password)
    return _signed_in(request, response, database, *changed)


@router.delete("/account/other-sign-ins", status_code=204)
def end_other_sign_ins(database: Db, actor: Caller, token: SessionToken) -> None:
    """Sign out everywhere but here."""
    accounts.end_other_sign_ins(database, actor, token or "")


@router.post("/password-reset")
def reset_password(body: PasswordReset, database: Db, request: Request, response: Response) -> SessionState:
    """Use a reset link: set a password, and sign in. Every other sign-in ends."""
    return _signed_in(request, response, database, *users.reset_password(database, body.token, body.password))


@office_router.post("/invitation/preview")
def preview_invitation(body: FromLink, database: Db) -> Invitation:
    """Say what an invitation offers, without using it."""
    return Invitation.model_validate(invitations.read_invitation(database, body.token), from_attributes=True)


@router.post("/invitation/new-account", status_code=201)
def accept_with_new_account(
    body: NewAccount, database: Db, request: Request, response: Response
) -> SessionState:
    """Accept an invitation by making an account, and sign in."""
    made = invitations.accept_as_newcomer(database, body.token, body.username, body.password)
    return _signed_in(request, response, database, *made)


@router.post("/invitation/accept", status_code=204)
def accept_invitation(body: FromLink, database: Db, actor: Caller) -> None:
    """Accept an invitation with the account that is signed in."""
    invitations.accept_as(database, actor, body.token)


def _signed_in(
    request: Request, response: Response, database: Database, actor: Actor, token: str
) -> SessionState:
    if replaced := read_cookie(request, SESSION_COOKIE):
        accounts.sign_out(database, replaced)
    set_cookie(request, response, SESSION_COOKIE, token, accounts.SIGN_IN_LIFE)
    browser = accounts.remember_browser(database, actor, read_cookie(request, BROWSER_COOKIE))
    set_cookie(request, response, BROWSER_COOKIE, browser, accounts.KNOWN_BROWSER_LIFE)
    return SessionState(username=actor.name, needs_administrator=False)
