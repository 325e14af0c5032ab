import unicodedata

from tarama.jobs.people.accounts import new_setup_token
from tests.api.clients import refusal
from tests.server import ADMIN


def test_the_first_run_link_makes_the_administrator_once(first_run, visitor, database):
    from_an_earlier_start = new_setup_token(database)
    assert visitor.get("/session").json() == {"username": None, "needs_administrator": True}
    assert visitor.post("/setup", json=ADMIN | {"token": first_run}).status_code == 201
    assert visitor.get("/session").json() == {"username": "planner", "needs_administrator": False}
    for token in (first_run, from_an_earlier_start):
        again = visitor.post("/setup", json=ADMIN | {"username": "second", "token": token})
        assert refusal(again) == (403, "setup_link_invalid")
    assert new_setup_token(database) is None


def test_a_wrong_or_day_old_link_makes_nobody(first_run, visitor, wait):
    assert refusal(visitor.post("/setup", json=ADMIN | {"token": "guess"})) == (403, "setup_link_invalid")
    wait(hours=25)
    assert refusal(visitor.post("/setup", json=ADMIN | {"token": first_run})) == (403, "setup_link_invalid")


def test_a_short_password_does_not_use_up_the_link(first_run, visitor):
    short = visitor.post("/setup", json=ADMIN | {"password": "short", "token": first_run})
    assert refusal(short) == (422, "password_too_short")
    assert visitor.post("/setup", json=ADMIN | {"token": first_run}).status_code == 201


def test_a_turkish_name_and_password_work_from_any_keyboard(first_run, visitor):
    password = "yağışlı bir öğleden sonra"
    visitor.post("/setup", json={"username": "Işıl", "password": password, "token": first_run})
    typed = {"username": "IŞIL", "password": unicodedata.normalize("NFD", password)}
    assert visitor.post("/session", json=typed).json()["username"] == "Işıl"


def test_signing_out_ends_the_sign_in_on_the_server_too(visitor, connect):
    cookie = visitor.post("/session", json=ADMIN).headers["Set-Cookie"]
    assert "HttpOnly" in cookie
    assert "SameSite=lax" in cookie
    copy = connect("api/v1", cookies=dict(visitor.cookies))
    assert copy.get("/projects").status_code == 200
    assert visitor.delete("/session").status_code == 204
    assert refusal(copy.get("/projects")) == (401, "not_signed_in")


def test_a_wrong_name_and_a_wrong_password_get_the_same_refusal(visitor):
    name, password = (visitor.post("/session", json=ADMIN | {key: "wrong"}) for key in ADMIN)
    assert refusal(name) == (401, "wrong_password")
    assert name.json() == password.json()
    assert not visitor.cookies


def test_a_sign_in_ends_after_two_weeks(admin, wait):
    wait(days=13)
    assert admin.get("/projects").status_code == 200
    wait(days=2)
    assert refusal(admin.get("/projects")) == (401, "not_signed_in")


def test_a_malformed_sign_in_does_not_echo_the_password(visitor):
    response = visitor.post("/session", json={"password": ADMIN["password"]})
    assert refusal(response) == (422, "bad_request")
    assert ADMIN["password"] not in response.text


def test_the_data_folder_holds_no_secret_in_the_clear(admin, phone, home):
    stored = b"".join(file.read_bytes() for file in home.iterdir())
    token = phone.headers["Authorization"].removeprefix("Bearer ")
    for secret in (ADMIN["password"], admin.cookies["tarama_session"], token):
        assert secret.encode() not in stored
