"""Settings, read from TARAMA_* environment variables."""

from pathlib import Path
from typing import Annotated

from platformdirs import user_data_path
from pydantic import AfterValidator, Field
from pydantic_settings import BaseSettings, SettingsConfigDict

from tarama.core.errors import TaramaError

Folder = Annotated[Path, AfterValidator(lambda folder: folder.expanduser().absolute())]


def _usual_folder(name: str, variable: str) -> Path:
    try:
        return user_data_path(name, appauthor=False)
    except RuntimeError as error:
        raise TaramaError("no_home_folder", variable=variable) from error


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TARAMA_", env_ignore_empty=True)

    home: Folder = Field(default_factory=lambda: _usual_folder("tarama", "TARAMA_HOME"))


class DemoSettings(Settings):
    """Apart, so that a server needs only TARAMA_HOME where its user has no home folder, as in a container."""

    demo_home: Folder = Field(default_factory=lambda: _usual_folder("tarama-demo", "TARAMA_DEMO_HOME"))
