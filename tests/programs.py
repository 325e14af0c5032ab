"""Find the programs that the tests drive. Run as a module, install those that are missing.

It imports only the standard library, so that it can run while the virtual environment is being made.
"""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

# The same engine without the window around it, which doubles the cost of each test.
CHROMIUM_SHELL = "chromium-headless-shell"
NO_POSTGRESQL = (
    "The tests start a PostgreSQL of their own, and found no `initdb`. Install PostgreSQL 15 or newer, "
    "as with `apt install postgresql` or `brew install postgresql`, and put its programs on the PATH."
)


def installed_chromium():
    names = (os.environ.get("CHROMIUM"), CHROMIUM_SHELL, "chromium", "google-chrome")
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


def postgresql_programs():
    """The folder of `initdb` and `postgres`. Debian keeps it off the PATH."""
    if on_path := shutil.which("initdb"):
        return Path(on_path).resolve().parent
    folders = [initdb.parent for initdb in Path("/usr/lib/postgresql").glob("*/bin/initdb")]
    return max(folders, key=lambda folder: float(folder.parent.name), default=None)


def is_debian_root():
    # Ubuntu's Chromium package is only a pointer to a snap.
    return (
        sys.platform == "linux" and os.geteuid() == 0 and platform.freedesktop_os_release()["ID"] == "debian"
    )


def apt_install(*packages):
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run(["apt-get", "update", "-qq"], check=True)
    subprocess.run(
        ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages], check=True, env=environment
    )


def install_missing():
    if is_debian_root():
        has_chromium = os.environ.get("CHROMIUM") or shutil.which(CHROMIUM_SHELL)
        packages = [] if has_chromium else [CHROMIUM_SHELL, "fonts-dejavu-core"]
        packages += [] if postgresql_programs() else ["postgresql"]
        if packages:
            apt_install(*packages)
    elif not installed_chromium():
        subprocess.run([sys.executable, "-m", "playwright", "install", "--with-deps", "chromium"], check=True)


if __name__ == "__main__":
    install_missing()
