"""Take the READMEs' pictures from the demo: `make screenshots`."""

import io
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw
from playwright.sync_api import Browser, Page, sync_playwright

from tests.browser.chromium import launch_options
from tests.browser.phone import HANDSET
from tests.server import Server

FOLDER = Path(__file__).parent / "screenshots"
LOCALES = {"en": "en-GB", "tr": "tr-TR"}
SCALE, HEIGHT, DESK_WIDTH, GAP = 1.5, 740, 1180, 36
IN_TOWN = {"longitude": 32.9975, "latitude": 42.5975, "accuracy": 5}
ANSWERS = {"type": "rc", "storeys": "5", "adjacency": "detached", "slope": "no"}


def picture_of(page: Page) -> Image.Image:
    page.wait_for_load_state("networkidle")
    page.wait_for_timeout(3000)  # The map draws in a worker, and says nothing when it is done.
    return Image.open(io.BytesIO(page.screenshot()))


def desk(browser: Browser, url: str, locale: str) -> Image.Image:
    with browser.new_context(
        viewport={"width": DESK_WIDTH, "height": HEIGHT}, locale=locale, device_scale_factor=SCALE
    ) as context:
        page = context.new_page()
        page.goto(url)
        page.wait_for_selector("canvas")
        return picture_of(page)


def phone(browser: Browser, url: str, locale: str) -> Image.Image:
    options = HANDSET | {"locale": locale, "geolocation": IN_TOWN, "device_scale_factor": SCALE}
    with browser.new_context(**options) as context:
        page = context.new_page()
        page.goto(url)
        page.locator(".new-building").tap()
        page.get_by_text("GPS ±").wait_for()
        page.locator(".form-actions > :last-child").tap()
        for column, value in ANSWERS.items():
            page.locator(f'button[name={column}][value="{value}"]').tap()
        return picture_of(page)


def side_by_side(*screens: Image.Image) -> Image.Image:
    """Each with round corners and an outline, so that it stands on a light page and on a dark one."""
    sheet, left = Image.new("RGBA", (sum(s.width + GAP for s in screens) - GAP, screens[0].height)), 0
    for screen, radius in zip(screens, (36, 16), strict=True):
        box, mask = (0, 0, screen.width - 1, screen.height - 1), Image.new("L", screen.size)
        ImageDraw.Draw(mask).rounded_rectangle(box, radius, fill=255)
        ImageDraw.Draw(screen).rounded_rectangle(box, radius, outline="#8a94a0", width=2)
        sheet.paste(screen, (left, 0), mask)
        left += screen.width + GAP
    return sheet


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder, "home"), "demo", "--no-browser") as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(**launch_options())
        for language, locale in LOCALES.items():
            sheet = side_by_side(phone(browser, server.url, locale), desk(browser, server.url, locale))
            sheet.save(FOLDER / f"{language}.webp", quality=90)


if __name__ == "__main__":
    main()
