from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.api.accounts import PASSWORD
from tests.api.clients import add_member, private, refusal, token_of

INVALID = (403, "invitation_invalid")


@pytest.fixture
def invited(quick_hashes, office):
    """What Deniz, member 1, sends to accept."""
    link = office.post(f"/members/{add_member(office, 'Deniz Öztürk', 'reviewer')}/invitation")
    return {"token": token_of(link), "username": "deniz", "password": PASSWORD}


def rights(client):
    return {project["name"]: project["rights"] for project in client.get("/projects").json()["items"]}


def test_a_link_gives_its_role_in_its_project_and_nothing_else(invited, admin, visitor):
    admin.post("/projects", json={"name": "Şişli"})
    offer = visitor.post(private(visitor, "/invitation/preview"), json={"token": invited["token"]}).json()
    assert offer == {"project_id": 1, "project_name": "Kadıköy", "name": "Deniz Öztürk", "role": "reviewer"}
    visitor.post("/invitation/new-account", json=invited).raise_for_status()
    assert rights(visitor) == {"Kadıköy": ["view", "survey", "review"]}
    assert visitor.get("/account").json() == {"id": 2, "username": "deniz", "is_admin": False, "sign_ins": 1}


def test_a_link_that_many_open_at_once_makes_one_account(invited, connect, admin):
    clients = {f"deniz{n}": connect("api/v1") for n in range(6)}

    def accept(name):
        return clients[name].post("/invitation/new-account", json=invited | {"username": name}).status_code

    with ThreadPoolExecutor(6) as pool:
        assert sorted(pool.map(accept, clients)) == [201, 403, 403, 403, 403, 403]
    assert admin.get("/users").json()["total"] == 2


def test_a_taken_name_or_a_poor_password_does_not_use_up_the_link(invited, visitor):
    for change, expected in [
        ({"username": "PLANNER"}, (409, "username_taken")),
        ({"password": "kısa"}, (422, "password_too_short")),
        ({"password": "password1234"}, (422, "password_too_common")),
        ({"password": "denizdenizdeniz"}, (422, "password_too_common")),
    ]:
        assert refusal(visitor.post("/invitation/new-account", json=invited | change)) == expected
    assert visitor.post("/invitation/new-account", json=invited).status_code == 201


@pytest.mark.parametrize(
    "end",
    [
        lambda office, wait: wait(days=7, minutes=1),
        lambda office, wait: office.delete("/members/1/invitation"),
        lambda office, wait: office.post("/members/1/invitation"),
        lambda office, wait: office.patch("/members/1", json={"role": "manager"}),
        lambda office, wait: office.delete("/members/1"),
    ],
    ids=["after a week", "withdrawn", "replaced", "with a new role", "with the member"],
)
def test_a_link_ends(invited, office, visitor, wait, end):
    end(office, wait)
    assert refusal(visitor.post("/invitation/new-account", json=invited)) == INVALID


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("PATCH", "/projects/1/members/1", {"role": "reviewer"}),
        ("DELETE", "/projects/1/members/1", None),
        ("PATCH", "/users/2", {"is_disabled": True}),
    ],
    ids=["demoted", "removed", "disabled"],
)
def test_a_manager_keeps_no_way_back_in_through_a_link_of_their_own(
    join, admin, office, visitor, method, path, body
):
    manager, _ = join("Can", "manager")
    spare = add_member(office, "Spare", "manager")
    token = token_of(manager.post(f"/projects/1/members/{spare}/invitation"))
    admin.request(method, path, json=body).raise_for_status()
    assert refusal(visitor.post(private(visitor, "/invitation/preview"), json={"token": token})) == INVALID


def test_one_account_holds_a_different_role_in_each_project(join, admin, connect):
    person, member_id = join("Can", "viewer")
    assert refusal(admin.post(f"/projects/1/members/{member_id}/invitation")) == (409, "has_account")
    admin.post("/projects", json={"name": "Şişli"})
    second = connect("api/v1/projects/2", cookies=admin.cookies)
    links = [
        {"token": token_of(second.post(f"/members/{add_member(second, role, role)}/invitation"))}
        for role in ("surveyor", "manager")
    ]
    person.post("/invitation/accept", json=links[0]).raise_for_status()
    assert refusal(person.post("/invitation/accept", json=links[1])) == (409, "already_in_team")
    assert rights(person) == {"Kadıköy": ["view"], "Şişli": ["survey"]}
