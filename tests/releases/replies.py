"""All that a project holds, as the public API gives it. Nothing here depends on today's date."""

import hashlib


def replies(office, until):
    """`until` keeps what happened after the recording out of the audit log."""
    found = {}

    def get(path, **params):
        found[path] = office.get(path, params=params).raise_for_status().json()
        return found[path]

    def download(path):
        found[path] = hashlib.sha256(office.get(path).raise_for_status().content).hexdigest()

    for path in ("/areas", "/ranking", "/search", "/imports", "/layers", "/hazard-layers", "/sample"):
        get(path)
    get("/search?state=deleted", state="deleted")
    # Wording is not stored, and may change.
    audit = get("/audit", until=until)
    audit["actions"] = sorted(audit["actions"])
    del found["/ranking"]["purpose"]
    download(f"/basemap/{office.get('/changes').json()['project']['basemap']['digest']}")
    for cell in get("/footprints")["cells"]:
        get(f"/footprints/{cell}")["features"].sort(key=lambda footprint: footprint["properties"]["id"])
    for survey in get("/surveys")["items"]:
        get(f"/surveys/{survey['id']}/revisions")
        for check in get(f"/surveys/{survey['id']}/checks"):
            download(f"/checks/{check['id']}/table")
        for photo in survey["photos"]:
            download(f"/photos/{photo}")
    lasting = ("name", "role", "username", "phones", "area_ids")
    found["/team"] = [{key: member[key] for key in lasting} for member in get("/team")["members"]]
    return found
