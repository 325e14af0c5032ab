"""Serve the web app's files."""

from starlette.responses import Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope


class WebFiles(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        # An asset's name holds a hash of its content.
        is_asset = path.startswith("assets")
        response.headers["Cache-Control"] = "max-age=31536000, immutable" if is_asset else "no-cache"
        return response
