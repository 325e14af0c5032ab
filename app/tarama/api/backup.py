"""The administrator's backup of the whole installation."""

from collections.abc import AsyncIterator
from contextlib import closing

from fastapi import APIRouter
from fastapi.concurrency import iterate_in_threadpool, run_in_threadpool
from fastapi.responses import StreamingResponse

from tarama.api.dependencies import Caller, Db
from tarama.jobs.backup import Holdings, NewBackup, describe_holdings

router = APIRouter(tags=["server"])
office_router = APIRouter()


class BackupResponse(StreamingResponse):
    media_type = "application/zip"


@office_router.get("/backup")
def describe_backup(database: Db, actor: Caller) -> Holdings:
    """Say what a backup would hold, and when the last one was made."""
    return describe_holdings(database, actor)


@router.get("/backup.zip", response_class=BackupResponse)
def download_backup(database: Db, actor: Caller) -> BackupResponse:
    """Download a backup of every project, account and photo, for `tarama restore`."""
    backup = NewBackup(database, actor)
    backup.note_download()

    async def stream() -> AsyncIterator[bytes]:
        # Closed here, so that a download that is given up ends its transaction at once.
        with closing(backup.chunks()) as chunks:
            async for chunk in iterate_in_threadpool(chunks):
                yield chunk
        await run_in_threadpool(backup.note_made)

    return BackupResponse(
        stream(), headers={"Content-Disposition": f'attachment; filename="{backup.file_name}"'}
    )
