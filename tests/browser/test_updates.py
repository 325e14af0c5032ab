import base64
import hashlib

import httpx
import pytest
from playwright.sync_api import expect

from tests.browser.project import RC
from tests.photos.pictures import picture

pytestmark = pytest.mark.installed

MARK = b'<meta name="release" content="next">'
PAGE = ("/field/", "/field/index.html")
SYNC_DURING_HANDOVER = """button => button.addEventListener("click", () => {
  for (const ms of [0, 2, 4, 8, 16]) setTimeout(() => fetch("/api/v1/session").catch(() => {}), ms);
})"""


def integrity(content):
    return b"sha256-" + base64.b64encode(hashlib.sha256(content).digest())


@pytest.fixture
def release(server, network):
    """Serve a new version: a changed page, and a service worker that lists it."""
    old = httpx.get(f"{server.url}/field/", trust_env=False).content
    new = old.replace(b"<title>", MARK + b"<title>")

    def next_version(path, body):
        return new if path.partition("?")[0] in PAGE else body.replace(integrity(old), integrity(new))

    return lambda: setattr(network, "rewrite", next_version)


@pytest.fixture
def phone(phone):
    phone.is_hurried = True
    phone.wait_until_ready_for_offline()
    return phone


def look_for_update(phone):
    """Returns the state that the new version ends in."""
    return phone.page.evaluate("""async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const worker = registration.installing ?? registration.waiting;
      while (worker?.state === "installing") await new Promise((changed) => (worker.onstatechange = changed));
      return worker?.state;
    }""")


def is_updated(phone):
    return phone.page.locator("meta[name=release]").count() == 1


def test_the_app_can_be_installed_and_offers_no_update_at_first(phone):
    devtools = phone.page.context.new_cdp_session(phone.page)
    errors = devtools.send("Page.getInstallabilityErrors")["installabilityErrors"]
    assert {error["errorId"] for error in errors} <= {"in-incognito"}
    phone.go_to("Settings")
    phone.sees("The app opens with no connection.")
    phone.go_to("Home")
    expect(phone.button("Update")).to_have_count(0)


def test_an_update_waits_for_the_form_and_the_outbox_is_sent_after_it(phone, project, network, release):
    network.spoil("dropped", "/api/")
    for door in "123":
        phone.survey(RC, [picture((40 + int(door), 40))], door_number=door)
    phone.tap("New building")
    phone.describe_place(door_number="4")
    phone.answer(RC, until="slope")

    release()
    assert look_for_update(phone) == "installed"
    phone.answer(RC)
    assert not is_updated(phone)
    phone.save()
    phone.leave()

    network.cut()
    phone.button("Update").evaluate(SYNC_DURING_HANDOVER)
    with phone.page.expect_event("load"):
        phone.tap("Update")
    phone.sees("4 surveys wait to be sent")
    assert is_updated(phone)
    network.restore()
    phone.send_all()
    surveys = [project.get(f"/surveys/{survey['id']}") for survey in project.surveys()]
    assert [(s["answers"]["door_number"], s["missing_photos"]) for s in surveys] == [(n, []) for n in "1234"]


@pytest.mark.parametrize("fault", ["dropped", "login_page"])
def test_an_update_that_arrives_in_part_leaves_the_old_version_whole(phone, network, release, fault):
    release()
    network.spoil(fault, "/field/index.html")
    assert look_for_update(phone) in ("redundant", None)
    assert any(logged == fault for *_, logged in network.log)
    network.cut()
    phone.page.reload()
    phone.survey(RC)
    phone.sees("1 survey waits to be sent")
    assert not is_updated(phone)


def test_a_page_that_the_service_worker_missed_is_taken_in(phone):
    with phone.page.expect_event("load"):
        phone.page.context.new_cdp_session(phone.page).send("Page.reload", {"ignoreCache": True})
    phone.wait_until_ready_for_offline()
    assert phone.page.evaluate("performance.getEntriesByType('navigation')[0].workerStart") == 0
