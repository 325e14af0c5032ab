"""The data folder that the project commands work in."""

from contextlib import closing
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tarama.store.database import Database


def has_home() -> bool:
    from tarama.core.settings import Settings
    from tarama.store.sqlite import FILE_NAME

    settings = Settings()
    return bool(settings.database_url) or (settings.home / FILE_NAME).exists()


def open_home() -> "closing[Database]":
    from tarama.core.settings import Settings
    from tarama.jobs.installation import open_installation

    return closing(open_installation(Settings()))
