import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.project import RC
from tests.photos.pictures import RED, opened, picture

ORIENTATION, CAMERA_MAKER, TURNED_RIGHT = 0x0112, 0x010F, 6


def test_a_sideways_camera_photo_is_sent_upright_small_and_without_metadata(phone, project):
    exif = Image.Exif()
    exif.update({ORIENTATION: TURNED_RIGHT, CAMERA_MAKER: "Kurgu Optik"})
    sent = []
    phone.page.on("request", lambda request: request.method == "PUT" and sent.append(request.url))
    phone.is_hurried = True
    phone.survey(RC, [picture((4000, 3000), exif=exif), picture(file_format="PNG")])
    phone.send_all()
    [survey] = project.surveys()
    assert [url.rpartition("/")[2] for url in sent] == survey["photos"]
    photo = opened(project.request("GET", f"/photos/{survey['photos'][0]}").content)
    assert (photo.format, photo.size, dict(photo.getexif())) == ("JPEG", (1200, 1600), {})
    assert photo.getpixel((1100, 100)) == pytest.approx(RED, abs=8)


def test_a_file_that_is_no_photo_is_refused_and_the_form_goes_on(phone):
    phone.tap("New building")
    phone.photograph(b"\0\0\0\x18ftypheic and nothing more", "front.heic")
    phone.sees("This file cannot be opened as a photo.")
    phone.photograph(picture())
    expect(phone.page.locator(".photo img")).to_be_visible()
    expect(phone.page.get_by_role("alert")).to_have_count(0)


def test_a_removed_photo_is_not_sent(phone, project):
    phone.is_hurried = True
    phone.tap("New building")
    phone.describe_place([picture((80, 40)), picture((40, 80))])
    phone.answer(RC)
    phone.tap("Photo 1")
    phone.tap("Remove photo")
    phone.save()
    phone.leave()
    phone.send_all()
    [kept] = project.surveys()[0]["photos"]
    assert opened(project.request("GET", f"/photos/{kept}").content).size == (40, 80)


def test_phone_and_office_both_say_how_many_photos_have_arrived(phone, project, network, open_office):
    paths = []

    def drop_the_third_photo(method, path):
        if method == "PUT" and path not in paths:
            paths.append(path)
        return "dropped" if path in paths[2:] else None

    network.fault = drop_the_third_photo
    phone.is_hurried = True
    phone.survey(RC, [picture((width, 40)) for width in (60, 70, 80)])
    phone.send()
    phone.sees("2 of 3 photos")
    office = open_office(project, f"?building={project.surveys()[0]['id']}")
    expect(office.locator(".detail-card")).to_contain_text("2 of 3 photos")
    network.restore()
    phone.send_all()
    phone.sees("3 of 3 photos")
