"""The field app's targets: taps, weight, and speed on a slow phone that holds 1,000 surveys.

Run it with `make bench`. It drives Chromium against a real server, with the browser tests' own helpers.
"""

import gzip
import json
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import httpx
from playwright.sync_api import Playwright, sync_playwright

from tests.browser.chromium import launch_options
from tests.browser.network import Network
from tests.browser.phone import HANDSET, Phone
from tests.browser.project import IN_A_ROW, MASONRY, RC, Project
from tests.samples import IN_A, feature_collection, square
from tests.server import Server

SURVEYS, SLOWDOWN, OPENINGS, PAUSE_MS = 1000, 4, 5, 600

# From the start of navigation to the frame that shows today's count, which needs the database.
TIME_OPENING = """
window.opened = new Promise((done) => new MutationObserver(() => {
  if (/\\d/.test(document.querySelector(".today-count")?.textContent)) {
    requestAnimationFrame(() => setTimeout(() => done(performance.now())));
  }
}).observe(document, { subtree: true, childList: true, characterData: true }));"""
# The browser's own measure, as in Interaction to Next Paint: from the tap to the frame on the screen. That
# frame holds the next screen, except after Save, where it holds a busy button until the disk has answered.
TIME_TAPS = """
window.taps = [];
const names = new Map();
addEventListener("click", ({ timeStamp, target }) => {
  const name = target.closest("button")?.textContent;
  names.set(timeStamp, name);
  if (name !== "Save") return;
  new MutationObserver((_, observer) => {
    if (!document.querySelector(".place")) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => taps.push(["Saved", performance.now() - timeStamp])));
  }).observe(document, { subtree: true, childList: true });
}, true);
new PerformanceObserver((list) => {
  const clicks = list.getEntries().filter(({ name }) => name === "click");
  taps.push(...clicks.map(({ startTime, duration }) => [names.get(startTime), duration]));
}).observe({ type: "event", durationThreshold: 16 });"""

Row = tuple[str, float, float | None]


def plot(number: int) -> dict[str, float]:
    """A town of 20 m plots around the surveyor."""
    return {"lon": IN_A["lon"] + (number % 32 - 16) / 4200, "lat": IN_A["lat"] + (number // 32 - 16) / 5500}


def fill(project: Any, server: Any, folder: Path) -> None:
    outlines = [
        ({"id": n}, square(plot(n)["lon"] - 5e-5, plot(n)["lat"] - 5e-5, 1e-4)) for n in range(SURVEYS)
    ]
    (file := folder / "footprints.geojson").write_text(json.dumps(feature_collection(*outlines)))
    server.run("import", "footprints", file)
    for number in range(SURVEYS):
        project.add((RC if number % 5 else MASONRY) | plot(number) | {"street": "Işık Sokak"})


def wait_after_taps(phone: Any) -> None:
    """As a person would. Looking for the next button at once would compete with the app for the CPU."""
    tap = phone.tap
    phone.tap = lambda target: (tap(target), phone.page.wait_for_timeout(PAUSE_MS))


def start(playwright: Playwright, profile: Path, url: str) -> Any:
    animated = HANDSET | {"reduced_motion": "no-preference"}
    context = playwright.chromium.launch_persistent_context(profile, **launch_options(), **animated)
    page = context.pages[0]
    page.add_init_script(TIME_OPENING + TIME_TAPS)
    context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
    phone = Phone(page, url)
    wait_after_taps(phone)
    return phone


def first_question_kilobytes(phone: Any) -> float:
    """The page, and every script and style sheet that it has loaded by the first question."""
    loaded = phone.page.evaluate("performance.getEntriesByType('resource').map(({ name }) => name)")
    urls = {f"{phone.url}/field/", *(url for url in loaded if url.endswith((".js", ".css")))}
    return sum(len(gzip.compress(httpx.get(url, trust_env=False).content, 6)) for url in urls) / 1000


def measure(playwright: Playwright, folder: Path) -> Iterator[Row]:
    with Server(folder / "home") as server, Network(server.port) as network:
        project = Project(server.administrator())
        fill(project, server, folder)
        phone = start(playwright, folder / "profile", network.url).enrol(project)
        phone.wait_until_ready_for_offline()
        assert len(phone.stored("surveys")) == SURVEYS
        phone.tap("New building")
        phone.describe_place()
        yield "Code for the first question, gzipped (kB)", first_question_kilobytes(phone), 100
        phone.page.context.close()

        network.cut()
        openings, taps = [], []
        for _ in range(OPENINGS):
            phone = start(playwright, folder / "profile", network.url)
            phone.page.wait_for_timeout(1500)  # The browser's own start is not the app's.
            openings.append(phone.open().page.evaluate("opened"))
            phone.page.wait_for_timeout(PAUSE_MS)
            for kind, answers, most in (("RC", RC, 16), ("masonry", MASONRY, 26)):
                phone.taps = 0
                phone.tap("New building")
                phone.describe_place()
                phone.answer(answers | IN_A_ROW)
                phone.save()
                if len(openings) == 1:
                    yield f"Taps from Home to saved, {kind}", phone.taps, most
                phone.leave()
            taps += phone.page.evaluate("taps")
            phone.page.context.close()

    yield "Opening offline in a new browser, median (ms)", statistics.median(openings), 1500
    yield "Opening offline in a new browser, slowest (ms)", max(openings), 1500
    buttons = ("New building", "Save", "Saved")
    times = {name: [ms for tapped, ms in taps if tapped == name] for name in buttons}
    answered = [ms for tapped, ms in taps if tapped and tapped not in buttons]
    yield f"An answer to the next question, median of {len(answered)} (ms)", statistics.median(answered), 100
    yield "The same, 95th percentile (ms)", statistics.quantiles(answered, n=20)[-1], 100
    yield "New building to its first screen, median (ms)", statistics.median(times["New building"]), 100
    yield "Save to its busy button, median (ms)", statistics.median(times["Save"]), 100
    yield "Save to the next building, disk included, median (ms)", statistics.median(times["Saved"]), None


def main() -> None:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        rows = list(measure(playwright, Path(folder)))
    print("| Measure | Result | Target | |\n|---|---|---|---|")
    for name, result, target in rows:
        verdict = "" if target is None else "met" if result <= target else "missed"
        print(f"| {name} | {result:.0f} | {target or ''} | {verdict} |")


if __name__ == "__main__":
    main()
