from tests.api.clients import new_id, outcomes, private, refusal, sync

FILE = "Bina no;Tür;Kat;Kısa kolon\n1;BA;3;VAR\n2;BA;4;belki\n3;BA;5;YOK\n".encode("cp1254")
MENDED = {"mapping": {"values": {"Kısa kolon": {"belki": "yes"}}}}


def upload(office, content=FILE, name="saha.csv"):
    answer = office.post("/imports/files", params={"file": name}, content=content).raise_for_status()
    return f"/imports/files/{answer.json()['file_id']}"


def test_a_file_is_previewed_corrected_and_imported_and_its_mapping_is_remembered(office):
    file = upload(office)
    preview = office.post(private(office, f"{file}/preview"), json={}).json()
    assert (preview["good"], preview["refused"]) == (2, 1)
    assert preview["sheets"][0]["columns"][3]["values"][0] == {
        "text": "belki",
        "count": 1,
        "answers": {},
        "is_refused": True,
    }
    assert (
        "“belki” geçersiz" in office.post(f"{file}/refused", json={}, headers={"Accept-Language": "tr"}).text
    )
    assert refusal(office.post(f"{file}/import", json={})) == (422, "invalid_survey")
    assert office.get("/surveys").json()["total"] == 0

    assert office.post(f"{file}/import", json=MENDED).json()["added"] == 3
    assert refusal(office.post(private(office, f"{file}/preview"), json={})) == (404, "upload_not_found")
    assert office.post(f"{upload(office)}/import", json={}).json()["unchanged"] == 3


def test_a_file_without_known_columns_is_shown_so_that_it_can_be_mapped(office):
    preview = office.post(
        private(office, f"{upload(office, b'a,b' + bytes([10]) + b'rc,3')}/preview"), json={}
    ).json()
    assert preview["obstacle"]["code"] == "columns_missing"
    assert [column["heading"] for column in preview["sheets"][0]["columns"]] == ["a", "b"]


def test_a_files_name_cannot_choose_its_folder(office, home):
    upload(office, name="../../../saha.csv")
    assert [path.parent.name for path in home.parent.rglob("*saha.csv")] == ["file"]


def test_undoing_keeps_every_edit_and_tells_the_phones(office, phone):
    office.post(f"{upload(office)}/import", json=MENDED).raise_for_status()
    known = phone.get("/changes").json()
    edited, edited_offline, untouched = (survey["id"] for survey in known["surveys"])

    def edit(survey_id):
        answers = {"type": "rc", "storeys": 7}
        return sync(
            phone,
            {"format": 1, "survey_id": survey_id, "id": new_id(), "parent_id": survey_id, "answers": answers},
        )

    edit(edited)
    assert office.post("/imports/1/undo").json().items() >= {"removed": 2, "kept": 1}.items()
    assert refusal(office.post("/imports/1/undo")) == (409, "import_undone")
    assert refusal(office.get(f"/surveys/{untouched}")) == (404, "survey_not_found")
    assert outcomes(edit(edited_offline)) == ["receipt"]

    seen, page = [], known | {"has_more": True}
    while page["has_more"]:
        page = phone.get("/changes", params={"after": page["cursor"], "limit": 1}).json()
        seen += [(survey["id"], survey["is_withdrawn"]) for survey in page["surveys"]]
    assert seen == [(edited, False), (untouched, True), (edited_offline, False)]
    assert [survey["answers"]["storeys"] for survey in office.get("/surveys").json()["items"]] == [7, 7]
