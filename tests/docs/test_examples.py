"""The manual's examples, run as they are written. In their output, `...` stands for any text."""

import doctest
import os
import re
import shutil
import subprocess
from contextlib import closing
from pathlib import Path

import pytest

from screening_rules import InvalidSurveyError, score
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


def check_commands(page, exports=None, **variables):
    path = f"{warm_folder()}{os.pathsep}{Path(TARAMA).parent}{os.pathsep}{os.environ['PATH']}"
    examples = COMMAND.findall(blocks(page, "console"))
    assert examples
    exported = {}
    for command, shown in examples:
        if setting := re.fullmatch(r"export (\w+)=.*", command):  # Its value here is the test's.
            exported[setting[1]] = exports[setting[1]]
            continue
        if " ogrinfo " in command and not shutil.which("ogrinfo"):
            continue  # tests/api/test_ogc.py reads the same with pyogrio's GDAL.
        done = subprocess.run(
            command,
            shell=True,
            env=os.environ | variables | exported | {"PATH": path},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        pattern = ".*".join(map(re.escape, shown.strip().split("...")))
        assert done.returncode == 0, f"{command}\n{done.stdout}"
        assert re.fullmatch(pattern, done.stdout.strip(), re.DOTALL), f"{command}\n{done.stdout}"


def test_the_librarys_examples_give_what_is_shown():
    examples = doctest.DocTestParser().get_doctest(blocks("api.md", "pycon"), {}, "api.md", None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted
    assert not outcome.failed


def test_the_library_has_only_the_attributes_that_are_listed():
    section = (ROOT / "docs" / "api.md").read_text("utf-8").partition("### What comes back")[2]
    listed = set(re.findall(r"`(\w+)", section.partition("\n## ")[0]))
    result = score(SOUND_RC)
    with pytest.raises(InvalidSurveyError) as caught:
        score({"storeys": 0})
    for thing in (result, result.lines[0], caught.value, caught.value.problems[0]):
        assert {name for name in set(dir(thing)) - set(dir(ValueError)) if name[0] != "_"} <= listed


def test_the_commands_give_what_is_shown():
    check_commands("files.md")


def test_the_documents_give_what_is_shown():
    check_commands("priorities.md")


def test_the_second_stage_gives_what_is_shown():
    check_commands("second-stage.md")


def test_the_layers_and_exports_give_what_is_shown(home, tmp_path):
    write_basemap(tmp_path / "town.pmtiles")
    with Server(home) as server:
        check_commands("gis.md", SERVER=server.url, no_proxy="127.0.0.1")


def made_as_the_manual_says(postgresql):
    """The tests' own administrator is named tarama, so the manual's user and database take another name."""
    for statement in blocks("server.md", "sql").replace("tarama", "manual").splitlines():
        postgresql.admin.execute(statement)
    return postgresql.url("manual").replace("tarama@", "manual@")


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_the_servers_examples_give_what_is_shown(home, tmp_path, postgresql):
    with Server(home) as server, closing(server.administrator()) as admin:
        key = admin.post("/projects", json={"name": "Kadıköy"}).json()["key"]
        write_rescue(tmp_path / "rescue.zip", key, [first_revision(SOUND_RC)], [picture()])
        check_commands("teams.md")
        check_commands("server.md", {"TARAMA_DATABASE_URL": made_as_the_manual_says(postgresql)})
        check_commands("api.md", SERVER=server.url, PASSWORD=ADMIN["password"], no_proxy="127.0.0.1")
