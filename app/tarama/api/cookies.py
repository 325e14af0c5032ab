"""The two cookies: one holds a sign-in, and one marks a browser that has signed in before."""

import datetime as dt

from fastapi import Request, Response

SESSION_COOKIE = "tarama_session"
BROWSER_COOKIE = "tarama_browser"


def read_cookie(request: Request, name: str) -> str | None:
    return request.cookies.get(_full_name(request, name))


def set_cookie(request: Request, response: Response, name: str, token: str, life: dt.timedelta) -> None:
    response.set_cookie(
        _full_name(request, name),
        token,
        max_age=int(life.total_seconds()),
        httponly=True,
        samesite="lax",
        secure=request.url.scheme == "https",
    )


def clear_cookie(request: Request, response: Response, name: str) -> None:
    set_cookie(request, response, name, "", dt.timedelta())


def _full_name(request: Request, name: str) -> str:
    """With the prefix, a browser lets no neighbouring subdomain set it."""
    return f"__Host-{name}" if request.scope.get("scheme") == "https" else name
