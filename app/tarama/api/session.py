"""The first run, and signing in and out."""

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field

from tarama.api.dependencies import SESSION_COOKIE, Db, SessionToken, Visitor
from tarama.api.shapes import PersonName, RequestBody
from tarama.jobs import accounts
from tarama.jobs.access import Actor

router = APIRouter(tags=["session"])


class Credentials(RequestBody):
    username: PersonName
    password: str = Field(max_length=1000)


class FirstAdministrator(Credentials):
    token: str = Field(
        max_length=200, description="From the link that `tarama serve` prints on its first run."
    )


class SessionState(BaseModel):
    username: str | None = Field(description="Null when nobody is signed in.")
    needs_administrator: bool


@router.get("/session")
def get_session(visitor: Visitor, database: Db) -> SessionState:
    """Say who is signed in."""
    if visitor:
        return SessionState(username=visitor.name, needs_administrator=False)
    return SessionState(username=None, needs_administrator=accounts.needs_administrator(database))


@router.post("/setup", status_code=201)
def create_administrator(
    body: FirstAdministrator, database: Db, request: Request, response: Response
) -> SessionState:
    """Make the first administrator and sign them in. The token works once."""
    return _signed_in(
        request, response, *accounts.create_administrator(database, body.token, body.username, body.password)
    )


@router.post("/session")
def sign_in(body: Credentials, database: Db, request: Request, response: Response) -> SessionState:
    """Sign in. The reply sets the cookie that the other routes need."""
    return _signed_in(request, response, *accounts.sign_in(database, body.username, body.password))


@router.delete("/session", status_code=204)
def sign_out(database: Db, token: SessionToken, response: Response) -> None:
    """End this sign-in, on the server too."""
    if token:
        accounts.sign_out(database, token)
    response.delete_cookie(SESSION_COOKIE)


def _signed_in(request: Request, response: Response, actor: Actor, token: str) -> SessionState:
    response.set_cookie(
        SESSION_COOKIE,
        token,
        max_age=int(accounts.SIGN_IN_LIFE.total_seconds()),
        httponly=True,
        samesite="lax",
        secure=request.url.scheme == "https",
    )
    return SessionState(username=actor.name, needs_administrator=False)
