"""A project on a running server, as its office sees it."""

import uuid

from tests.samples import SOUND_MASONRY, SOUND_RC, TWO_AREAS

HAZARD = {"seismic_zone": 1, "soil_class": "Z3"}
# What a surveyor taps: the hazard comes from the project. Table A.1 gives 70, and Table A.5 gives 90.
RC, MASONRY = (
    {column: value for column, value in sound.items() if column not in (*HAZARD, "sds", "site_class")}
    for sound in (SOUND_RC, SOUND_MASONRY)
)
IN_A_ROW = {"adjacency": "corner", "floor_levels": "different"}  # The longest way through the form.


class Project:
    def __init__(self, admin, areas=TWO_AREAS, **settings):
        self.admin, self.name = admin, f"Kadıköy {uuid.uuid4().hex[:12]}"
        body = {"name": self.name, "edition": 2013, "hazard": HAZARD, "min_buildings": 1} | settings
        self.id = admin.post("/projects", json=body).raise_for_status().json()["id"]
        if areas:
            self.request("PUT", "/areas", json=areas)

    def request(self, method, path, **options):
        return self.admin.request(method, f"/projects/{self.id}{path}", **options).raise_for_status()

    def get(self, path):
        return self.request("GET", path).json()

    def code(self):
        return self.request("POST", "/enrolment-codes").json()["code"]

    def add(self, answers, **more):
        body = {"id": str(uuid.uuid4()), "answers": answers, **more}
        return self.request("POST", "/surveys", json=body).json()["survey_id"]

    def surveys(self):
        return self.get("/surveys?limit=2000")["items"]

    def revisions(self, survey_id):
        return self.get(f"/surveys/{survey_id}/revisions")["items"]
