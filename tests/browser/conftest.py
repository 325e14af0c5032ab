from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import launch_options
from tests.browser.network import Network
from tests.browser.phone import HANDSET, Phone
from tests.browser.project import Project
from tests.server import Server

# Only a failing test waits this long.
PATIENCE_MS = 45_000
expect.set_options(timeout=PATIENCE_MS)
# Each question ignores taps for a moment, against a double tap. Only a test marked `guarded` waits for that.
NO_TAP_GUARD = """{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(".form-step > main::after { animation: none }");
  document.adoptedStyleSheets = [sheet];
}"""


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as driver:
        yield driver


@pytest.fixture(scope="session")
def browser(playwright):
    chromium = playwright.chromium.launch(**launch_options())
    yield chromium
    chromium.close()


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server") / "home") as running:
        yield running


@pytest.fixture(scope="session")
def admin(server):
    return server.administrator()


@pytest.fixture
def project(admin):
    return Project(admin)


@pytest.fixture
def load(tarama, server, monkeypatch):
    """`tarama import`, into a project of the running server."""
    monkeypatch.setenv("TARAMA_HOME", str(server.home))

    def run_import(project, *arguments):
        outcome = tarama("import", *arguments, "--project", project.name)
        assert outcome.code == 0, outcome.err

    return run_import


@pytest.fixture
def network(server):
    with Network(server.port) as running:
        yield running


@pytest.fixture
def new_page(browser):
    """A page in a browser profile of its own. An uncaught error in it fails the test."""
    errors = []
    with ExitStack() as contexts:

        def open_page(**options):
            context = contexts.enter_context(browser.new_context(**options))
            context.set_default_timeout(PATIENCE_MS)
            context.on("weberror", lambda fault: errors.append(fault.error))
            return context.new_page()

        yield open_page
    assert errors == []


@pytest.fixture
def new_phone(request, new_page, network):
    """Storing the whole app takes a second, so only a test marked `installed` has the service worker."""
    workers = {"service_workers": "allow" if request.node.get_closest_marker("installed") else "block"}

    def switch_on(**options):
        page = new_page(**HANDSET | workers | options)
        if not request.node.get_closest_marker("guarded"):
            page.context.add_init_script(NO_TAP_GUARD)
        return Phone(page, network.url)

    return switch_on


@pytest.fixture
def phone(new_phone, project):
    return new_phone().enrol(project)


@pytest.fixture
def open_office(new_page, server, admin):
    """The office app, signed in, on a project."""

    def open_page(project, path="", **options):
        page = new_page(**{"viewport": {"width": 1280, "height": 800}, "locale": "en-GB"} | options)
        page.context.add_cookies(
            [{"name": k, "value": v, "url": server.url} for k, v in admin.cookies.items()]
        )
        page.add_init_script(f"localStorage.setItem('tarama-project', {project.id})")
        page.goto(f"{server.url}/#/{path}")
        return page

    return open_page
