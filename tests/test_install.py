"""Install Tarama as a user would, with no Node on the PATH, and run its demo from another folder."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import httpx
import pytest

from tests.samples import ROOT
from tests.server import Server

WHERE = """
import screening_rules
from tarama.core.shipped import data_folder, web_folder
print(screening_rules.__file__, data_folder(), web_folder(), sep="\\n")
"""


@pytest.fixture
def environment(tmp_path):
    """Its PATH holds git and nothing else."""
    tools = tmp_path / "tools"
    tools.mkdir()
    (tools / "git").symlink_to(shutil.which("git"))
    return {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | {"PATH": str(tools)}


def run(*command, environment):
    done = subprocess.run(command, env=environment, cwd=environment["PATH"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def built_wheel(folder, environment):
    # From a copy, because a build replaces the web app that other tests are serving.
    listing = ("git", "-C", ROOT, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    for name in run(*listing, environment=environment).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    build = ("wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", folder / "dist", folder)
    run(sys.executable, "-m", "pip", *build, environment=environment)
    (wheel,) = (folder / "dist").iterdir()
    return wheel


def git_url(*_):
    return f"git+{ROOT.as_uri()}"


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="This is no git checkout")
@pytest.mark.parametrize("source", [built_wheel, git_url])
def test_an_installed_copy_runs_the_demo(source, environment, tmp_path, home):
    folder = tmp_path / "venv"
    venv.create(folder, symlinks=True)
    python = folder / "bin" / "python"
    install = ("--python", python, "install", "--no-deps", source(tmp_path / "source", environment))
    run(sys.executable, "-m", "pip", *install, environment=environment)

    # This lends the dependencies. Python does not read the .pth files there, which lead to the checkout.
    (packages,) = folder.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    places = run(python, "-c", WHERE, environment=environment).splitlines()
    assert [Path(place).is_relative_to(packages) for place in places] == [True] * 3

    program = folder / "bin" / "tarama"
    with (
        Server(home, "demo", "--no-browser", program=program, environment=environment) as server,
        httpx.Client(base_url=server.url, trust_env=False, timeout=60) as client,
    ):
        for page in ("/", "/field/"):
            scripts = re.findall(r'src="([^"]+\.js)"', client.get(page).raise_for_status().text)
            assert scripts
            for script in (*scripts, "/service-worker.js"):
                assert "javascript" in client.get(script).raise_for_status().headers["Content-Type"]
        assert client.get("/api/v1/projects/1/ranking").json()["items"][0]["rank"] == 1
        assert b"Inter" in client.get("/api/v1/projects/1/report.pdf").raise_for_status().content
