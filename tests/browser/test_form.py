import re

import pytest
from playwright.sync_api import expect

from screening_rules.catalogue import QUESTIONS
from tests.browser.project import IN_A_ROW, MASONRY, RC, Project
from tests.samples import IN_A, IN_B, feature_collection, square


def start(phone, **fields):
    phone.tap("New building")
    phone.describe_place(**fields)


def saved_survey(phone, project):
    phone.save()
    phone.leave()
    phone.send_all()
    [survey] = project.surveys()
    return survey


def gauge(phone):
    return phone.page.locator(".gauge output")


@pytest.mark.parametrize(("answers", "most_taps"), [(RC, 16), (MASONRY, 26)], ids=["rc", "masonry"])
def test_a_building_reaches_the_server_as_it_was_tapped(phone, project, answers, most_taps):
    phone.taps = 0
    start(phone, street="Işık Sokak", door_number="12/A")
    phone.answer(answers | IN_A_ROW)
    shown = phone.page.locator(".result output").inner_text()
    assert phone.taps + 1 <= most_taps
    survey = saved_survey(phone, project)
    today = phone.page.evaluate("new Date().toLocaleDateString('sv')")
    typed = {"street": "Işık Sokak", "door_number": "12/A", "team": "Ekip 1", "surveyed_on": today}
    assert survey["answers"] == answers | IN_A_ROW | IN_A | typed
    assert (survey["capture"]["position_source"], survey["capture"]["accuracy_m"]) == ("gps", 5)
    assert shown == f"PP {survey['score']['pp']}"


@pytest.mark.parametrize("answers", [RC, MASONRY], ids=["rc", "masonry"])
def test_every_answer_has_its_own_drawing_and_the_range_only_closes(phone, answers):
    phone.is_hurried = True
    start(phone)
    ranges = []
    while (column := phone.step()) != "summary":
        expect(phone.page.locator("h1")).to_have_text(QUESTIONS[column].ask["en"])
        phone.tap("How to tell")
        phone.sees(QUESTIONS[column].help["en"])
        pictures = phone.page.locator("main svg.drawing").evaluate_all("all => all.map(svg => svg.innerHTML)")
        assert len(set(pictures)) == (len(QUESTIONS[column].values(answers["type"])) or 3), column
        if ends := re.findall(r"-?\d+", gauge(phone).inner_text().replace("−", "-")):
            ranges.append((int(ends[0]), int(ends[-1])))
        phone.tap(phone.page.locator(f'button[name={column}][value="{(answers | IN_A_ROW)[column]}"]'))
    lows, highs = zip(*ranges, strict=True)
    assert (list(lows), list(highs)) == (sorted(lows), sorted(highs, reverse=True))
    assert ranges[0] != ranges[-1]


def test_the_score_uses_the_hazard_of_the_area_in_which_the_building_stands(new_phone, admin):
    areas = feature_collection(
        ({"id": "a", "name": "Işıklı"}, square(29, 41)),
        ({"id": "b", "name": "Yeşilbağ", "seismic_zone": 4}, square(29.01, 41)),
    )
    phone = new_phone().enrol(Project(admin, areas))
    phone.is_hurried = True
    for place, expected in ((IN_A, "PP 70"), (IN_B, "PP 160")):  # Table A.1, four storeys: zones I and IV
        phone.stand_at(**place)
        start(phone)
        phone.answer(RC)
        expect(phone.page.locator(".result output")).to_have_text(expected)
        phone.save()
        phone.leave()


def test_the_summary_names_the_widest_unknown_and_leads_back_from_it(phone):
    phone.is_hurried = True
    start(phone)
    phone.answer({column: value for column, value in RC.items() if column not in ("slope", "soft_storey")})
    expect(phone.page.locator(".result output")).to_have_text("PP 37 … 70")  # Table A.4: 3 and 30
    phone.tap(re.compile("widens the range most .30 points. Soft or weak storey"))
    phone.tap(re.compile("^Yes"))
    expect(phone.page.locator(".result output")).to_have_text("PP 37 … 40")
    expect(phone.page.locator("[data-term=soft_storey]")).to_contain_text("Yes · 1 × −30 · Table A.4")


