"""One table from a fault to its status, and one shape for every refusal."""

import errno

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from screening_rules import InvalidSurveyError
from tarama.api.dependencies import language_of
from tarama.core.errors import TaramaError
from tarama.core.messages import message

# Any other code is a fault in what was sent: 422.
STATUS = {
    "bad_ogc_parameter": 400,
    "not_signed_in": 401,
    "phone_revoked": 401,
    "read_token_needed": 401,
    "wrong_password": 401,
    "forbidden": 403,
    "account_disabled": 403,
    "wrong_current_password": 403,
    "invitation_invalid": 403,
    "reset_link_invalid": 403,
    "cross_site": 403,
    "demo_is_local": 403,
    "setup_link_invalid": 403,
    "enrolment_code_invalid": 403,
    "not_found": 404,
    "area_not_found": 404,
    "check_not_found": 404,
    "import_not_found": 404,
    "upload_not_found": 404,
    "member_not_found": 404,
    "phone_not_found": 404,
    "user_not_found": 404,
    "photo_not_found": 404,
    "project_not_found": 404,
    "read_token_not_found": 404,
    "survey_not_found": 404,
    "method_not_allowed": 405,
    "check_on_deleted_survey": 409,
    "id_reused": 409,
    "id_in_other_project": 409,
    "import_overtaken": 409,
    "import_running": 409,
    "import_stopped": 503,
    "import_undone": 409,
    "later_import": 409,
    "parent_unknown": 409,
    "project_name_taken": 409,
    "username_taken": 409,
    "member_name_taken": 409,
    "already_in_team": 409,
    "has_account": 409,
    "last_administrator": 409,
    "review_outdated": 409,
    "survey_erased": 410,
    "too_large": 413,
    "too_many_attempts": 429,
    "export_failed": 500,
    "server_fault": 500,
    "bucket_unusable": 503,
    "database_busy": 503,
    "database_too_new": 503,
    "database_unusable": 503,
    "storage_unusable": 503,
    "cannot_typeset": 507,
    "disk_full": 507,
    "no_room_for_export": 507,
}
_CODES = {404: "not_found", 405: "method_not_allowed", 413: "too_large"}


class FieldProblem(BaseModel):
    column: str
    value: str | None
    message: str


class Refusal(BaseModel):
    code: str = Field(description="Stable, for programs.")
    message: str = Field(description="For people: Turkish if Accept-Language starts with `tr`, else English.")
    problems: list[FieldProblem] = []
    choices: list[str] = Field(
        [],
        exclude_if=lambda choices: not choices,
        description="Where a layer or a field must be chosen: those that there are.",
    )


def refusal_of(error: TaramaError | InvalidSurveyError, language: str) -> Refusal:
    if isinstance(error, TaramaError):
        choices = error.message.values.get("choices", [])
        return Refusal(code=error.code, message=error.message.text(language), choices=choices)
    problems = [
        FieldProblem(
            column=p.column, value=p.value and _encodable(p.value[:200]), message=p.message(language)
        )
        for p in error.problems
    ]
    return Refusal(code="invalid_survey", message=error.message(language), problems=problems)


def refuse(request: Request, error: Exception) -> JSONResponse:
    language = language_of(request)
    headers = None
    if isinstance(error, RequestValidationError):
        refusal = _malformed(error, language)
    elif isinstance(error, HTTPException):
        code, headers = _CODES.get(error.status_code, "bad_request"), error.headers
        refusal = refusal_of(TaramaError(code, detail=error.detail), language)
    elif isinstance(error, TaramaError | InvalidSurveyError):
        refusal = refusal_of(error, language)
    elif isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        refusal = refusal_of(TaramaError("disk_full"), language)
    elif isinstance(error, ClientDisconnect):
        # A phone that loses its signal in an upload is no fault of the server's, to be logged.
        refusal = refusal_of(TaramaError("upload_cut_short"), language)
    else:
        refusal = refusal_of(TaramaError("server_fault"), language)
    if refusal.code == "read_token_needed":
        headers = {"WWW-Authenticate": 'Basic realm="Tarama", charset="UTF-8"'}
    request.scope["refusal"] = refusal  # For the log.
    if isinstance(error, TaramaError) and error.code == "too_many_attempts":
        headers = {"Retry-After": str(60 * int(str(error.message.values["minutes"])))}
    return JSONResponse(refusal.model_dump(), STATUS.get(refusal.code, 422), headers)


def handle_errors(app: FastAPI) -> None:
    for kind in (
        TaramaError,
        InvalidSurveyError,
        RequestValidationError,
        HTTPException,
        ClientDisconnect,
        Exception,
    ):
        app.add_exception_handler(kind, refuse)


def _malformed(error: RequestValidationError, language: str) -> Refusal:
    # The value is not echoed: it may be a password.
    problems = [
        FieldProblem(column=_encodable(".".join(map(str, fault["loc"]))), value=None, message=fault["msg"])
        for fault in error.errors()[:20]
    ]
    detail = "; ".join(f"{problem.column}: {problem.message}" for problem in problems)
    return Refusal(
        code="bad_request",
        message=message("error.bad_request", detail=detail).text(language),
        problems=problems,
    )


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()
