"""Where the files that ship with Tarama lie, in a wheel or in a checkout."""

from pathlib import Path

from tarama.core.errors import TaramaError

_PACKAGE = Path(__file__).parent.parent


def data_folder() -> Path:
    in_wheel = _PACKAGE / "data"
    return in_wheel if in_wheel.is_dir() else _PACKAGE.parent.parent / "data"


def web_folder() -> Path:
    folder = _PACKAGE / "web"
    if not folder.is_dir():
        raise TaramaError("web_app_not_built")
    return folder
