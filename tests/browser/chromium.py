"""Find Chromium. Run as a module, install it if it is missing."""

import os
import platform
import shutil
import subprocess
import sys

# The same engine without the window around it, which doubles the cost of each test.
SHELL = "chromium-headless-shell"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def installed_chromium():
    names = (os.environ.get("CHROMIUM"), SHELL, "chromium", "google-chrome")
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


def launch_options():
    """With no Chromium on the PATH, Playwright uses the one that it downloaded."""
    return {"executable_path": installed_chromium(), "args": QUIET}


def is_debian_root():
    # Ubuntu's package is only a pointer to a snap.
    return (
        sys.platform == "linux" and os.geteuid() == 0 and platform.freedesktop_os_release()["ID"] == "debian"
    )


def apt_install(*packages):
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run(["apt-get", "update", "-qq"], check=True)
    subprocess.run(
        ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages], check=True, env=environment
    )


if __name__ == "__main__":
    if is_debian_root() and not (os.environ.get("CHROMIUM") or shutil.which(SHELL)):
        apt_install(SHELL, "fonts-dejavu-core")
    elif not installed_chromium():
        subprocess.run([sys.executable, "-m", "playwright", "install", "--with-deps", "chromium"], check=True)
