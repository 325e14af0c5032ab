"""Settings, read from TARAMA_* environment variables."""

from pathlib import Path

from platformdirs import user_data_path
from pydantic import Field, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TARAMA_", env_ignore_empty=True)

    home: Path = Field(default_factory=lambda: user_data_path("tarama", appauthor=False))
    demo_home: Path = Field(default_factory=lambda: user_data_path("tarama-demo", appauthor=False))

    @field_validator("home", "demo_home")
    @classmethod
    def _absolute(cls, folder: Path) -> Path:
        return folder.expanduser().absolute()
