"""A project in which everything has happened once, so that every table has rows and every route a subject."""

import pytest

from tests.api.clients import add, add_member, edit_of, first_revision, outcomes, sync
from tests.api.reviewing import at, import_file, review, rule
from tests.checks import request_body
from tests.photos.pictures import picture, sha256
from tests.readers.gis_files import write_layer
from tests.readers.made_up import write_basemap
from tests.samples import IN_B, ROOT, SOUND_RC

GRID = b"lon,lat,ss\n29,41,1\n30,41,1\n29,42,1\n30,42,1\n"
SURVEYS = "Bina no;Tür;Kat\n1;BA;3\n".encode()


@pytest.fixture
def busy_campaign(admin, office, phone, join, visitor, tmp_path):
    """Returns something that exists, for each name that the API has for one."""
    layers = {
        "footprints": ROOT / "data" / "examples" / "footprints.csv",
        "soil": write_layer(tmp_path / "zemin.gpkg", {"zemin": ["ZC", "ZD"]}),
        "basemap": write_basemap(tmp_path / "a.pmtiles"),
    }
    for kind, path in layers.items():
        office.put(
            f"/layers/{kind}", params={"file": path.name}, content=path.read_bytes()
        ).raise_for_status()
    office.put("/layers/hazard", params={"file": "grid.csv"}, content=GRID).raise_for_status()

    kept, erased = picture((80, 40)), picture((40, 80))
    first, doomed = (first_revision(at(), photos=[sha256(photo)]) for photo in (kept, erased))
    edit = edit_of(first, storeys=5)
    assert outcomes(sync(phone, first, edit, doomed)) == ["receipt"] * 3
    for photo in (kept, erased):
        phone.put(f"/photos/{sha256(photo)}", content=photo).raise_for_status()
    twin, neighbour, deleted = add(office, at()), add(office, at(1)), add(office, SOUND_RC | IN_B)
    add(office, SOUND_RC | IN_B)
    rule(office, first["id"], "same", twin)
    review(office, "sent_back", neighbour, comment="Çatı “eğri”").raise_for_status()
    for survey_id in (deleted, doomed["id"]):
        office.delete(f"/surveys/{survey_id}").raise_for_status()
    office.post(f"/surveys/{doomed['id']}/erase").raise_for_status()
    check = office.post(f"/surveys/{twin}/checks", json=request_body("rdp")).raise_for_status().json()
    import_file(office, SURVEYS)
    office.put("/sample", json={"top": 1}).raise_for_status()

    _, member_id = join("Işıl", "reviewer")
    office.patch(f"/members/{member_id}/areas", json={"add": ["a"]}).raise_for_status()
    office.post(f"/members/{add_member(office, 'Can')}/invitation").raise_for_status()
    admin.post("/users/2/reset-link").raise_for_status()
    visitor.post("/session", json={"username": "Işıl", "password": "wrong"})
    office.post("/read-tokens", json={"name": "QGIS"}).raise_for_status()
    return {
        "project_id": 1,
        "survey_id": first["id"],
        "revision_id": edit["id"],
        "parent_id": edit["id"],
        "other_id": twin,
        "sha256": sha256(kept),
        "area_id": "a",
        "member_id": member_id,
        "user_id": 2,
        "phone_id": 1,
        "check_id": check["id"],
        "import_id": 1,
        "token_id": 1,
        "file_id": office.post("/imports/files", content=SURVEYS).json()["file_id"],
        "digest": office.get("/changes").json()["project"]["basemap"]["digest"],
    }
