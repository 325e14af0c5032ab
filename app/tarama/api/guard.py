"""What every request passes before its route, and what every response carries."""

import re

from fastapi import Request
from starlette.datastructures import MutableHeaders
from starlette.middleware.body_limit import RequestBodyLimitMiddleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from tarama.api.errors import refuse
from tarama.core.errors import TaramaError
from tarama.core.limits import MAX_FILE_BYTES, MEGABYTE
from tarama.photos.cleaning import MAX_PHOTO_BYTES

BODY_LIMIT = MEGABYTE
# These routes read their body only after the caller is known.
LARGE_BODIES = {
    re.compile(r"/api/v1/projects/\d+/areas"): 200 * MEGABYTE,
    re.compile(r"/api/v1/projects/\d+/layers/\w+"): MAX_FILE_BYTES,
    re.compile(r"/api/v1/projects/\d+/photos/\w+"): MAX_PHOTO_BYTES,
    re.compile(r"/api/v1/projects/\d+/rescue"): 2000 * MEGABYTE,
    re.compile(r"/api/v1/projects/\d+/imports/files"): MAX_FILE_BYTES,
}
LOOPBACK_HOST = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d+)?")
RELAY_HEADERS = ("forwarded", "x-forwarded-", "x-real-ip", "via")
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' blob: data:; object-src 'none'; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
HTTPS_HEADERS = {"Strict-Transport-Security": "max-age=31536000; includeSubDomains"}


class Guard:
    def __init__(self, app: ASGIApp, *, is_demo: bool) -> None:
        self.app, self.is_demo = app, is_demo

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in (HEADERS | (HTTPS_HEADERS if _is_public_https(request) else {})).items():
                    headers.setdefault(name, value)
            await send(message)

        request = Request(scope)
        limit = next(
            (size for path, size in LARGE_BODIES.items() if path.fullmatch(scope["path"])), BODY_LIMIT
        )
        fault = self._fault(request, limit)
        app: ASGIApp = (
            refuse(request, TaramaError(fault)) if fault else RequestBodyLimitMiddleware(self.app, limit)
        )
        await app(scope, receive, send_with_headers)

    def _fault(self, request: Request, limit: int) -> str | None:
        # The demo signs everyone in, so a page elsewhere must not reach it under a name of its own.
        if self.is_demo and not _is_local(request):
            return "demo_is_local"
        # PostgreSQL takes no such character in any text.
        if "\0" in request.scope["path"] or b"%00" in request.scope["query_string"]:
            return "null_in_address"
        # A link carries the cookie too, and could start an export or a backup in its reader's name.
        is_guarded = request.method not in ("GET", "HEAD") or request.scope["path"].startswith("/api/")
        if is_guarded and _is_cross_site(request):
            return "cross_site"
        length = request.headers.get("content-length", "")
        return "too_large" if length.isdecimal() and int(length) > limit else None


def _is_public_https(request: Request) -> bool:
    """On localhost the rule would bind every other program's port too."""
    host = request.headers.get("host", "")
    return request.scope.get("scheme") == "https" and not LOOPBACK_HOST.fullmatch(host)


def _is_local(request: Request) -> bool:
    """A proxy or a tunnel may put localhost in Host, and the name that was asked for in another header."""
    is_relayed = any(name.startswith(RELAY_HEADERS) for name in request.headers)
    return not is_relayed and LOOPBACK_HOST.fullmatch(request.headers.get("host", "")) is not None


def _is_cross_site(request: Request) -> bool:
    """Browsers say where a request comes from. Other programs do not, and hold nobody else's cookie."""
    if site := request.headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("origin")
    return origin is not None and origin.partition("://")[2] != request.headers.get("host")
