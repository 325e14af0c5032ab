"""Serve the web app's files."""

from pathlib import PurePath

from starlette.responses import Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

# Windows' registry may call a script text/plain, and a browser then refuses to run it.
MEDIA_TYPES = {".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8"}


class WebFiles(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        # An asset's name holds a hash of its content.
        is_asset = path.startswith("assets")
        response.headers["Cache-Control"] = "max-age=31536000, immutable" if is_asset else "no-cache"
        if media_type := MEDIA_TYPES.get(PurePath(path).suffix):
            response.headers["Content-Type"] = media_type
        return response
