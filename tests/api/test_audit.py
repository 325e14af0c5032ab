import ast
import datetime as dt

import pytest

from tarama.core.messages import MESSAGES
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.audit import note
from tests.api.clients import add, add_member, every_page
from tests.samples import IN_A, ROOT, SOUND_RC


def entries(client, **filters):
    """Oldest first."""
    listed = client.get("/audit", params=filters).raise_for_status().json()["items"]
    return [(entry["actor"], entry["action"], entry["details"]) for entry in reversed(listed)]


def test_the_log_says_who_changed_exported_and_deleted_what(join, office, connect, tarama):
    add(office, SOUND_RC | IN_A)
    person, _ = join("Işıl", "manager")
    start = len(entries(office))
    person.patch("/projects/1", json={"name": "Kadıköy", "min_buildings": 5})
    person.get("/projects/1/exports/buildings", params={"format": "geojson"})
    token = person.post("/projects/1/read-tokens", json={"name": "QGIS"}).json()["token"]
    for _ in range(2):
        connect().get("/ogc/collections", auth=("", token)).raise_for_status()
    tarama("token", "revoke", 1)
    person.delete("/projects/1/layers/areas")
    assert entries(office)[start:] == [
        ("Işıl", "project_changed", {"min_buildings": 5, "before": {"min_buildings": 30}}),
        ("Işıl", "buildings_exported", {"format": "geojson", "count": 1}),
        ("Işıl", "token_made", {"name": "QGIS"}),
        ("QGIS", "live_link_read", {"token": 1}),
        ("command line", "token_revoked", {"name": "QGIS"}),
        ("Işıl", "layer_removed", {"layer": "areas"}),
    ]


@pytest.mark.backend("sqlite")
def test_every_kind_of_download_is_in_the_log(office, tarama):
    survey_id, start = add(office, SOUND_RC | IN_A), len(entries(office))
    for path in (
        "exports/areas?format=kml",
        "report.pdf",
        "sheets.pdf?area_id=a",
        f"surveys/{survey_id}/sheet.pdf",
    ):
        office.get(path).raise_for_status()
    tarama("export", "areas", "--area", "b")
    assert entries(office)[start:] == [
        ("planner", "areas_exported", {"format": "kml", "count": 2}),
        ("planner", "report_exported", {}),
        ("planner", "sheets_exported", {"area": "a", "count": 1}),
        ("planner", "sheet_exported", {"survey": survey_id}),
        ("command line", "areas_exported", {"format": "csv", "count": 1}),
    ]


def test_what_was_refused_leaves_no_entry(office):
    before = entries(office)
    assert office.post("/members", json={"names": ["Can", "Can"], "role": "viewer"}).is_error
    assert office.get("/exports/buildings", params={"area_id": "nowhere"}).is_error
    assert entries(office) == before


def test_a_project_shows_only_its_own_entries_and_the_administrator_sees_all(office, admin, visitor):
    admin.post("/projects", json={"name": "Şişli"})
    visitor.post("/session", json={"username": "planner", "password": "wrong"})
    assert [action for _, action, _ in entries(office)] == ["project_created", "layer_loaded"]
    everything = admin.get("/audit", headers={"Accept-Language": "tr"}).json()
    assert [(entry["project"], entry["action"]) for entry in everything["items"][:3]] == [
        (None, "sign_in_failed"),
        ("Şişli", "project_created"),
        ("Kadıköy", "layer_loaded"),
    ]
    assert everything["actions"]["layer_loaded"] == "Katman yükledi"


def test_the_log_is_filtered_and_paged(office):
    for name in ("İpek Işık", "Can", "100%"):
        add_member(office, name)
    assert [len(entries(office, q=words)) for words in ("ISIK ipek", "%", "planner", "_")] == [
        1,
        1,
        5,
        0,
    ]
    assert len(entries(office, action="members_added")) == 3
    middle = dt.datetime.fromisoformat(office.get("/audit").json()["items"][1]["at"])
    in_turkey = middle.astimezone(dt.timezone(dt.timedelta(hours=3))).isoformat()
    assert [len(entries(office, **{edge: in_turkey})) for edge in ("since", "until")] == [2, 3]
    pages = every_page(office, "/audit", limit=2, action="members_added")
    assert [[entry["details"]["people"] for entry in page["items"]] for page in pages] == [
        [["100%"], ["Can"]],
        [["İpek Işık"]],
    ]


def test_an_entry_cannot_be_lost_in_a_session_that_is_never_committed(database):
    with database.read() as session, pytest.raises(RuntimeError):
        note(session, COMMAND_LINE, None, "signed_in")


def test_every_action_that_the_code_notes_has_its_wording():
    files = (ROOT / "app" / "tarama").rglob("*.py")
    calls = [
        n for file in files for n in ast.walk(ast.parse(file.read_text("utf-8"))) if isinstance(n, ast.Call)
    ]
    notes = [
        c for c in calls if ast.unparse(c.func).rpartition(".")[2] in ("note", "note_reading") and c.args[3:]
    ]
    given = [call.args[3] for call in notes]
    options = [o for arg in given for o in ((arg.body, arg.orelse) if isinstance(arg, ast.IfExp) else (arg,))]
    actions = {option.value for option in options if isinstance(option, ast.Constant)}
    assert "phone_revoked" in actions
    assert actions - set(MESSAGES["audit"]) == set()
