"""Photos, each named by its hash."""

from typing import Annotated

from fastapi import APIRouter, Path, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel

from tarama.api.dependencies import Caller, Db, ProjectId
from tarama.api.shapes import raw_body
from tarama.core.sent_revision import SHA256
from tarama.jobs.surveys import photos

router = APIRouter(prefix="/projects/{project_id}/photos", tags=["photos"])

Sha256 = Annotated[str, Path(pattern=SHA256, description="Of the photo as it was sent.")]


class JpegResponse(Response):
    media_type = "image/jpeg"


class PhotoReceipt(BaseModel):
    sha256: str


@router.put("/{sha256}", openapi_extra=raw_body("image/jpeg"))
async def add_photo(
    project_id: ProjectId, sha256: Sha256, request: Request, database: Db, actor: Caller
) -> PhotoReceipt:
    """Send a JPEG, PNG or WebP. It is kept as an upright JPEG without metadata. Sending it again is safe."""
    await run_in_threadpool(photos.check_access, database, actor, project_id)
    await run_in_threadpool(photos.add_photo, database, actor, project_id, sha256, await request.body())
    return PhotoReceipt(sha256=sha256)


@router.get("/{sha256}", response_class=JpegResponse)
def get_photo(
    project_id: ProjectId, sha256: Sha256, database: Db, actor: Caller, thumbnail: bool = False
) -> JpegResponse:
    """Get a photo, or its thumbnail."""
    return JpegResponse(photos.find_photo(database, actor, project_id, sha256, thumbnail=thumbnail))
