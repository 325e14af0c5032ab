from tests.api.clients import add, edit_of, first_revision, sync
from tests.samples import IN_A, IN_B, SOUND_RC, TWO_AREAS, write_rows


def changes(phone, after=0, **params):
    return phone.get("/changes", params={"after": after, **params}).json()


def storeys(page):
    return [survey["answers"]["storeys"] for survey in page["surveys"]]


def test_a_cursor_brings_only_what_changed_since(phone):
    edited, untouched = (first_revision(SOUND_RC | {"storeys": count}) for count in (1, 2))
    sync(phone, edited, untouched)
    everything = changes(phone)
    assert storeys(everything) == [1, 2]

    sync(phone, untouched)
    nothing = changes(phone, everything["cursor"])
    assert (nothing["surveys"], nothing["cursor"]) == ([], everything["cursor"])

    once = edit_of(edited, storeys=3)
    twice = edit_of(once, storeys=4)
    sync(phone, once, twice)
    (changed,) = changes(phone, everything["cursor"])["surveys"]
    assert (changed["id"], changed["revision_id"], changed["parent_id"]) == (
        edited["id"],
        twice["id"],
        once["id"],
    )


def test_an_edit_made_between_two_pages_is_not_missed(phone):
    sent = [first_revision(SOUND_RC | {"storeys": count}) for count in (1, 2, 3)]
    sync(phone, *sent)
    first = changes(phone, limit=2)
    sync(phone, edit_of(sent[0], storeys=7))
    second = changes(phone, first["cursor"], limit=2)
    assert [(storeys(page), page["has_more"]) for page in (first, second)] == [
        ([1, 2], True),
        ([3, 7], False),
    ]


def test_a_file_imported_in_the_office_reaches_the_phone(phone, tarama, tmp_path):
    sync(phone, first_revision(SOUND_RC))
    cursor = changes(phone)["cursor"]
    tarama("import", "surveys", write_rows(tmp_path / "paper.csv", [SOUND_RC | {"storeys": 2}]))
    assert storeys(changes(phone, cursor)) == [2]


def test_a_phone_learns_of_a_new_edition_hazard_and_boundaries(admin, office, phone):
    before = changes(phone)["project"]
    office.put("/areas", json=TWO_AREAS)
    admin.patch("/projects/1", json={"edition": 2019})
    assert changes(phone)["project"]["layers_version"] > before["layers_version"]
    admin.patch("/projects/1", json={"hazard": {"sds": "0,8"}})
    after = changes(phone)["project"]
    assert (before["edition"], after["edition"], after["hazard"]) == (2013, 2019, {"sds": 0.8})


def test_of_a_large_project_a_phone_gets_its_own_surveys_and_its_areas(office, phone, monkeypatch):
    monkeypatch.setattr("tarama.jobs.surveys.changes.MOST_ON_A_PHONE", 2)
    sync(phone, first_revision(SOUND_RC | IN_B | {"storeys": 1}))
    add(office, SOUND_RC | IN_A | {"storeys": 2})
    assert changes(phone, narrow=True)["project"]["survey_scope"] == ""
    add(office, SOUND_RC | IN_B | {"storeys": 3})
    own = changes(phone, narrow=True)
    assert (storeys(own), own["cursor"], storeys(changes(phone))) == ([1], 3, [1, 2, 3])

    office.patch("/members/1/areas", json={"add": ["a"]}).raise_for_status()
    first = changes(phone, narrow=True, limit=1)
    assert first["project"]["survey_scope"] not in ("", own["project"]["survey_scope"])
    assert storeys(first) + storeys(changes(phone, first["cursor"], narrow=True)) == [1, 2]
