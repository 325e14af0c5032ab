"""Enrolling phones."""

import datetime as dt
import uuid
from typing import Annotated

import segno
from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, Field

from tarama.api.dependencies import LARGEST_ID, Address, After, Caller, Db, Limit, ProjectId, RowId
from tarama.api.shapes import Page, PersonName, RequestBody, page_of, server_url
from tarama.jobs.people import phones

router = APIRouter(tags=["phones"])


class EnrolmentCode(BaseModel):
    code: str
    expires_at: dt.datetime
    url: str = Field(description="Opens the field app with the code filled in.")
    qr: str = Field(description="`url` as a QR code: an SVG `data:` address.")


class NewPhone(RequestBody):
    code: Annotated[str, Field(max_length=50)]
    name: PersonName = Field(description="The surveyor's or the team's.")


class Enrolment(BaseModel):
    token: str = Field(description="Send it as `Authorization: Bearer …`. It is shown only once.")
    project_id: int
    project_key: uuid.UUID
    project_name: str


class Phone(BaseModel):
    id: int
    name: str
    member_id: int
    enrolled_at: dt.datetime
    revoked_at: dt.datetime | None
    revisions: int
    last_sent_at: dt.datetime | None


class PhonePatch(RequestBody):
    member_id: int = Field(ge=1, le=LARGEST_ID)


@router.post("/projects/{project_id}/enrolment-codes", status_code=201)
def create_enrolment_code(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    member_id: Annotated[
        int | None, Query(ge=1, le=LARGEST_ID, description="For this member's phones.")
    ] = None,
    own: Annotated[
        bool, Query(description="For the caller's phones. Only a manager can make another kind.")
    ] = False,
) -> EnrolmentCode:
    """Make a code that enrols any number of phones for 30 minutes."""
    code, expires_at = phones.new_enrolment_code(database, actor, project_id, member_id, own=own)
    url = f"{server_url(request)}field/#/enrol?code={code}"
    qr = segno.make_qr(url, error="m").svg_data_uri(scale=6, light="#fff")
    return EnrolmentCode(code=code, expires_at=expires_at, url=url, qr=qr)


@router.delete("/projects/{project_id}/enrolment-codes", status_code=204)
def end_enrolment_codes(project_id: ProjectId, database: Db, actor: Caller) -> None:
    """End every code of the project now. Phones that are enrolled stay so."""
    phones.end_enrolment_codes(database, actor, project_id)


@router.post("/phones", status_code=201)
def enrol_phone(body: NewPhone, database: Db, address: Address) -> Enrolment:
    """Trade an enrolment code for a phone's token."""
    project, token = phones.enrol_phone(database, body.code, body.name, address)
    return Enrolment(token=token, project_id=project.id, project_key=project.key, project_name=project.name)


@router.get("/projects/{project_id}/phones")
def list_phones(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    after: After = 0,
    limit: Limit = 1000,
) -> Page[Phone]:
    """List the project's phones, oldest first."""
    listed = [
        Phone.model_validate(vars(a) | a.phone.model_dump())
        for a in phones.list_phones(database, actor, project_id)
    ]
    return page_of(request, listed, after, limit)


@router.patch("/projects/{project_id}/phones/{phone_id}", status_code=204)
def move_phone(project_id: ProjectId, phone_id: RowId, body: PhonePatch, database: Db, actor: Caller) -> None:
    """Give a phone, with all that it has sent, to another member."""
    phones.move_phone(database, actor, project_id, phone_id, body.member_id)


@router.delete("/projects/{project_id}/phones/{phone_id}", status_code=204)
def revoke_phone(project_id: ProjectId, phone_id: RowId, database: Db, actor: Caller) -> None:
    """Revoke a phone. What it has sent stays, and what it has not can still be rescued."""
    phones.revoke_phone(database, actor, project_id, phone_id)
