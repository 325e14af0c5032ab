"""Enrolling phones."""

import datetime as dt
import uuid
from typing import Annotated

import segno
from fastapi import APIRouter, Request
from pydantic import BaseModel, Field

from tarama.api.dependencies import After, Caller, Db, Limit, ProjectId
from tarama.api.shapes import Page, PersonName, RequestBody, page_of
from tarama.jobs import phones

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
    enrolled_at: dt.datetime
    revisions: int
    last_sent_at: dt.datetime | None


@router.post("/projects/{project_id}/enrolment-codes", status_code=201)
def create_enrolment_code(
    project_id: ProjectId, request: Request, database: Db, actor: Caller
) -> EnrolmentCode:
    """Make a code that enrols any number of phones for 30 minutes."""
    code, expires_at = phones.new_enrolment_code(database, actor, project_id)
    url = f"{request.app.state.network_url or request.base_url}field/#/enrol?code={code}"
    qr = segno.make_qr(url, error="m").svg_data_uri(scale=6, light="#fff")
    return EnrolmentCode(code=code, expires_at=expires_at, url=url, qr=qr)


@router.post("/phones", status_code=201)
def enrol_phone(body: NewPhone, database: Db) -> Enrolment:
    """Trade an enrolment code for a phone's token."""
    project, token = phones.enrol_phone(database, body.code, body.name)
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
