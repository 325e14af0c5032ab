"""The test server trusts loopback as its proxy, so a header says which address a visitor has."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tarama.core.settings import Settings
from tarama.jobs.installation import open_installation
from tarama.jobs.people.throttle import network_of
from tests.api.accounts import PASSWORD
from tests.api.clients import refusal

THROTTLED = (429, "too_many_attempts")


def sign_in(client, password, host=1, username="Can"):
    body = {"username": username, "password": password}
    return client.post("/session", json=body, headers={"X-Forwarded-For": f"192.0.2.{host}"})


def test_ten_wrong_passwords_stop_that_address_for_a_while_even_across_a_restart(
    join, visitor, connect, running, wait
):
    join("Can", "viewer")
    assert [sign_in(visitor, "wrong").status_code for _ in range(10)] == [401] * 10
    with closing(open_installation(Settings())) as reopened:
        running[0].state.database = reopened
        refused = sign_in(visitor, PASSWORD, username="CAN")
        assert refusal(refused) == THROTTLED
        assert refused.headers["Retry-After"] == "900"
        assert sign_in(connect("api/v1"), PASSWORD, host=2).status_code == 200
        wait(minutes=15)
        assert sign_in(visitor, PASSWORD).status_code == 200


def test_guesses_sent_together_get_no_more_tries_and_an_unknown_name_looks_the_same(quick_hashes, visitor):
    with ThreadPoolExecutor(8) as pool:
        statuses = pool.map(lambda _: sign_in(visitor, "wrong", username="nobody").status_code, range(16))
    assert Counter(statuses) == {401: 10, 429: 6}


def test_guesses_from_many_addresses_do_not_shut_out_a_browser_that_signed_in_before(join, visitor):
    person, _ = join("Can", "viewer")
    person.delete("/session")
    assert {sign_in(visitor, "wrong", host).status_code for host in range(60)} == {401}
    assert refusal(sign_in(visitor, PASSWORD, host=200)) == THROTTLED
    assert sign_in(person, PASSWORD).status_code == 200


def test_a_stranger_on_the_same_address_shuts_out_nobody_who_has_been_here(join, visitor, admin):
    person, _ = join("Can", "viewer")
    assert {sign_in(visitor, "wrong", username=f"guess {n}").status_code for n in range(100)} == {401}
    assert refusal(sign_in(visitor, PASSWORD)) == THROTTLED
    assert refusal(sign_in(person, "wrong", username="planner")) == THROTTLED
    assert [sign_in(person, PASSWORD).status_code for _ in range(12)] == [200] * 12
    assert admin.get("/projects").status_code == 200


def test_a_sign_in_left_open_cannot_be_used_to_guess_its_password(join):
    person, _ = join("Can", "viewer")
    tries = [person.put("/account/password", json={"current": "wrong", "password": ""}) for _ in range(11)]
    assert [response.status_code for response in tries] == [403] * 10 + [429]


def test_wrong_enrolment_codes_stop_only_their_own_address(office, visitor, wait):
    code = office.post("/enrolment-codes").json()["code"]

    def enrol(typed, host=1):
        body = {"code": typed, "name": "Ekip"}
        return visitor.post("/phones", json=body, headers={"X-Forwarded-For": f"192.0.2.{host}"}).status_code

    assert {enrol("UUUU-UUUU") for _ in range(59)} == {403}
    assert [enrol(code), enrol(code), enrol("UUUU-UUUU"), enrol(code)] == [201, 201, 403, 429]
    assert enrol(code, host=2) == 201
    wait(minutes=10)
    assert enrol(code) == 201


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        ("2001:db8:0:1::1", "2001:db8:0:1:ffff::2", True),
        ("2001:db8:0:1::1", "2001:db8:0:2::1", False),
        ("::ffff:192.0.2.1", "192.0.2.1", True),
        ("::ffff:192.0.2.1", "::ffff:192.0.2.2", False),
    ],
)
def test_one_subscribers_addresses_count_together(one, other, is_same):
    assert (network_of(one) == network_of(other)) is is_same
