"""Every route in the OpenAPI document is tried as every kind of caller. One that has no rule here fails."""

import pytest

from tarama.api.app import create_api
from tests.api.clients import enrol, new_id, refusal, signed_in_as

ADMIN = {"administrator"}
MANAGE = ADMIN | {"manager"}
REVIEW = MANAGE | {"reviewer"}
VIEW = REVIEW | {"viewer"}
SURVEY = REVIEW | {"surveyor"}
TEAM = VIEW | SURVEY
PHONE = {"phone"}
PEOPLE = TEAM | {"manager of another project"}
KNOWN = PEOPLE | PHONE | {"phone of another project"}
OPEN = KNOWN | {"stranger"}

# One line a route, in alphabetical order: who may use it.
RULES = {
    "accept_invitation": PEOPLE,
    "accept_with_new_account": OPEN,
    "add_members": MANAGE,
    "add_photo": SURVEY | PHONE,
    "add_survey": SURVEY,
    "assign_areas": MANAGE,
    "change_member": MANAGE,
    "change_password": PEOPLE,
    "change_project": MANAGE,
    "compare_rankings": VIEW,
    "change_user": ADMIN,
    "count_area_checks": VIEW,
    "count_reviews": VIEW,
    "create_administrator": OPEN,
    "create_enrolment_code": SURVEY,
    "create_invitation": MANAGE,
    "create_project": ADMIN,
    "create_read_token": MANAGE,
    "delete_survey": REVIEW,
    "describe_area": VIEW,
    "draw_sample": MANAGE,
    "describe_backup": ADMIN,
    "download_backup": ADMIN,
    "create_reset_link": ADMIN,
    "edit_survey": SURVEY,
    "end_enrolment_codes": MANAGE,
    "end_other_sign_ins": PEOPLE,
    "enrol_phone": OPEN,
    "erase_survey": ADMIN,
    "export_areas": VIEW,
    "export_buildings": VIEW,
    "get_account": PEOPLE,
    "get_area_ranking": VIEW,
    "get_area_sheets": VIEW,
    "get_areas_geojson": VIEW,
    "get_basemap": TEAM | PHONE,
    "get_boundaries": TEAM | PHONE,
    "get_building_tile": VIEW,
    "get_buildings_geojson": VIEW,
    "get_changes": TEAM | PHONE,
    "get_check": VIEW,
    "get_check_sheet": VIEW,
    "get_check_table": VIEW,
    "get_dossier": VIEW,
    "get_footprints": TEAM | PHONE,
    "get_hazard_layers": TEAM | PHONE,
    "get_import_progress": MANAGE,
    "get_method": KNOWN,
    "get_photo": TEAM | PHONE,
    "get_project": TEAM,
    "get_project_audit": MANAGE,
    "get_refused_rows": MANAGE,
    "get_sample": TEAM | PHONE,
    "get_report": VIEW,
    "get_scenery": TEAM | PHONE,
    "get_server_audit": ADMIN,
    "get_session": OPEN,
    "get_sheet": VIEW,
    "get_survey": VIEW,
    "get_survey_template": PEOPLE,
    "get_team": SURVEY,
    "health": OPEN,
    "import_rescue_file": MANAGE,
    "import_surveys": MANAGE,
    "keep_check": REVIEW,
    "list_areas": TEAM | PHONE,
    "list_check_forms": PEOPLE,
    "list_checks": VIEW,
    "list_defects": VIEW,
    "list_footprint_cells": TEAM | PHONE,
    "list_imports": MANAGE,
    "list_layers": VIEW,
    "list_needs": VIEW,
    "list_phones": MANAGE,
    "list_projects": PEOPLE,
    "list_read_tokens": MANAGE,
    "list_revisions": VIEW,
    "list_scores": VIEW,
    "list_surveys": VIEW,
    "list_users": ADMIN,
    "move_phone": MANAGE,
    "preview_check": REVIEW,
    "preview_invitation": OPEN,
    "preview_surveys": MANAGE,
    "remove_check": REVIEW,
    "remove_layer": MANAGE,
    "remove_sample": MANAGE,
    "remove_member": MANAGE,
    "replace_areas": MANAGE,
    "replace_layer": MANAGE,
    "reset_password": OPEN,
    "revoke_phone": MANAGE,
    "restore_survey": REVIEW,
    "review_surveys": REVIEW,
    "revoke_read_token": MANAGE,
    "rule_on_pair": REVIEW,
    "search_surveys": VIEW,
    "send_batch": SURVEY | PHONE,
    "settle_conflicts": REVIEW,
    "sign_in": OPEN,
    "sign_out": OPEN,
    "undo_import": MANAGE,
    "upload_surveys": MANAGE,
    "withdraw_invitation": MANAGE,
}
# Sound requests, so that nothing but the caller can be the reason for a refusal.
PARAMETERS = {
    "cell": "2900_4100",
    "check_id": 1,
    "digest": "0" * 64,
    "file_id": new_id(),
    "import_id": 1,
    "kind": "soil",
    "member_id": 99,
    "phone_id": 99,
    "other_id": new_id(),
    "sha256": "0" * 64,
    "survey_id": new_id(),
    "token_id": 1,
    "x": 0,
    "y": 0,
    "zoom": 0,
    "user_id": 99,
}
BODIES = {
    "accept_invitation": {"token": "guess"},
    "add_members": {"names": ["Can"], "role": "viewer"},
    "add_survey": {"id": new_id(), "answers": {}},
    "assign_areas": {},
    "change_member": {},
    "change_password": {"current": "", "password": ""},
    "change_project": {"edition": 2019},
    "change_user": {},
    "create_project": {"name": "Another"},
    "create_read_token": {"name": "QGIS"},
    "draw_sample": {"top": 1},
    "edit_survey": {"id": new_id(), "parent_id": new_id(), "answers": {}},
    "get_refused_rows": {},
    "import_surveys": {},
    "keep_check": {"kind": "rdp", "file": "a.csv", "content": ""},
    "move_phone": {"member_id": 99},
    "preview_check": {"kind": "rdp", "file": "a.csv", "content": ""},
    "preview_surveys": {},
    "review_surveys": {"state": "approved", "surveys": [{"id": new_id(), "revision_id": new_id()}]},
    "rule_on_pair": {"ruling": "same"},
    "send_batch": {"sent_at": "2026-04-25T09:00:00Z", "revisions": []},
    "settle_conflicts": {"revision_id": new_id()},
}
QUERIES = {
    "compare_rankings": {"other_edition": True},
    "count_area_checks": {"area_id": "1"},
    "describe_area": {"area_id": "1"},
    "get_area_sheets": {"area_id": "1"},
}
ROUTES = {
    operation["operationId"]: (method, path)
    for path, operations in create_api().openapi()["paths"].items()
    for method, operation in operations.items()
}