def test_the_phones_back_button_goes_back_one_question(phone):
    start(phone)
    phone.answer(RC, until="slope")
    phone.page.go_back()
    expect(phone.page.locator(".answer[aria-pressed=true]")).to_contain_text("Detached")
    phone.tap("Back")
    expect(phone.page.locator(".answer[aria-pressed=true]")).to_have_text("4")


@pytest.mark.guarded
def test_a_double_tap_answers_one_question(phone):
    start(phone)
    phone.answer(RC, until="soft_storey")
    card = phone.button(re.compile("^Yes"))
    card.tap(trial=True)
    box = card.bounding_box()
    # With the pause held open, the second tap falls in it however slow this machine is.
    phone.page.context.new_cdp_session(phone.page).send("Animation.setPlaybackRate", {"playbackRate": 0})
    for _ in range(2):
        phone.page.touchscreen.tap(box["x"] + 50, box["y"] + 50)
        phone.sees("Is there a heavy overhang?")
    assert phone.step() == "heavy_overhang"


def test_a_change_of_type_asks_only_what_is_new_and_keeps_no_idle_answer(phone, project):
    phone.is_hurried = True
    start(phone)
    phone.answer(MASONRY)
    phone.tap(phone.page.locator("[data-step=type]"))
    phone.tap(re.compile("^Reinforced concrete"))
    assert phone.step() == "slope"
    phone.answer(RC, until="quality")
    phone.tap(re.compile("^Good"))
    answers = saved_survey(phone, project)["answers"]
    assert {column: answers[column] for column in answers if QUESTIONS[column].group == "scored"} == RC | {
        "storeys": 3
    }


def test_changing_an_answer_back_restores_what_depended_on_it(phone):
    phone.is_hurried = True
    start(phone)
    phone.answer(RC | IN_A_ROW)
    phone.change("adjacency", "detached")
    expect(phone.page.locator("[data-step=floor_levels]")).to_have_count(0)
    phone.change("adjacency", "middle")
    expect(phone.page.locator("[data-step=floor_levels]")).to_contain_text("Not level")


def test_a_building_that_is_too_tall_is_recorded_and_says_why_it_has_no_score(phone, project):
    start(phone)
    phone.answer(RC, until="storeys")
    phone.tap("8+")
    field = phone.page.get_by_label("Free storeys")
    field.fill("0")
    field.press("Enter")
    phone.sees("Enter a whole number from 1 to 150.")
    field.fill("12")
    field.press("Enter")
    phone.sees("The method covers up to 7 storeys")
    survey = saved_survey(phone, project)
    assert (survey["answers"]["storeys"], survey["score"]["status"]) == (12, "out_of_scope")


def test_correcting_a_building_that_was_too_tall_brings_the_questions_it_was_spared(phone, project):
    project.add(IN_A | {"type": "rc", "storeys": 8, "street": "Işık Sokak"})
    phone.send()
    phone.is_hurried = True
    phone.open_listed("Işık Sokak")
    phone.tap(phone.page.locator("[data-step=storeys]"))
    phone.tap("4")
    phone.answer(RC)
    expect(phone.page.locator(".result output")).to_have_text("PP 70")


def test_back_passes_over_questions_that_no_longer_apply(phone):
    phone.is_hurried = True
    start(phone)
    phone.answer(RC)
    phone.change("type", "other")
    phone.page.go_back()
    phone.sees("How many free storeys?")


def test_a_building_of_another_type_is_recorded(phone, project):
    start(phone)
    phone.answer({"type": "other", "storeys": 2})
    phone.sees("The method covers only reinforced concrete and masonry.")
    assert saved_survey(phone, project)["score"]["reason"] == "other_type"


