"""Open an installation, ready for use: its data folder, its database and its files."""

from pathlib import Path

from sqlmodel import select

from tarama.core.errors import TaramaError
from tarama.core.file_store import FileStore
from tarama.core.settings import Settings
from tarama.jobs.derived.scoring import refresh_stale_scores
from tarama.jobs.imports.ending import finish_abandoned_imports
from tarama.store.database import Database
from tarama.store.tables import ProjectRow


def open_installation(place: Path | Settings) -> Database:
    """A folder alone is SQLite with its photos beside it, whatever the environment says."""
    database = Database(place) if isinstance(place, Path) else connect(place)
    refresh_stale_scores(database)
    finish_abandoned_imports(database)
    return database


def connect(settings: Settings, *, migrate: bool = True) -> Database:
    url = settings.database_url and settings.database_url.get_secret_value()
    return Database(settings.home, url or None, _bucket(settings), migrate=migrate)


def check_health(database: Database) -> None:
    with database.read() as session:
        session.exec(select(ProjectRow.id).limit(1)).all()


def check_files(database: Database) -> None:
    """A wrong bucket or key should stop the server's start, and not the first surveyor's upload."""
    if database.files.local_path("") is None:
        database.files.write("write-test", [b""])
        database.files.delete("write-test")


def _bucket(settings: Settings) -> FileStore | None:
    bucket, key_id, secret = settings.s3_bucket, settings.s3_access_key_id, settings.s3_secret_access_key
    needed = {"BUCKET": bucket, "ACCESS_KEY_ID": key_id, "SECRET_ACCESS_KEY": secret}
    if not (settings.s3_endpoint or any(needed.values())):
        return None
    if not (bucket and key_id and secret):
        missing = ", ".join(f"TARAMA_S3_{name}" for name, value in needed.items() if not value)
        raise TaramaError("bucket_settings_incomplete", variables=missing)
    from tarama.store.bucket import BucketStore

    return BucketStore(
        bucket,
        endpoint=settings.s3_endpoint,
        region=settings.s3_region,
        key_id=key_id,
        secret=secret.get_secret_value(),
    )
