"""Settings, read from TARAMA_* environment variables."""

from pathlib import Path
from typing import Annotated, Literal

from platformdirs import user_data_path
from pydantic import AfterValidator, BeforeValidator, Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from tarama.core.errors import TaramaError

Folder = Annotated[Path, AfterValidator(lambda folder: folder.expanduser().absolute())]
LogLevel = Annotated[Literal["info", "warning", "error"], BeforeValidator(str.lower)]


def _usual_folder(name: str, variable: str) -> Path:
    try:
        return user_data_path(name, appauthor=False)
    except RuntimeError as error:
        raise TaramaError("no_home_folder", variable=variable) from error


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TARAMA_", env_ignore_empty=True, str_strip_whitespace=True)

    home: Folder = Field(default_factory=lambda: _usual_folder("tarama", "TARAMA_HOME"))
    database_url: SecretStr | None = None
    s3_bucket: str | None = None
    s3_endpoint: str | None = Field(None, pattern=r"^https?://[^\s/@]+(/\S*)?$", description="https://HOST")
    s3_region: str = Field("us-east-1", pattern=r"^[\w-]+$", description="eu-central-1, auto, …")
    s3_access_key_id: str | None = None
    s3_secret_access_key: SecretStr | None = None
    log_level: LogLevel | None = Field(None, description="info, warning, error")

    def __init__(self) -> None:
        try:
            super().__init__()
        except ValidationError as error:
            name = str(error.errors()[0]["loc"][0])
            expected = type(self).model_fields[name].description
            raise TaramaError("bad_setting", variable=f"TARAMA_{name.upper()}", expected=expected) from None


class DemoSettings(Settings):
    """Apart, so that a server needs only TARAMA_HOME where its user has no home folder, as in a container."""

    demo_home: Folder = Field(default_factory=lambda: _usual_folder("tarama-demo", "TARAMA_DEMO_HOME"))
