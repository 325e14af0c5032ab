"""What a reviewer does and sees, for several tests."""

from tests.api.clients import private
from tests.samples import IN_A, SOUND_RC

METRE_NORTH = 1 / 111_320


def at(metres_north=0.0, **more):
    """A sound building, so far from the middle of area a."""
    return SOUND_RC | {"lon": IN_A["lon"], "lat": IN_A["lat"] + metres_north * METRE_NORTH} | more


def dossier(office, survey_id):
    return office.get(private(office, f"/surveys/{survey_id}/dossier")).raise_for_status().json()


def standing(office, survey_id):
    return dossier(office, survey_id)["survey"]


def review(office, state, *survey_ids, comment=""):
    seen = [{"id": key, "revision_id": standing(office, key)["revision_id"]} for key in survey_ids]
    return office.post("/reviews", json={"state": state, "comment": comment, "surveys": seen})


def rule(office, one, ruling, other):
    office.put(f"/surveys/{one}/rulings/{other}", json={"ruling": ruling}).raise_for_status()


def found(office, **search):
    """In the order of arrival, unless the search says otherwise."""
    params = {"descending": False, "limit": 500} | search
    return office.get("/search", params=params).raise_for_status().json()["items"]


def ids(office, **search):
    return [survey["id"] for survey in found(office, **search)]


def import_file(office, content, **choices):
    uploaded = office.post("/imports/files", params={"file": "saha.csv"}, content=content).json()
    return office.post(f"/imports/files/{uploaded['file_id']}/import", json=choices).raise_for_status().json()
