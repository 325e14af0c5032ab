"""Back up the whole installation while it runs."""

import datetime as dt
import itertools
import uuid
from collections import defaultdict
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from sqlmodel import Session, col, func, select

from tarama.core.errors import TaramaError
from tarama.core.file_store import PARALLEL_FILES, FileStore
from tarama.core.progress import report
from tarama.jobs.access import Actor, require_admin
from tarama.jobs.audit import note_reading
from tarama.jobs.layers.basemaps import basemap_name
from tarama.photos.files import photo_name, read_photo
from tarama.store.audit import AuditRow
from tarama.store.backup_format import Manifest
from tarama.store.backup_writer import BackupWriter
from tarama.store.database import Database
from tarama.store.tables import BasemapRow, PhotoRow, ProjectRow, SurveyRow

HASH_BYTES = 32


@dataclass(frozen=True)
class Holdings:
    projects: int
    surveys: int
    photos: int
    last_backup_at: dt.datetime | None


def describe_holdings(database: Database, actor: Actor) -> Holdings:
    require_admin(actor)
    latest = select(AuditRow.at).where(col(AuditRow.project_id).is_(None), AuditRow.action == "backup_made")
    with database.read() as session:
        projects, surveys, photos = (
            session.exec(select(func.count()).select_from(table)).one()
            for table in (ProjectRow, SurveyRow, PhotoRow)
        )
        last = session.exec(latest.order_by(col(AuditRow.number).desc()).limit(1)).first()
    return Holdings(projects, surveys, photos, last)


class NewBackup:
    def __init__(self, database: Database, actor: Actor) -> None:
        require_admin(actor)
        self._database, self._actor, self._writer = database, actor, BackupWriter()
        self.missing: list[str] = []
        """Files that the database names and the store lacks."""

    @property
    def manifest(self) -> Manifest:
        return self._writer.manifest

    @property
    def file_name(self) -> str:
        return f"tarama-{self.manifest.made_at:%Y%m%d-%H%M%S}.zip"

    def chunks(self) -> Generator[bytes]:
        """The rows are those of one moment. Files are written before their rows and never change, so they
        can be copied afterwards, without holding that view for hours."""
        database, writer = self._database, self._writer
        with database.read() as session:
            yield from writer.tables(database.backend, session.connection())
            photos, basemaps = (
                _photo_hashes(session),
                session.exec(select(BasemapRow.digest).distinct()).all(),
            )
        yield from writer.photos(self._photo_files(photos))
        for name in map(basemap_name, basemaps):
            if content := database.files.read(name):
                yield from writer.member(name, content)
            else:
                self.missing.append(name)
        yield from writer.authority(database.home)
        yield from writer.end()

    def note_download(self) -> None:
        note_reading(self._database, self._actor, None, "backup_requested")

    def note_made(self) -> None:
        """A server that cannot write, as on a full disk, needs its backup most of all."""
        try:
            note_reading(self._database, self._actor, None, "backup_made", photos=self.manifest.photos)
        except TaramaError as error:
            if error.code not in ("disk_full", "database_busy", "database_unusable"):
                raise

    def _photo_files(self, hashes: Mapping[uuid.UUID, bytearray]) -> Iterator[tuple[str, bytes]]:
        total = sum(map(len, hashes.values())) // HASH_BYTES
        photos = (
            (key, packed[start : start + HASH_BYTES].hex())
            for key, packed in hashes.items()
            for start in range(0, len(packed), HASH_BYTES)
        )
        self.manifest.photos = 0
        with ThreadPoolExecutor(PARALLEL_FILES) as pool:
            while batch := list(itertools.islice(photos, 4 * PARALLEL_FILES)):
                report("reading", self.manifest.photos, total)
                for files in pool.map(lambda photo: _both_sizes(self._database.files, *photo), batch):
                    self.manifest.photos += all(content is not None for _, content in files)
                    self.missing += [name for name, content in files if content is None]
                    yield from ((name, content) for name, content in files if content is not None)


def _photo_hashes(session: Session) -> Mapping[uuid.UUID, bytearray]:
    """Packed end to end, a million take 32 MB."""
    hashes: dict[uuid.UUID, bytearray] = defaultdict(bytearray)
    query = select(ProjectRow.key, PhotoRow.sha256).join(PhotoRow).execution_options(yield_per=10_000)
    for key, sha256 in session.exec(query):
        hashes[key] += bytes.fromhex(sha256)
    return hashes


def _both_sizes(files: FileStore, key: uuid.UUID, sha256: str) -> list[tuple[str, bytes | None]]:
    return [
        (photo_name(key, sha256, thumbnail=is_small), read_photo(files, key, sha256, thumbnail=is_small))
        for is_small in (True, False)
    ]