def test_measured_facades_take_a_decimal_comma_and_decide_the_wall_amount(phone, project):
    phone.is_hurried = True
    start(phone)
    phone.answer(MASONRY, until="wall_amount")
    phone.page.set_viewport_size({"width": 360, "height": 660})
    expect(phone.button("Measure")).to_be_visible()
    expect(phone.page.locator(".answer").last).to_be_in_viewport(ratio=1)
    assert phone.page.locator("main").evaluate("main => main.scrollHeight - main.clientHeight") == 0
    phone.tap("Measure")
    phone.type(front_length="10,5", front_openings="11", side_length="8", side_openings="6.5")
    phone.sees("Openings cannot be longer than their wall (10.5 m).")
    phone.type(front_openings="7,5")
    expect(phone.page.locator(".answer:enabled")).to_contain_text("Little")
    phone.tap("Next")
    phone.answer(MASONRY)
    survey = saved_survey(phone, project)
    assert (survey["answers"]["front_length"], survey["answers"]["front_openings"]) == (10.5, 7.5)
    assert survey["score"]["pp"] == 90 - 2 * 10  # Table A.7, three storeys


def test_a_wrong_value_stops_the_save_and_stays_on_the_screen(phone, project):
    phone.is_hurried = True
    start(phone)
    phone.answer(RC)
    phone.tap(re.compile("^Age, use"))
    phone.type(age="1985")
    phone.tap("Save")
    phone.sees("Correct these first: Estimated age (years)")
    age, use = (phone.page.locator(f"[name={column}]").bounding_box() for column in ("age", "use"))
    assert age["y"] == use["y"]
    phone.page.reload()
    expect(phone.page.locator("[name=age]")).to_have_value("1985")
    phone.type(age="40")
    assert saved_survey(phone, project)["answers"]["age"] == 40


def test_every_unscored_field_of_the_official_forms_can_be_recorded(phone, project):
    phone.is_hurried = True
    start(phone)
    phone.answer(MASONRY)
    folds = phone.page.locator(".folds .fold > button")
    folds.first.wait_for()  # They are drawn after the rest of the summary, and `all` does not wait.
    for fold in folds.all():
        phone.tap(fold)
    typed = {"text": "<b>Şişli</b> ğ ı İ", "integer": 2, "number": 2.5, "date": "2026-03-31"}
    expected = {}
    for column, question in QUESTIONS.items():
        if question.group in ("identity", "detail", "facade"):
            expected[column] = question.values()[-1] if question.choices else typed[question.kind]
            field = phone.page.locator(f"[name={column}]")
            (field.select_option if question.choices else field.fill)(str(expected[column]))
    answers = saved_survey(phone, project)["answers"]
    assert {column: answers.get(column) for column in expected} == expected


def test_the_next_building_keeps_the_street_and_nothing_of_its_own(phone):
    phone.is_hurried = True
    start(phone, street="Işık Sokak", door_number="12")
    phone.answer(RC)
    phone.save()
    phone.sees("Saved · PP 70 Işık Sokak 12")
    expect(phone.page.locator("[name=street]")).to_have_value("Işık Sokak")
    expect(phone.page.locator("[name=door_number]")).to_have_value("")
    phone.page.go_back()
    expect(phone.page.locator(".today-count")).to_have_text("1 building today")
    expect(phone.page.get_by_role("heading", name="Drafts")).to_have_count(0)


def test_a_turkish_phone_gets_turkish_and_the_choice_of_english_lasts(new_phone, project):
    phone = new_phone(locale="tr-TR").open(f"#/enrol?code={project.code()}")
    phone.page.get_by_label("Adınız ya da ekibiniz").fill("Ekip 1")
    phone.tap("Katıl")
    phone.tap("Yeni bina")
    phone.tap("İleri")
    phone.sees("Yapı türü nedir?")
    phone.tap("Formdan çık")
    phone.go_to("Ayarlar")
    phone.tap("EN")
    phone.open().sees("New building")
    assert phone.page.locator("html").get_attribute("lang") == "en"
