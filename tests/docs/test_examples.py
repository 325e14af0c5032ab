"""The manual's examples, run as they are written. In their output, `...` stands for any text."""

import doctest
import os
import re
import shutil
import subprocess
from contextlib import closing
from pathlib import Path

import pytest

from tests.api.clients import first_revision
from tests.photos.pictures import picture
from tests.readers.made_up import write_basemap, write_rescue
from tests.samples import ROOT, SOUND_RC
from tests.server import ADMIN, TARAMA, Server, warm_folder

COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:[^$].*\n)*)", re.MULTILINE)


@pytest.fixture(autouse=True)
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data" / "examples", tmp_path / "data" / "examples")
    monkeypatch.chdir(tmp_path)


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text("utf-8")
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL))


def check_commands(page, **variables):
    path = f"{warm_folder()}{os.pathsep}{Path(TARAMA).parent}{os.pathsep}{os.environ['PATH']}"
    examples = COMMAND.findall(blocks(page, "console"))
    assert examples
    for command, shown in examples:
        done = subprocess.run(
            command,
            shell=True,
            env=os.environ | variables | {"PATH": path},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        pattern = ".*".join(map(re.escape, shown.strip().split("...")))
        assert done.returncode == 0, f"{command}\n{done.stdout}"
        assert re.fullmatch(pattern, done.stdout.strip(), re.DOTALL), f"{command}\n{done.stdout}"


def test_the_librarys_examples_give_what_is_shown():
    examples = doctest.DocTestParser().get_doctest(blocks("api.md", "pycon"), {}, "api.md", None, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.attempted
    assert not outcome.failed


def test_the_commands_give_what_is_shown(tmp_path):
    write_basemap(tmp_path / "town.pmtiles")
    check_commands("files.md")


def test_the_documents_give_what_is_shown():
    check_commands("priorities.md")


def test_the_second_stage_gives_what_is_shown():
    check_commands("second-stage.md")


def test_the_layers_and_exports_give_what_is_shown(tmp_path):
    write_basemap(tmp_path / "town.pmtiles")
    check_commands("gis.md")


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_the_servers_examples_give_what_is_shown(home, tmp_path):
    with Server(home) as server, closing(server.administrator()) as admin:
        key = admin.post("/projects", json={"name": "Kadıköy"}).json()["key"]
        write_rescue(tmp_path / "rescue.zip", key, [first_revision(SOUND_RC)], [picture()])
        check_commands("teams.md")
        check_commands("server.md")
        check_commands("api.md", SERVER=server.url, PASSWORD=ADMIN["password"], no_proxy="127.0.0.1")
