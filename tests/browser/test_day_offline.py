"""A day with no signal, a killed browser, and then everything that can go wrong on the way to the server."""

import os
import signal

from playwright.sync_api import expect

from tests.browser.chromium import launch_options
from tests.browser.network import Network
from tests.browser.phone import HANDSET, Phone
from tests.browser.project import MASONRY, RC, Project
from tests.photos.pictures import opened, picture
from tests.server import Server

BUILDINGS, KILLED_AT = 50, 31


def answers_of(number):
    return (MASONRY if number % 10 == 0 else RC) | {"storeys": 1 + number % 5}


def photo_sizes(number):
    """No two photos are alike, and each says whose it is."""
    return [(100 + number, 40 + place) for place in range(2 if number % 7 == 0 else 1)]


def switch_on(playwright, profile, network):
    context = playwright.chromium.launch_persistent_context(profile, **launch_options(), **HANDSET)
    phone = Phone(context.pages[0], network.url)
    phone.is_hurried = True
    return phone


def kill(phone):
    browser = phone.page.context.browser
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    with phone.page.context.expect_event("close"):
        os.kill(next(process["id"] for process in processes if process["type"] == "browser"), signal.SIGKILL)


def waiting(phone):
    return phone.page.locator(".sync-status b")


def test_fifty_buildings_and_every_photo_arrive_exactly_once(playwright, tmp_path):
    with Server(tmp_path / "home") as server, Network(server.port) as network:
        project = Project(server.administrator())
        phone = switch_on(playwright, tmp_path / "profile", network).enrol(project)
        phone.wait_until_ready_for_offline()

        network.cut()
        phone.tap("New building")
        for number in range(1, BUILDINGS + 1):
            phone.describe_place([picture(size) for size in photo_sizes(number)], door_number=str(number))
            if number == KILLED_AT:
                phone.answer(answers_of(number), until="short_column")
                phone.wait_until_stored("short_column")
                kill(phone)
                phone = switch_on(playwright, tmp_path / "profile", network).open()
                expect(waiting(phone)).to_have_text(f"{KILLED_AT - 1} surveys wait to be sent")
                phone.tap(phone.page.locator(".survey-row", has_text="Resume"))
                phone.sees("Is there a short column?")
            phone.answer(answers_of(number))
            phone.save()
        phone.leave()

        for fault, message, on_the_server in [
            ("dropped", "The server cannot be reached.", 0),
            ("login_page", "The Wi-Fi may be waiting for you to sign in.", 0),
            ("reply_lost", "The server cannot be reached.", 25),
            ("token_unknown", "The server no longer knows this phone.", 25),
        ]:
            network.spoil(fault, "/api/")
            phone.send()
            phone.sees(message)
            expect(waiting(phone)).to_have_text("50 surveys wait to be sent")
            assert len(project.surveys()) == on_the_server, fault

        photos_seen = []

        def fail_now_and_then(method, path):
            if method != "PUT":
                return None
            photos_seen.append(path)
            if len(photos_seen) == 20:
                server.kill()
            return {5: "dropped", 9: "reply_lost", 13: "login_page"}.get(len(photos_seen))

        network.fault = fail_now_and_then
        phone.tap("Enter a new code")
        phone.join(project.code())
        phone.sees("buildings today")
        while len(photos_seen) < 20:
            phone.send()
        phone.send()
        phone.sees("The server cannot be reached.")
        server.start()
        phone.send_all()
        assert phone.stored("photos") == phone.stored("drafts") == []
        phone.page.context.close()

        surveys = project.surveys()
        assert [survey["answers"]["door_number"] for survey in surveys] == [
            str(n + 1) for n in range(BUILDINGS)
        ]
        for number, survey in enumerate(surveys, start=1):
            assert survey["answers"].items() >= answers_of(number).items()
            assert len(project.revisions(survey["id"])) == 1
            photos = [project.request("GET", f"/photos/{photo}").content for photo in survey["photos"]]
            assert [opened(photo).size for photo in photos] == photo_sizes(number)
