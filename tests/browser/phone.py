"""A surveyor's hands on the field app, in English."""

import re

from playwright.sync_api import expect

from tests.samples import IN_A

HANDSET = {
    "viewport": {"width": 360, "height": 740},
    "is_mobile": True,
    "has_touch": True,
    "locale": "en-GB",
    "reduced_motion": "reduce",
    "permissions": ["geolocation"],
    "geolocation": {"longitude": IN_A["lon"], "latitude": IN_A["lat"], "accuracy": 5},
}
READ_STORE = """store => new Promise((done) => {
  indexedDB.open("tarama-field").onsuccess = ({ target: { result: database } }) => {
    database.transaction(store).objectStore(store).getAll().onsuccess = ({ target }) => done(target.result);
    database.close();
  };
})"""
ANSWER_AT_ONCE = """async ([answers, until]) => {
  const step = () => location.hash.split("/").pop().split("?")[0];
  for (const start = performance.now(); step() !== until && performance.now() - start < 30000; ) {
    const card = `button[name="${step()}"]` + (step() in answers ? `[value="${answers[step()]}"]` : "");
    const isShown = document.querySelector(card);
    (step() in answers ? isShown : isShown && document.querySelector(".form-actions > :last-child"))?.click();
    await new Promise((later) => setTimeout(later));
  }
}"""


class Phone:
    def __init__(self, page, url):
        self.page, self.url, self.taps = page, url, 0
        self.is_hurried = False

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=isinstance(name, str))

    def tap(self, target):
        """In a hurry it does not wait out the pause that guards each screen against a double tap."""
        target = self.button(target) if isinstance(target, str | re.Pattern) else target
        target.dispatch_event("click") if self.is_hurried else target.tap()
        self.taps += 1

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    def open(self, path=""):
        self.page.goto(f"{self.url}/field/{path}")
        return self

    def go_to(self, tab):
        self.tap(self.page.get_by_role("navigation").get_by_role("button", name=tab))
        expect(self.page.locator(".tabs [aria-current]")).to_contain_text(tab)

    def join(self, code, name="Ekip 1"):
        self.page.get_by_label("Enrolment code").fill(code)
        self.page.get_by_label("Your name or team").fill(name)
        self.tap("Join")

    def enrol(self, project, name="Ekip 1"):
        self.open().join(project.code(), name)
        self.sees("Last synced")
        return self

    def move_unsent_work(self, project):
        self.go_to("Settings")
        self.tap("Change name or project")
        self.join(project.code())
        self.tap("Move them")
        expect(self.page.locator(".today h1")).to_have_text(project.name)

    def wait_until_ready_for_offline(self):
        self.page.evaluate("navigator.serviceWorker.ready.then(() => true)")
        self.page.wait_for_function("() => navigator.serviceWorker.controller")

    def stored(self, store):
        return self.page.evaluate(READ_STORE, store)

    def wait_until_stored(self, step):
        """A change is written moments after its tap. A test that ends the page must not race that."""
        for _ in range(400):
            if any(draft["step"] == step for draft in self.stored("drafts")):
                return
            self.page.wait_for_timeout(100)
        raise AssertionError(f"No draft was stored at {step}")

    def stand_at(self, lon, lat, accuracy=5):
        self.page.context.set_geolocation({"longitude": lon, "latitude": lat, "accuracy": accuracy})

    def type(self, **fields):
        for column, text in fields.items():
            self.page.locator(f":is(input, textarea)[name={column}]").fill(text)

    def photograph(self, content, name="front.jpg"):
        file = {"name": name, "mimeType": "image/jpeg", "buffer": content}
        self.page.locator("input[type=file]:enabled").set_input_files(file)

    def describe_place(self, photos=(), **fields):
        """On the Where screen, and on to the first question."""
        self.sees("GPS ±")
        self.type(**fields)
        for count, photo in enumerate(photos, start=1):
            self.photograph(photo)
            expect(self.page.locator("button.photo")).to_have_count(count)
        self.tap("Next")

    def answer(self, answers, until="summary"):
        """Whatever is asked, up to a step. A question that `answers` lacks gets "Can't tell"."""
        if self.is_hurried:
            self.page.evaluate(ANSWER_AT_ONCE, [answers, until])
        while (column := self.step()) != until:
            card = self.page.locator(f'button[name={column}][value="{answers.get(column)}"]')
            self.tap(card if column in answers else "Can’t tell")

    def step(self):
        return self.page.evaluate("location.hash").rpartition("/")[2].partition("?")[0]

    def change(self, column, value):
        """From the summary, and back to it."""
        self.tap(self.page.locator(f"[data-step={column}]"))
        self.tap(self.page.locator(f'button[name={column}][value="{value}"]'))
        expect(self.page.locator(".answer-list")).to_be_visible()

    def save(self):
        self.tap("Save")
        expect(self.page.locator("h1", has_text="Summary")).to_have_count(0)

    def survey(self, answers, photos=(), **fields):
        """From Home to Home."""
        self.tap("New building")
        self.describe_place(photos, **fields)
        self.answer(answers)
        self.save()
        self.leave()

    def leave(self):
        self.tap("Leave the form")
        expect(self.page.locator(".tabs")).to_be_visible()

    def open_listed(self, name):
        self.go_to("Map")
        self.tap("List")
        self.tap(self.page.locator(".survey-row", has_text=name))
        expect(self.page.locator(".answer-list")).to_be_visible()

    def send(self):
        """Press Send now, and wait for that attempt to end."""
        self.go_to("Outbox")
        self.tap("Send now")
        expect(self.button("Send now")).to_be_visible()

    def send_all(self):
        self.send()
        self.sees("Nothing waits to be sent")
