import os
import shutil
import subprocess

import pytest
from selenium import webdriver
from selenium.webdriver.webkitgtk.options import Options
from selenium.webdriver.webkitgtk.service import Service


@pytest.fixture
def display():
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "800x1000x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        yield f":{screen.stdout.readline().strip()}"
        screen.terminate()


@pytest.fixture
def webkit(display, tmp_path):
    folders = {f"XDG_{kind}_HOME": str(tmp_path / kind) for kind in ("DATA", "CACHE", "CONFIG")}
    environment = os.environ | folders | {"DISPLAY": display, "LANG": "C.UTF-8"}
    options = Options()
    options.add_argument("--automation")
    driver = webdriver.WebKitGTK(options, Service(shutil.which("WebKitWebDriver"), env=environment))
    driver.implicitly_wait(30)
    driver.set_script_timeout(60)
    yield driver
    driver.quit()
