import pytest

from tests.api.clients import edit_of, first_revision, new_id, outcomes, refusal, sync
from tests.photos.pictures import picture, sha256
from tests.readers.made_up import write_rescue
from tests.samples import IN_A, SOUND_RC

PHOTO = picture()
SURVEY = first_revision(SOUND_RC | IN_A, photos=[sha256(PHOTO)])
EDIT = edit_of(SURVEY, storeys=5)
WRONG = first_revision(SOUND_RC | {"storeys": 0, "street": "Çağlayan Sk.", "door_number": "7"})


@pytest.fixture
def saved(office, tmp_path):
    own = office.get("/changes").json()["project"]["key"]
    return lambda *contents, key=own: write_rescue(tmp_path / "rescue.zip", key, *contents)


def upload(office, file):
    return office.post("/rescue", content=file.read_bytes())


def test_a_rescue_file_brings_surveys_edits_and_photos_once(office, saved):
    file = saved([SURVEY, EDIT], [PHOTO])
    assert upload(office, file).json() == {"added": 2, "unchanged": 0, "photos": 1, "refusals": []}
    assert upload(office, file).json() == {"added": 0, "unchanged": 2, "photos": 1, "refusals": []}
    survey = office.get(f"/surveys/{SURVEY['id']}").json()
    assert (survey["score"]["pp"], survey["area_id"], survey["missing_photos"]) == (60, "a", [])  # Table A.1


def test_a_phone_that_recovers_gets_receipts_for_what_was_rescued(office, phone, saved):
    upload(office, saved([SURVEY, EDIT]))
    assert outcomes(sync(phone, SURVEY, EDIT)) == ["receipt"] * 2
    assert office.get(f"/surveys/{SURVEY['id']}/revisions").json()["total"] == 2


def test_what_is_sound_is_kept_and_the_rest_is_named(office, saved):
    result = upload(office, saved([WRONG, None, SURVEY], [b"no photo", PHOTO])).json()
    assert (result["added"], result["photos"]) == (1, 1)
    survey, nothing, photo = result["refusals"]
    assert "Survey 1 of the file (Çağlayan Sk. 7)" in survey
    assert "storeys: “0” is not allowed" in survey
    assert "Survey 2" in nothing
    assert "not a whole JPEG" in photo


def test_another_projects_file_or_no_rescue_file_is_refused(admin, office, saved):
    other = admin.post("/projects", json={"name": "Şişli"}).json()["key"]
    for key in (other, new_id()):
        assert refusal(upload(office, saved([SURVEY], key=key))) == (422, "rescue_of_other_project")
    for content in (b"", saved([SURVEY]).read_bytes()[:-30]):
        assert refusal(office.post("/rescue", content=content)) == (422, "not_a_rescue_file")
    assert [project["surveys"] for project in admin.get("/projects").json()["items"]] == [0, 0]


def test_the_command_finds_the_files_own_project_among_several(admin, office, saved, tarama):
    admin.post("/projects", json={"name": "Şişli"})
    outcome = tarama("import", "rescue", saved([SURVEY], [PHOTO]))
    assert (outcome.code, outcome.err) == (0, "Project “Kadıköy”: 1 added, 0 already there, 1 photo.\n")
    assert office.get(f"/photos/{sha256(PHOTO)}").status_code == 200


def test_the_command_fails_on_a_refusal_but_keeps_the_rest(office, saved, tarama):
    outcome = tarama("import", "rescue", saved([WRONG, SURVEY]))
    assert outcome.code == 1
    assert "Çağlayan Sk. 7" in outcome.err
    assert office.get("/surveys").json()["total"] == 1


def test_a_file_from_a_lost_server_goes_into_the_project_that_is_named(office, saved, tarama):
    file = saved([SURVEY], key=new_id())
    assert "with --project" in tarama("import", "rescue", file).err
    assert tarama("import", "rescue", file, "--project", "kadikoy").code == 0
    assert office.get("/surveys").json()["total"] == 1