@pytest.fixture
def walk(connect, office):
    def outcomes(project_id=1, **credentials):
        """Each route's refusal, or None. Signing out comes last, so that the others see the same caller."""
        client, values, codes = connect(**credentials), PARAMETERS | {"project_id": project_id}, {}
        for name, (method, path) in sorted(ROUTES.items(), key=lambda route: route[0] == "sign_out"):
            response = client.request(
                method, path.format(**values), json=BODIES.get(name), params=QUERIES.get(name)
            )
            assert response.status_code < 500, name
            codes[name] = response.json()["code"] if response.is_error else None
        return codes

    return outcomes


@pytest.fixture
def credentials_of(database, admin, office, visitor, connect):
    admin.post("/projects", json={"name": "Şişli"}).raise_for_status()

    def credentials(caller):
        role, *elsewhere = caller.split(" of ")
        project_id = 2 if elsewhere else 1
        if role == "phone":
            its_office = connect(f"api/v1/projects/{project_id}", cookies=admin.cookies)
            return {"headers": enrol(its_office, visitor, "Ayşe")}
        if role == "administrator":
            return {"cookies": admin.cookies}
        return {"cookies": signed_in_as(database, role, project_id)}

    return credentials


def refused(outcomes, code):
    return {name for name, outcome in outcomes.items() if outcome == code}


def closed_to(caller):
    return {name for name in ROUTES if caller not in RULES[name]}


def test_every_route_has_a_rule_and_every_rule_a_route():
    assert set(RULES) == set(ROUTES)


@pytest.mark.parametrize(
    "credentials",
    [{}, {"cookies": {"tarama_session": "guess"}}, {"headers": {"Authorization": "Bearer guess"}}],
    ids=["nothing", "a wrong cookie", "a wrong token"],
)
def test_a_stranger_reaches_only_the_open_routes(walk, credentials):
    assert refused(walk(**credentials), "not_signed_in") == closed_to("stranger")


@pytest.mark.parametrize("caller", sorted(KNOWN))
def test_each_caller_reaches_just_what_the_rules_allow(walk, credentials_of, caller):
    outcomes = walk(**credentials_of(caller))
    assert refused(outcomes, "forbidden") == closed_to(caller)
    assert refused(outcomes, "not_signed_in") == set()


@pytest.mark.parametrize("caller", ["manager", "phone"])
def test_only_the_administrator_learns_that_a_project_does_not_exist(walk, credentials_of, caller):
    assert refused(walk(99, **credentials_of(caller)), "forbidden") == closed_to(
        f"{caller} of another project"
    )


def test_a_project_that_does_not_exist_is_not_found_on_any_route(walk, admin):
    of_a_project = {name for name, (_, path) in ROUTES.items() if "{project_id}" in path}
    assert refused(walk(99, cookies=admin.cookies), "project_not_found") == of_a_project


def test_a_phones_token_is_no_cookie_and_a_cookie_is_no_token(connect, admin, phone):
    token = phone.headers["Authorization"].removeprefix("Bearer ")
    as_token = {"Authorization": f"Bearer {admin.cookies['tarama_session']}"}
    for client in (connect(cookies={"tarama_session": token}), connect(headers=as_token)):
        assert refusal(client.get("/api/v1/method")) == (401, "not_signed_in")
