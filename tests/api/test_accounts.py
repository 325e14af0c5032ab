from tests.api.accounts import PASSWORD
from tests.api.clients import refusal, token_of

NEW = "vapur iskelesinde simit yedik"
SIGNED_OUT = (401, "not_signed_in")


def sign_in(client, password):
    return client.post("/session", json={"username": "Can", "password": password})


def test_a_new_password_needs_the_old_one_and_ends_every_other_sign_in(join, visitor):
    person, _ = join("Can", "viewer")
    sign_in(visitor, PASSWORD)
    wrong = person.put("/account/password", json={"current": NEW, "password": NEW})
    assert refusal(wrong) == (403, "wrong_current_password")
    person.put("/account/password", json={"current": PASSWORD, "password": NEW}).raise_for_status()
    assert person.get("/account").json()["sign_ins"] == 1
    assert refusal(visitor.get("/account")) == SIGNED_OUT
    assert [sign_in(visitor, password).status_code for password in (PASSWORD, NEW)] == [401, 200]


def test_one_can_sign_out_everywhere_else(join, visitor, admin):
    person, _ = join("Can", "viewer")
    for _ in range(2):
        sign_in(visitor, PASSWORD)
    assert person.get("/account").json()["sign_ins"] == 2
    person.delete("/account/other-sign-ins")
    assert [client.get("/account").status_code for client in (person, visitor, admin)] == [200, 401, 200]


def test_only_the_latest_reset_link_works_and_only_once_within_a_day(join, admin, visitor, wait):
    person, _ = join("Can", "viewer")

    def use(token):
        return visitor.post("/password-reset", json={"token": token, "password": NEW})

    old = token_of(admin.post("/users/2/reset-link"))
    wait(hours=25)
    assert refusal(use(old)) == (403, "reset_link_invalid")
    replaced, latest = (token_of(admin.post("/users/2/reset-link")) for _ in range(2))
    assert person.get("/account").status_code == 200
    assert [use(token).status_code for token in (replaced, latest, latest)] == [403, 200, 403]
    assert visitor.get("/account").json()["username"] == "Can"
    assert refusal(person.get("/account")) == SIGNED_OUT
    assert [sign_in(person, password).status_code for password in (PASSWORD, NEW)] == [401, 200]


def test_disabling_shuts_every_way_in_and_enabling_restores_the_roles(join, admin, visitor, connect):
    person, _ = join("Can", "surveyor")
    code = {"code": person.post("/projects/1/enrolment-codes").json()["code"], "name": "Can"}
    phone = connect(headers={"Authorization": f"Bearer {visitor.post('/phones', json=code).json()['token']}"})
    reset = {"token": token_of(admin.post("/users/2/reset-link")), "password": NEW}
    admin.patch("/users/2", json={"is_disabled": True}).raise_for_status()

    assert refusal(person.get("/projects")) == SIGNED_OUT
    assert refusal(sign_in(person, PASSWORD)) == (403, "account_disabled")
    assert refusal(sign_in(person, NEW)) == (401, "wrong_password")
    assert refusal(phone.get("/api/v1/projects/1/changes")) == (401, "phone_revoked")
    assert refusal(visitor.post("/phones", json=code)) == (403, "enrolment_code_invalid")
    assert refusal(visitor.post("/password-reset", json=reset)) == (403, "reset_link_invalid")

    admin.patch("/users/2", json={"is_disabled": False})
    assert refusal(person.get("/projects")) == SIGNED_OUT
    sign_in(person, PASSWORD).raise_for_status()
    assert person.get("/projects/1").json()["rights"] == ["survey"]


def test_the_server_keeps_one_administrator(join, admin):
    person, _ = join("Can", "viewer")
    for change in ({"is_admin": False}, {"is_disabled": True}):
        assert refusal(admin.patch("/users/1", json=change)) == (409, "last_administrator")
    admin.patch("/users/2", json={"is_admin": True})
    admin.patch("/users/1", json={"is_admin": False}).raise_for_status()
    assert [client.get("/users").status_code for client in (admin, person)] == [403, 200]


def test_the_command_line_lists_resets_and_disables(join, visitor, tarama):
    join("Işıl", "reviewer")
    link = tarama("user", "reset", "IŞIL", "--url", "https://tarama.example/").out.strip()
    address, _, token = link.partition("token=")
    assert address == "https://tarama.example/#/reset?"
    visitor.post("/password-reset", json={"token": token, "password": NEW}).raise_for_status()
    assert tarama("user", "disable", "ışıl").code == 0
    assert refusal(visitor.get("/account")) == SIGNED_OUT
    assert tarama("user", "list").out == "planner\tadministrator\nIşıl\tdisabled, Kadıköy: reviewer\n"
    assert "Enable it first" in tarama("user", "reset", "Işıl").err
    assert tarama("user", "enable", "Işıl").code == 0
    assert visitor.post("/session", json={"username": "Işıl", "password": NEW}).status_code == 200
    assert "no account “nobody”" in tarama("user", "reset", "nobody").err


def test_over_https_cookies_are_secure_and_bound_to_the_host(join, connect):
    join("Can", "viewer")
    proxied = connect("api/v1", headers={"X-Forwarded-Proto": "https", "Host": "tarama.example"})
    response = sign_in(proxied, PASSWORD)
    assert response.headers["Strict-Transport-Security"] == "max-age=31536000; includeSubDomains"
    session, browser = response.headers.get_list("Set-Cookie")
    for cookie in (session, browser):
        assert cookie.startswith("__Host-tarama_")
        assert {"HttpOnly", "Path=/", "SameSite=lax", "Secure"} <= set(cookie.split("; "))
    given = session.partition(";")[0]
    sent = [proxied.get("/account", headers={"Cookie": c}) for c in (given, given.removeprefix("__Host-"))]
    assert [response.status_code for response in sent] == [200, 401]
