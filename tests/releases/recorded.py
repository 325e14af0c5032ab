"""What each release left behind, in a folder named by its version."""

import json
import zipfile
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent
RELEASES = sorted(file.parent for file in FOLDER.glob("*/openapi.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def read(release, name):
    return json.loads((release / f"{name}.json").read_text("utf-8"))


def unpack_home(release, home):
    with zipfile.ZipFile(release / "home.zip") as archive:
        archive.extractall(home)
    return home
