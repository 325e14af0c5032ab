import pytest
from playwright.sync_api import expect

from tests.browser.project import RC
from tests.photos.pictures import picture
from tests.samples import IN_A, IN_B


def finish(phone, project):
    phone.answer(RC)
    phone.save()
    phone.leave()
    phone.send_all()
    survey = project.surveys()[-1]
    return {column: survey["answers"].get(column) for column in ("lon", "lat")}, survey["capture"]


@pytest.fixture
def phone(phone):
    phone.is_hurried = True
    return phone


def test_a_poor_fix_warns_never_blocks_and_is_stored_for_what_it_is(phone, project):
    phone.stand_at(**IN_A, accuracy=3000)
    phone.tap("New building")
    phone.sees("GPS ±3,000 m")
    phone.sees("The position is rough.")
    phone.tap("Next")
    phone.answer(RC)
    phone.sees("The position is rough.")
    assert finish(phone, project)[1]["accuracy_m"] == 3000


def test_the_best_fix_is_kept(phone, project):
    phone.stand_at(**IN_A, accuracy=60)
    phone.tap("New building")
    phone.sees("GPS ±60 m")
    phone.stand_at(29.0051, 41.005, accuracy=4)
    phone.sees("GPS ±4 m")
    phone.stand_at(29.0052, 41.005, accuracy=900)
    phone.tap("Next")
    position, capture = finish(phone, project)
    assert (position, capture["accuracy_m"]) == ({"lon": 29.0051, "lat": 41.005}, 4)


def test_walking_on_during_the_questions_does_not_move_the_building(phone, project):
    phone.tap("New building")
    phone.describe_place()
    phone.answer(RC, until="slope")
    phone.stand_at(**IN_B, accuracy=3)
    assert finish(phone, project)[0] == IN_A


def test_a_photographed_building_does_not_follow_the_surveyor(phone):
    phone.tap("New building")
    phone.sees("Işıklı Mah.")
    phone.photograph(picture())
    expect(phone.button("Photo 1")).to_be_visible()
    phone.stand_at(**IN_B)
    expect(phone.button("GPS")).to_be_visible()
    phone.sees("Işıklı Mah.")


@pytest.mark.parametrize(
    "lose_the_fix",
    [
        lambda page: page.clock.fast_forward("00:31"),
        lambda page: page.evaluate("document.dispatchEvent(new Event('visibilitychange'))"),
    ],
    ids=["screen on", "out of a pocket"],
)
def test_a_lost_fix_does_not_leave_the_next_building_at_the_last_place(phone, lose_the_fix):
    phone.page.clock.install()
    phone.tap("New building")
    phone.sees("Işıklı Mah.")
    phone.page.evaluate("navigator.geolocation.watchPosition = (to) => { window.report = to; return 0 }; 0")
    lose_the_fix(phone.page)
    phone.sees("Finding your position")
    phone.tap("Next")
    phone.page.evaluate("p => report({ coords: { longitude: p.lon, latitude: p.lat, accuracy: 9 } })", IN_B)
    phone.answer(RC)
    phone.sees("Yeşilbağ Mah. · GPS ±9 m")
    # From the first touch on, the building keeps its place.
    lose_the_fix(phone.page)
    phone.save()
    assert IN_B.items() <= phone.stored("surveys")[0]["answers"].items()


def test_a_draft_resumed_somewhere_else_stays_where_it_was(phone):
    phone.tap("New building")
    phone.sees("Işıklı Mah.")
    phone.type(door_number="1")
    phone.leave()
    phone.stand_at(**IN_B)
    phone.tap(phone.page.locator(".survey-row"))
    expect(phone.button("GPS")).to_be_visible()
    phone.sees("Işıklı Mah.")
    phone.tap("GPS")
    phone.sees("Yeşilbağ Mah.")


def test_without_permission_the_position_is_typed_and_a_swap_is_caught(new_phone, project):
    phone = new_phone(permissions=[]).enrol(project)
    phone.is_hurried = True
    phone.tap("New building")
    phone.sees("Location is not allowed.")
    phone.tap("Type the coordinates")
    phone.type(lat="29,015")
    phone.sees("Give both latitude and longitude, or neither.")
    phone.type(lon="41,005")
    phone.tap("Swap them")
    phone.sees("Yeşilbağ Mah.")
    phone.tap("Next")
    position, capture = finish(phone, project)
    assert (position, capture["position_source"], capture["accuracy_m"]) == (IN_B, "typed", None)


def test_a_building_with_no_position_is_saved_after_a_warning(new_phone, project):
    phone = new_phone(permissions=[]).enrol(project)
    phone.is_hurried = True
    phone.tap("New building")
    phone.tap("Next")
    phone.answer(RC)
    phone.sees("A building with no position counts in no neighbourhood’s ranking.")
    assert finish(phone, project)[0] == {"lon": None, "lat": None}


def test_a_survey_that_already_stands_here_is_offered(new_phone, project):
    project.add(RC | IN_A | {"street": "İğde Sokak", "door_number": "7"})
    phone = new_phone().enrol(project)
    phone.tap("New building")
    phone.sees("There is already a survey here: İğde Sokak 7")
    phone.stand_at(IN_A["lon"] + 0.0005, IN_A["lat"])  # 42 m east
    expect(phone.button("Open that survey")).to_have_count(0)
    phone.type(street="IGDE SOKAK", door_number="7")
    phone.tap("Open that survey")
    expect(phone.page.locator(".result output")).to_have_text("PP 70")


def test_the_building_just_saved_is_a_warning_only_once_the_next_is_begun(phone):
    phone.survey(RC)
    phone.tap("New building")
    expect(phone.page.locator(".sketch-dot")).to_be_attached()
    expect(phone.button("Open that survey")).to_have_count(0)
    phone.tap("Next")
    phone.answer(RC)
    phone.sees("There is already a survey here")


def test_a_photo_of_a_building_that_has_a_survey_goes_to_that_survey(phone, project):
    survey_id = project.add(RC | IN_A)
    phone.send()
    phone.go_to("Home")
    phone.tap("New building")
    phone.photograph(picture())
    phone.tap("Open that survey")
    expect(phone.page.locator(".answer-list")).to_be_visible()
    phone.save()
    phone.send_all()
    survey = project.get(f"/surveys/{survey_id}")
    assert (len(survey["photos"]), survey["missing_photos"], phone.stored("drafts")) == (1, [], [])
