"""What the office and a phone send."""

import datetime as dt
import json
import uuid

from tarama.core.tokens import new_token, token_hash
from tarama.store.people import MemberRow
from tarama.store.tables import SignInRow, UserRow, now


def new_id():
    return str(uuid.uuid4())


def refusal(response):
    return response.status_code, response.json()["code"]


def private(client, path):
    """The address of a route that only the office app uses."""
    return str(client.base_url).rstrip("/").replace("/api/v1", "/api/office") + path


def add(office, answers, **more):
    """The new survey's id."""
    body = {"id": new_id(), "answers": answers, **more}
    return office.post("/surveys", json=body).raise_for_status().json()["survey_id"]


def enrol(office, visitor, name):
    """The headers of a newly enrolled phone."""
    code = office.post("/enrolment-codes").json()["code"]
    token = visitor.post("/phones", json={"code": code, "name": name}).json()["token"]
    return {"Authorization": f"Bearer {token}"}


def signed_in_as(database, role, project_id=1):
    """The cookies of a new member, named after the role. No password is set: hashing is slow on purpose."""
    name, token = f"{role} {project_id}", new_token()
    with database.write() as session:
        user = UserRow(username=name, folded_username=name, password_hash="", is_admin=False)
        session.add(user)
        session.flush()
        session.add(MemberRow(project_id=project_id, name=name, folded_name=name, role=role, user_id=user.id))
        session.add(
            SignInRow(token_hash=token_hash(token), user_id=user.id, expires_at=now() + dt.timedelta(1))
        )
    return {"tarama_session": token}


def first_revision(answers, **more):
    survey_id = new_id()
    return {"format": 1, "survey_id": survey_id, "id": survey_id, "answers": answers, **more}


def edit_of(parent, **changes):
    return parent | {"id": new_id(), "parent_id": parent["id"], "answers": parent["answers"] | changes}


def sync(phone, *revisions, ahead=dt.timedelta()):
    """The server's answer to each revision, from a phone whose clock is `ahead`."""
    batch = {"sent_at": (dt.datetime.now(dt.UTC) + ahead).isoformat(), "revisions": revisions}
    # Not httpx's own encoding, which would stop the broken values that some tests send.
    response = phone.post("/sync", content=json.dumps(batch), headers={"Content-Type": "application/json"})
    return response.raise_for_status().json()["answers"]


def outcomes(answers):
    return [answer["refusal"]["code"] if answer["refusal"] else "receipt" for answer in answers]


def every_page(client, path, **params):
    pages = [client.get(path, params=params).json()]
    while pages[-1]["next"]:
        pages.append(client.get(client.base_url.join(pages[-1]["next"])).json())
    return pages


def token_of(link):
    return link.raise_for_status().json()["url"].partition("token=")[2]


def add_member(office, name, role="surveyor"):
    """The new member's id."""
    return office.post("/members", json={"names": [name], "role": role}).raise_for_status().json()["ids"][0]
