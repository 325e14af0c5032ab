"""The ways in which a browser loses a form."""

from playwright.sync_api import expect

from tests.browser.chromium import launch_options
from tests.browser.phone import HANDSET, Phone
from tests.browser.project import RC
from tests.photos.pictures import picture

# Safari's fault: it refuses a Blob. A test fails if the app ever offers one.
NO_BLOBS = """
const put = IDBObjectStore.prototype.put;
IDBObjectStore.prototype.put = function (value, ...rest) {
  if ([value, ...Object.values(value)].some((part) => part instanceof Blob)) throw new Error("A Blob");
  return put.call(this, value, ...rest);
};"""
KEEP_CONNECTIONS = """
const transaction = IDBDatabase.prototype.transaction;
IDBDatabase.prototype.transaction = function (...rest) {
  window.connection = this;
  return transaction.apply(this, rest);
};"""


def start(phone, **place):
    phone.is_hurried = True
    phone.tap("New building")
    phone.describe_place(**place)


def test_a_page_that_the_camera_ended_resumes_at_the_same_question(phone):
    phone.page.add_init_script(NO_BLOBS)
    phone.page.reload()
    start(phone, photos=[picture()], street="Işık Sokak")
    phone.answer(RC, until="short_column")
    phone.wait_until_stored("short_column")
    phone.page.reload()
    phone.sees("Is there a short column?")
    phone.answer(RC)
    expect(phone.page.locator(".result output")).to_have_text("PP 70")
    expect(phone.page.locator(".photo img")).to_be_visible()


def test_a_draft_in_two_tabs_becomes_one_survey(phone, project):
    start(phone)
    phone.answer(RC)
    phone.wait_until_stored("summary")
    second = Phone(phone.page.context.new_page(), phone.url)
    second.page.goto(phone.page.url)
    second.sees("This draft is open in another tab")
    second.tap("Continue here")
    phone.sees("This draft is open in another tab")
    second.save()
    phone.tap("Continue here")
    phone.sees("building today")
    phone.send_all()
    assert len(project.surveys()) == 1


def test_discarding_a_draft_in_another_tab_stops_the_tab_that_has_it(phone):
    start(phone, photos=[picture()])
    second = Phone(phone.page.context.new_page(), phone.url).open()
    second.tap("Discard the draft")
    second.tap("Discard")
    phone.sees("This draft is open in another tab")


def test_a_database_that_the_system_closed_is_reopened(phone, project):
    phone.page.add_init_script(KEEP_CONNECTIONS)
    phone.page.reload()
    start(phone)
    phone.answer(RC)
    phone.page.evaluate("connection.close()")
    phone.save()
    phone.leave()
    phone.send_all()
    assert project.surveys()[0]["score"]["pp"] == 70


def test_a_full_phone_says_so_and_keeps_the_form(phone, project):
    start(phone)
    phone.answer(RC)
    phone.wait_until_stored("summary")
    # The browser's own quota is checked too seldom to strike a chosen write.
    phone.page.evaluate("""() => {
      window.add = IDBObjectStore.prototype.add;
      IDBObjectStore.prototype.add = () => { throw new DOMException("", "QuotaExceededError"); };
    }""")
    phone.tap("Save")
    phone.sees("The phone is out of space, so this was not stored.")
    expect(phone.page.get_by_text("Saved ·")).to_have_count(0)
    assert len(phone.stored("drafts")) == 1
    phone.page.evaluate("() => { IDBObjectStore.prototype.add = add; }")
    phone.save()
    phone.leave()
    phone.send_all()
    assert project.surveys()[0]["score"]["pp"] == 70


def test_a_discarded_draft_takes_its_photo_with_it_but_only_when_confirmed(phone):
    start(phone, photos=[picture()], street="Işık Sokak")
    phone.leave()
    phone.tap("Discard the draft")
    phone.tap("Cancel")
    assert len(phone.stored("photos")) == 1
    phone.tap("Discard the draft")
    phone.tap("Discard")
    expect(phone.page.get_by_text("Işık Sokak")).to_have_count(0)
    assert phone.stored("drafts") == phone.stored("photos") == []


def test_the_app_asks_to_keep_its_storage_and_shows_the_age_of_unsent_work(new_phone, project, network):
    phone = new_phone()
    phone.page.add_init_script("navigator.storage.persist = async () => (window.hasAsked = true)")
    phone.enrol(project)
    assert phone.page.evaluate("window.hasAsked")
    network.spoil("dropped", "/api/")
    phone.is_hurried = True
    phone.survey(RC)
    phone.page.clock.install()
    phone.page.clock.fast_forward(3 * 86_400_000)
    phone.sees("Oldest: 3 days ago")
    phone.page.reload()
    phone.sees("Some surveys have waited over two days.")


def test_an_iphone_is_told_to_install_before_it_enrols(new_phone):
    phone = new_phone(user_agent="Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) Safari/604.1")
    phone.open().sees("First choose Share > Add to Home Screen")


def test_plain_http_on_a_network_says_what_to_do_and_still_saves(playwright, server, project):
    # A name that leads to loopback, but that the browser does not count as secure.
    options = launch_options()
    options["args"] = [
        *options["args"],
        "--host-resolver-rules=MAP tarama.test 127.0.0.1",
        "--no-proxy-server",
    ]
    with playwright.chromium.launch(**options) as browser:
        phone = Phone(browser.new_page(**HANDSET), f"http://tarama.test:{server.port}").enrol(project)
        phone.sees("tarama serve --https")
        phone.is_hurried = True
        phone.tap("New building")
        phone.sees("GPS works only at an https:// address.")
        phone.photograph(picture())
        phone.tap("Next")
        phone.answer(RC)
        phone.save()
        phone.leave()
        phone.send_all()
    assert project.get(f"/surveys/{project.surveys()[0]['id']}")["missing_photos"] == []
    assert len(project.surveys()[0]["photos"]) == 1
