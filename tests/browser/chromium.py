"""How Chromium is started."""

from tests.programs import installed_chromium

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def launch_options():
    """With no Chromium on the PATH, Playwright uses the one that it downloaded."""
    return {"executable_path": installed_chromium(), "args": QUIET}
