"""Every screen, under axe and on a narrow phone with large text."""

import pytest
from playwright.sync_api import expect

from tests.browser.phone import HANDSET
from tests.browser.project import MASONRY, RC
from tests.photos.pictures import picture
from tests.samples import IN_A, IN_B, ROOT

AXE = ROOT / "static" / "node_modules" / "axe-core" / "axe.min.js"
RUN_AXE = """async () => {
  const passing = document.getAnimations().filter(({ animationName }) => animationName !== "spin");
  await Promise.allSettled(passing.map(({ finished }) => finished));
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  return violations.filter(({ impact }) => ["serious", "critical"].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}"""
MEASURE = """() => {
  const targets = "button, a, summary, select, textarea, input:not(.unseen), label.button";
  const small = [...document.querySelectorAll(targets)].filter((target) => {
    const { width, height } = target.getBoundingClientRect();
    return width && Math.min(width, height) < 47.5;
  });
  const wide = [...document.querySelectorAll("body *:not(svg *, .maplibregl-map *)")].filter((element) => {
    const { left, right } = element.getBoundingClientRect();
    return left < -1 || right > 321;
  });
  return [...small, ...wide].map((element) => element.outerHTML.slice(0, 120));
}"""


def phone_screens(phone, project, network, every_question):
    """Yields the name of each screen while it is shown."""
    project.add(RC | IN_A | {"street": "Gazi Mustafa Kemal Paşa Bulvarı", "door_number": "128/B"})
    phone.is_hurried = True
    phone.page.goto(f"{phone.url}/trust/")
    phone.sees("Open Tarama")
    yield "trust"
    phone.open().sees("Join a project")
    yield "enrol"
    phone.enrol(project)
    network.spoil("dropped", "/api/")
    phone.survey(RC, [picture()], street="Işık Sokak")
    phone.tap("New building")
    phone.photograph(picture())
    phone.tap("Type the coordinates")
    phone.sees("There is already a survey here")
    yield "where"
    phone.tap("Photo 1")
    yield "photo"
    phone.tap("Close")
    phone.tap("Move pin")
    expect(phone.page.locator("[data-drawn]")).to_be_attached()
    yield "pin"
    phone.tap("Put the pin here")
    phone.tap("Next")
    while (column := phone.step()) != "summary":
        if every_question or column in ("type", "storeys", "soft_storey", "wall_amount", "system"):
            for fold in phone.page.locator(".fold > button").all():
                phone.tap(fold)
            yield column
        card = phone.page.locator(f'button[name={column}][value="{MASONRY[column]}"]')
        phone.tap("Can’t tell" if column == "damage" else card)
    expect(phone.page.locator(".answer-list")).to_be_visible()  # `all` does not wait.
    for fold in phone.page.locator(".fold > button").all():
        phone.tap(fold)
    phone.type(age="old")
    yield "summary"
    phone.leave()
    phone.sees("Resume")
    yield "home"
    phone.send()
    yield "outbox"
    phone.go_to("Settings")
    yield "settings"
    phone.go_to("Map")
    expect(phone.page.locator("[data-drawn]")).to_be_attached()
    yield "map"
    phone.tap("List")
    phone.sees("Işık Sokak")
    yield "list"


def review_screens(page):
    page.get_by_role("link", name="Surveys", exact=True).click()
    page.get_by_role("link", name="Review queue").click()
    expect(page.locator(".queue")).to_be_visible()
    page.get_by_label("Select all on this page").check()
    yield "review queue"
    page.locator("[data-survey]").last.click()
    page.get_by_text("Find another survey of this building").click()
    yield "building screen"
    page.get_by_role("link", name="Edit").click()
    expect(page.locator(".survey-form .explanation")).to_be_visible()
    yield "survey form"


def office_screens(page, survey_id):
    expect(page.locator("[data-drawn]")).to_be_attached()
    yield "priorities"
    page.get_by_role("button", name="Işıklı Mah.").click()
    yield "area card"
    page.get_by_role("button", name="Filters").click()
    page.get_by_role("button", name="Why").click()
    page.get_by_role("button", name="Compare with").click()
    expect(page.get_by_text("Nothing to compare")).to_be_visible()
    yield "why"
    page.get_by_role("button", name="Survey next").click()
    expect(page.get_by_text("Random sample")).to_be_visible()
    yield "survey next"
    page.get_by_role("link", name="Details").click()
    expect(page.get_by_text("Spread of scores")).to_be_visible()
    yield "area"
    page.evaluate(f"location.hash = '#/?building={survey_id}'")
    expect(page.locator(".explanation")).to_be_visible()
    yield "building"
    yield from review_screens(page)
    page.get_by_role("link", name="Team").click()
    page.get_by_role("button", name="Add people").click()
    page.get_by_label("Names").fill("Ayşe Işık")
    page.get_by_role("button", name="Add", exact=True).click()
    page.get_by_role("button", name="Make an invitation link").click()
    expect(page.get_by_label("One-time link")).to_be_visible()
    yield "member"
    page.get_by_role("button", name="Close").click()
    yield "people"
    page.get_by_role("button", name="Neighbourhoods").click()
    page.get_by_label("Select all").check()
    yield "assigning"
    page.get_by_role("link", name="Add a phone").click()
    page.get_by_role("button", name="Make a code").click()
    expect(page.locator(".enrolment")).to_be_visible()
    yield "phones"
    page.get_by_role("link", name="Data").click()
    yield "data"
    page.get_by_role("button", name="Account menu").click()
    yield "account menu"
    page.get_by_role("link", name="Audit log").click()
    expect(page.get_by_role("cell", name="Made an invitation")).to_be_visible()
    yield "audit log"
    page.get_by_role("button", name="Account menu").click()
    page.get_by_role("link", name="New project").click()
    yield "new project"
    page.context.clear_cookies()
    page.reload()
    expect(page.get_by_label("Password")).to_be_visible()
    yield "sign in"


def serious_faults(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text())
    return page.evaluate(RUN_AXE)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_serious_fault_on_the_phone(new_phone, project, network, scheme):
    phone = new_phone(color_scheme=scheme)
    screens = phone_screens(phone, project, network, every_question=False)
    assert [(screen, fault) for screen in screens for fault in serious_faults(phone.page)] == []


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_serious_fault_in_the_office(open_office, project, scheme):
    project.add(MASONRY | IN_B)
    survey_id = project.add(RC | IN_A | {"soft_storey": "yes"})
    page = open_office(project, color_scheme=scheme)
    assert [
        (screen, fault) for screen in office_screens(page, survey_id) for fault in serious_faults(page)
    ] == []


@pytest.mark.parametrize("text_size", [16, 32])
def test_at_320_px_nothing_scrolls_sideways_and_every_target_is_48_px(new_phone, project, network, text_size):
    phone = new_phone(viewport={"width": 320, "height": 568})
    devtools = phone.page.context.new_cdp_session(phone.page)
    devtools.send("Page.enable")
    devtools.send("Page.setFontSizes", {"fontSizes": {"standard": text_size}})
    screens = phone_screens(phone, project, network, every_question=True)
    assert [(screen, fault) for screen in screens for fault in phone.page.evaluate(MEASURE)] == []
    assert phone.page.evaluate("getComputedStyle(document.body).fontSize") == f"{text_size}px"


def test_the_office_fits_a_phone(open_office, project):
    page = open_office(project, **HANDSET | {"viewport": {"width": 320, "height": 568}})
    screens = office_screens(page, project.add(RC | IN_A))
    assert [screen for screen in screens if page.evaluate("document.documentElement.scrollWidth") > 320] == []
