from tests.api.clients import first_revision, refusal, sync
from tests.samples import SOUND_RC


def test_one_code_enrols_a_team_however_it_is_typed(office, visitor, monkeypatch):
    letters = iter("01AB10XZ")
    monkeypatch.setattr("secrets.choice", lambda _: next(letters))
    made = office.post("/enrolment-codes").json()
    assert made["url"] == str(office.base_url.join("/field/#/enrol?code=01AB-10XZ"))
    typed = (made["code"], " 01ab 10xz ", "OİAB-loxz", "oıab–IOXZ")
    enrolled = [visitor.post("/phones", json={"code": code, "name": "Ekip"}).json() for code in typed]
    assert [phone["project_name"] for phone in enrolled] == ["Kadıköy"] * 4
    assert len({phone["token"] for phone in enrolled}) == 4


def test_a_wrong_or_old_code_enrols_nobody_but_a_token_outlives_its_code(office, visitor, phone, wait):
    old = office.post("/enrolment-codes").json()["code"]
    wait(minutes=31)
    for code in (old, "", "ŞŞŞŞ-ĞĞĞĞ"):
        assert refusal(visitor.post("/phones", json={"code": code, "name": "A"})) == (
            403,
            "enrolment_code_invalid",
        )
    assert phone.get("/changes").status_code == 200


def test_the_office_sees_what_each_phone_has_sent(office, new_phone):
    (answer,) = sync(new_phone("Ayşe"), first_revision(SOUND_RC))
    new_phone("Can")
    listed = [(p["name"], p["revisions"], p["last_sent_at"]) for p in office.get("/phones").json()["items"]]
    assert listed == [("Ayşe", 1, answer["receipt"]["received_at"]), ("Can", 0, None)]
