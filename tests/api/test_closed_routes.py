"""Every route in the OpenAPI document is tried, so a new one is closed until it is listed here."""

import pytest

from tarama.api.app import create_api
from tests.api.clients import enrol, new_id, refusal

OPEN = {"get_session", "sign_in", "sign_out", "create_administrator", "enrol_phone", "health"}
FIELDWORK = {
    "send_batch",
    "get_changes",
    "add_photo",
    "get_photo",
    "list_areas",
    "get_boundaries",
    "get_scenery",
    "list_footprint_cells",
    "get_footprints",
    "get_basemap",
    "get_hazard_layers",
}
OF_NO_PROJECT = {"get_method"}
ROUTES = {
    operation["operationId"]: (method, path)
    for path, operations in create_api().openapi()["paths"].items()
    for method, operation in operations.items()
}
# Sound requests, so that nothing but the caller can be the reason for a refusal.
PARAMETERS = {"survey_id": new_id(), "sha256": "0" * 64, "digest": "0" * 64, "cell": "2900_4100"}
PARAMETERS |= {"kind": "soil"}
PARAMETERS |= {"token_id": 1, "import_id": 1, "file_id": new_id()}
BODIES = {
    "create_read_token": {"name": "QGIS"},
    **{name: {} for name in ("preview_surveys", "get_refused_rows", "import_surveys")},
    "create_project": {"name": "Another"},
    "change_project": {"edition": 2019},
    "add_survey": {"id": new_id(), "answers": {}},
    "edit_survey": {"id": new_id(), "parent_id": new_id(), "answers": {}},
    "send_batch": {"sent_at": "2026-04-25T09:00:00Z", "revisions": []},
}


@pytest.fixture
def refused(connect, office):
    def routes_that_answer(status, project_id=1, **options):
        """Signing out is tried last, so that the other routes see the same caller."""
        client, values = connect(**options), PARAMETERS | {"project_id": project_id}
        return {
            name
            for name, (method, path) in sorted(ROUTES.items(), key=lambda route: route[0] == "sign_out")
            if client.request(method, path.format(**values), json=BODIES.get(name)).status_code == status
        }

    return routes_that_answer


@pytest.mark.parametrize(
    "credentials",
    [{}, {"cookies": {"tarama_session": "guess"}}, {"headers": {"Authorization": "Bearer guess"}}],
    ids=["nothing", "a wrong cookie", "a wrong token"],
)
def test_every_route_but_the_deliberate_few_needs_a_sign_in(refused, credentials):
    assert set(ROUTES) - refused(401, **credentials) == OPEN


def test_a_phone_reaches_only_the_fieldwork_routes(refused, office, visitor):
    forbidden = refused(403, headers=enrol(office, visitor, "Ayşe"))
    assert set(ROUTES) - forbidden == OPEN | OF_NO_PROJECT | FIELDWORK


@pytest.mark.parametrize("project_id", [2, 99], ids=["another", "none"])
def test_a_phone_reaches_nothing_of_another_project(refused, office, visitor, admin, project_id):
    admin.post("/projects", json={"name": "Şişli"}).raise_for_status()
    forbidden = refused(403, project_id, headers=enrol(office, visitor, "Ayşe"))
    assert set(ROUTES) - forbidden == OPEN | OF_NO_PROJECT


def test_a_project_that_does_not_exist_is_not_found_on_any_route(refused, admin):
    of_a_project = {name for name, (_, path) in ROUTES.items() if "{project_id}" in path}
    assert refused(404, 99, cookies=admin.cookies) == of_a_project


def test_a_phones_token_is_no_cookie_and_a_cookie_is_no_token(connect, admin, phone):
    token = phone.headers["Authorization"].removeprefix("Bearer ")
    as_token = {"Authorization": f"Bearer {admin.cookies['tarama_session']}"}
    for client in (connect(cookies={"tarama_session": token}), connect(headers=as_token)):
        assert refusal(client.get("/api/v1/method")) == (401, "not_signed_in")
