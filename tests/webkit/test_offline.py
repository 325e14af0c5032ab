"""The offline day in Safari's engine. Under WebDriver its storage ends with the process, so the page is
closed mid-form instead of the browser being killed."""

import json

from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from tests.browser.network import Network
from tests.browser.phone import ANSWER_AT_ONCE, READ_STORE
from tests.browser.project import MASONRY, RC, Project
from tests.photos.pictures import opened, picture
from tests.samples import IN_A, feature_collection, square
from tests.server import Server

BUILDINGS, CLOSED_AT = 10, 6


class Surveyor:
    def __init__(self, driver):
        self.driver = driver

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def until(self, condition):
        WebDriverWait(self.driver, 45, 0.1).until(lambda _: condition())

    def run(self, function, argument):
        return self.driver.execute_script(f"return ({function})(arguments[0])", argument)

    def tap(self, text):
        button = self.driver.find_element(
            By.XPATH, f"//button[contains(., '{text}') or @aria-label='{text}']"
        )
        self.run("(button) => button.click()", button)

    def sees(self, text):
        self.until(lambda: self.run("(text) => document.body.textContent.includes(text)", text))

    def type(self, **fields):
        for name, text in fields.items():
            self.find(f"input[name={name}]").send_keys(text)


def test_a_day_offline_arrives_whole(webkit, tarama, tmp_path):
    surveyor = Surveyor(webkit)
    with Server(tmp_path / "home") as server, Network(server.port) as network:
        project = Project(server.administrator())
        footprints = tmp_path / "footprints.geojson"
        footprints.write_text(json.dumps(feature_collection(({}, square(29.0049, 41.0049, 0.0002)))))
        assert tarama("import", "footprints", footprints).code == 0
        app = f"{network.url}/field/"
        webkit.get(app)
        surveyor.type(code=project.code(), name="Ekip 1")
        surveyor.tap("Join")
        surveyor.tap("Settings")
        surveyor.sees("The app opens with no connection.")
        surveyor.sees("Footprints on the phone: 1 of 1")

        network.cut()
        webkit.get("about:blank")
        webkit.get(app)
        surveyor.tap("New building")
        for number in range(1, BUILDINGS + 1):
            answers = MASONRY if number % 5 == 0 else RC
            (photo := tmp_path / f"{number}.jpg").write_bytes(picture((100 + number, 40)))
            surveyor.tap("Type the coordinates")
            surveyor.type(door_number=str(number), lat="41,005", lon="29,005")
            surveyor.find("input[type=file]").send_keys(str(photo))
            surveyor.find(".photo img")
            surveyor.tap("Next")
            if number == CLOSED_AT:
                surveyor.run(ANSWER_AT_ONCE, [answers, "short_column"])
                surveyor.until(
                    lambda: [d["step"] for d in surveyor.run(READ_STORE, "drafts")] == ["short_column"]
                )
                webkit.get("about:blank")
                webkit.get(app)
                surveyor.tap("Resume")
                surveyor.sees("Is there a short column?")
            surveyor.run(ANSWER_AT_ONCE, [answers, "summary"])
            surveyor.tap("Save")
            surveyor.sees("Where is the building?")
        surveyor.tap("Leave the form")
        surveyor.tap("Map")
        surveyor.find("[data-drawn]")
        surveyor.tap("Outbox")

        for fault, message in [
            ("login_page", "The Wi-Fi may be waiting"),
            ("reply_lost", "cannot be reached"),
        ]:
            network.spoil(fault, "/api/")
            surveyor.tap("Send now")
            surveyor.sees(message)
            surveyor.sees(f"{BUILDINGS} surveys wait to be sent")
        network.restore()
        surveyor.tap("Send now")
        surveyor.sees("Nothing waits to be sent")

        surveys = project.surveys()
        assert len(surveys) == BUILDINGS
        for number, survey in enumerate(surveys, start=1):
            assert survey["answers"].items() >= (IN_A | {"door_number": str(number)}).items()
            assert survey["score"]["pp"] == (90 if number % 5 == 0 else 70)  # Tables A.5 and A.1
            [photo] = survey["photos"]
            assert opened(project.request("GET", f"/photos/{photo}").content).size == (100 + number, 40)
