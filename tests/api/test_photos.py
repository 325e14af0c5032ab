import errno

from tests.api.clients import first_revision, refusal, sync
from tests.photos.pictures import opened, picture, sha256
from tests.samples import SOUND_RC

FRONT, SIDE = picture((1600, 1200)), picture((60, 80), "PNG")


def send(phone, content):
    return phone.put(f"/photos/{sha256(content)}", content=content, headers={"Content-Type": "image/jpeg"})


def test_a_photo_is_acknowledged_by_its_hash_and_gets_a_thumbnail(office, phone):
    assert [send(phone, FRONT).json() for _ in range(2)] == [{"sha256": sha256(FRONT)}] * 2
    full, small = (office.get(f"/photos/{sha256(FRONT)}", params={"thumbnail": t}) for t in (False, True))
    assert full.headers["Content-Type"] == "image/jpeg"
    assert (opened(full.content).size, opened(small.content).size) == ((1600, 1200), (320, 240))


def test_the_office_sees_which_photos_have_not_arrived_whichever_comes_first(office, phone):
    survey = first_revision(SOUND_RC, photos=[sha256(FRONT), sha256(SIDE)])
    send(phone, FRONT)
    sync(phone, survey)
    assert office.get(f"/surveys/{survey['id']}").json()["missing_photos"] == [sha256(SIDE)]
    assert refusal(office.get(f"/photos/{sha256(SIDE)}")) == (404, "photo_not_found")
    send(phone, SIDE)
    assert office.get(f"/surveys/{survey['id']}").json()["missing_photos"] == []


def test_what_is_not_the_named_photo_is_refused_and_not_kept(phone, home):
    assert refusal(phone.put(f"/photos/{sha256(FRONT)}", content=SIDE)) == (422, "photo_damaged")
    assert refusal(send(phone, b"<html>Wi-Fi login</html>")) == (422, "not_a_photo")
    assert refusal(send(phone, FRONT[:-500])) == (422, "not_a_photo")
    assert not (home / "photos").exists()


def test_a_photo_belongs_to_one_project(admin, phone):
    send(phone, SIDE)
    admin.post("/projects", json={"name": "Şişli"})
    assert refusal(admin.get(f"/projects/2/photos/{sha256(SIDE)}")) == (404, "photo_not_found")


def test_a_full_disk_gives_no_receipt_and_leaves_no_part(office, phone, home, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", fail)
        assert refusal(send(phone, SIDE)) == (507, "disk_full")
    assert [path for path in (home / "photos").rglob("*") if path.is_file()] == []
    assert refusal(office.get(f"/photos/{sha256(SIDE)}")) == (404, "photo_not_found")
    assert send(phone, SIDE).status_code == 200
