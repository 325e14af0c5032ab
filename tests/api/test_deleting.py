from tests.api.clients import add, edit_of, first_revision, outcomes, private, refusal, sync
from tests.api.reviewing import at, dossier, ids, import_file, review, standing
from tests.photos.pictures import picture, sha256
from tests.readers.made_up import write_rescue

OWN, SHARED, UNSENT = (picture((size, 40)) for size in (80, 82, 84))
FILE = b"ref,type,storeys\n1,rc,3\n2,rc,4\n3,rc,5\n"


def changed(phone, after):
    changes = phone.get("/changes", params={"after": after}).json()
    return [(survey["id"], survey["is_withdrawn"]) for survey in changes["surveys"]], changes["cursor"]


def send_photo(phone, content):
    phone.put(f"/photos/{sha256(content)}", content=content).raise_for_status()


def test_a_deleted_survey_counts_nowhere_and_comes_back_as_it_was(office, phone):
    key = add(office, at(street="Işıklı Sk."))
    review(office, "approved", key)
    _, cursor = changed(phone, 0)
    office.delete(f"/surveys/{key}").raise_for_status()
    assert (ids(office), ids(office, state="deleted", q="isikli")) == ([], [key])
    assert office.get("/scores").json()["total"] == 0
    dropped, cursor = changed(phone, cursor)
    assert dropped == [(key, True)]

    office.post(f"/surveys/{key}/restore").raise_for_status()
    restored = standing(office, key)
    assert (restored["state"], restored["score"]["pp"], restored["flags"]) == ("approved", 70, [])
    assert changed(phone, cursor)[0] == [(key, False)]


def test_a_late_edit_of_a_deleted_survey_is_kept_for_the_restore(office, phone):
    survey = first_revision(at())
    sync(phone, survey)
    office.delete(f"/surveys/{survey['id']}")
    _, cursor = changed(phone, 0)
    assert outcomes(sync(phone, survey, edit_of(survey, storeys=6))) == ["receipt"] * 2
    assert (ids(office), changed(phone, cursor)[0]) == ([], [(survey["id"], True)])
    office.post(f"/surveys/{survey['id']}/restore")
    restored = dossier(office, survey["id"])
    assert (restored["survey"]["answers"]["storeys"], restored["rivals"]) == (6, [])


def test_no_import_and_no_undo_brings_a_deleted_or_erased_survey_back(office):
    import_file(office, FILE)
    exported = office.get("/exports/buildings", params={"format": "csv"}).content
    import_file(office, FILE.replace(b"1,rc,3", b"1,rc,6"), changed="update")
    deleted, erased, kept = ids(office)
    office.delete(f"/surveys/{deleted}")
    office.post(f"/surveys/{erased}/erase").raise_for_status()
    office.post("/imports/2/undo").raise_for_status()
    for content in (FILE, exported):
        result = import_file(office, content)
        assert (result["added"], result["unchanged"]) == (0, 1)
        assert any("2 rows are of surveys that were deleted" in notice for notice in result["notices"])
    assert ids(office) == [kept]


def test_erasing_leaves_nothing_of_a_survey_but_a_photo_that_another_uses(office, phone, home):
    survey = first_revision(at(street="Gizli Sokak"), photos=[sha256(OWN), sha256(SHARED)])
    sync(phone, survey, edit_of(survey, storeys=5) | {"photos": []})
    other = add(office, at(), photos=[sha256(SHARED)])
    for photo in (OWN, SHARED):
        send_photo(phone, photo)
    review(office, "sent_back", survey["id"], comment="Gizli açıklama")
    _, cursor = changed(phone, 0)
    office.post(f"/surveys/{survey['id']}/erase").raise_for_status()

    assert refusal(office.get(private(office, f"/surveys/{survey['id']}/dossier"))) == (410, "survey_erased")
    assert refusal(office.post(f"/surveys/{survey['id']}/restore")) == (410, "survey_erased")
    assert changed(phone, cursor)[0] == [(survey["id"], True)]
    assert (ids(office, flag="none"), ids(office, state="deleted")) == ([other], [])
    assert [office.get(f"/photos/{sha256(photo)}").status_code for photo in (OWN, SHARED)] == [404, 200]
    files = [path for path in home.rglob("*") if path.is_file()]
    assert [path for path in files if sha256(OWN) in path.name or b"gizli" in path.read_bytes().lower()] == []


def test_a_phone_or_its_rescue_file_gets_receipts_for_an_erased_survey_and_stores_none_of_it(
    office, phone, home, tmp_path
):
    survey = first_revision(at(), photos=[sha256(OWN)])
    unsent = edit_of(survey, storeys=5) | {"photos": [sha256(UNSENT)]}
    sync(phone, survey)
    office.post(f"/surveys/{survey['id']}/erase")
    _, cursor = changed(phone, 0)

    assert outcomes(sync(phone, survey, unsent)) == ["receipt"] * 2
    for photo in (OWN, UNSENT):
        send_photo(phone, photo)
    assert changed(phone, cursor)[0] == [(survey["id"], True)]
    key = office.get("/changes").json()["project"]["key"]
    rescue = write_rescue(tmp_path / "rescue.zip", key, [survey, unsent], [OWN, UNSENT])
    result = office.post("/rescue", content=rescue.read_bytes()).json()
    assert (result["added"], result["refusals"]) == (0, [])
    assert (ids(office), list(home.rglob("*.jpg"))) == ([], [])
    assert office.get("/changes").json()["surveys"][0]["answers"] == {}

    add(office, at(), photos=[sha256(OWN)])
    send_photo(phone, OWN)
    assert office.get(f"/photos/{sha256(OWN)}").status_code == 200
