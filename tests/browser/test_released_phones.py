"""A phone that any release left with unsent work and a draft loses neither."""

import gzip
import json
from contextlib import closing

from tests.browser.phone import HANDSET, Phone
from tests.browser.project import RC
from tests.releases.recorded import each_release, unpack_home
from tests.server import ADMIN, Server


@each_release
def test_its_queue_is_sent_and_its_draft_resumes(release, new_page, home):
    stored = json.loads(gzip.decompress((release / "phone.json.gz").read_bytes()))
    with Server(unpack_home(release, home)) as server, closing(server.client()) as admin:
        state = {"cookies": [], "origins": [stored | {"origin": server.url}]}
        phone = Phone(new_page(**HANDSET, service_workers="block", storage_state=state), server.url).open()
        phone.is_hurried = True
        phone.tap(phone.page.get_by_text("İğde Sokak 5"))
        phone.page.wait_for_url("**/quality")
        phone.answer(RC)
        phone.save()
        phone.leave()
        phone.send_all()

        admin.post("/session", json=ADMIN).raise_for_status()
        found = admin.get("/projects/1/search", params={"q": "İğde"}).json()["items"]
        surveys = [admin.get(f"/projects/1/surveys/{survey['id']}").json() for survey in found]
    # Tables A.1 and A.4: 70, less 30 for a soft storey or 5 for a short column. Table A.5: 90.
    assert sorted(
        (s["answers"]["door_number"], s["score"]["pp"], len(s["photos"]), s["missing_photos"])
        for s in surveys
    ) == [("1", 40, 2, []), ("3", 90, 0, []), ("5", 65, 1, [])]
