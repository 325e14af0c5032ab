"""Shapes that several nouns share."""

import datetime as dt
from collections.abc import Sequence
from typing import Annotated, Any, Generic, Literal, TypeVar

from fastapi import Request
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, ConfigDict, Field, StringConstraints, WithJsonSchema

from screening_rules.catalogue import QUESTIONS, Question
from screening_rules.hazard import SITE_COLUMNS

Item = TypeVar("Item")
EditionYear = Literal[2013, 2019]
Translated = dict[Literal["tr", "en"], str]
PersonName = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=100, pattern=r"^\P{C}+$")
]


class RequestBody(BaseModel):
    """A misspelt key is refused, never ignored."""

    model_config = ConfigDict(extra="forbid")


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    total: int
    next: str | None = Field(description="The address of the next page, if there is one.")


class OneTimeLink(BaseModel):
    url: str = Field(description="It is shown only once.")
    expires_at: dt.datetime

    @classmethod
    def to(cls, request: Request, screen: str, token: str, expires_at: dt.datetime) -> "OneTimeLink":
        # After the #, so that the secret reaches no log.
        return cls(url=f"{server_url(request)}#/{screen}?token={token}", expires_at=expires_at)


def server_url(request: Request) -> str:
    """As others reach it."""
    return str(request.app.state.network_url or request.base_url)


class GeoJsonResponse(StreamingResponse):
    media_type = "application/geo+json"


def raw_body(media_type: str) -> dict[str, Any]:
    """Describes, for OpenAPI, a body that the route reads by itself."""
    return {"requestBody": {"required": True, "content": {media_type: {"schema": {}}}}}


def page_link(request: Request, after: int) -> str:
    url = request.url.include_query_params(after=after)
    return f"{url.path}?{url.query}"


def page_of(request: Request, items: Sequence[Item], after: int, limit: int) -> Page[Item]:
    """A page of a list that is small enough to hold whole."""
    end = after + limit
    return Page(
        items=list(items[after:end]),
        total=len(items),
        next=page_link(request, end) if end < len(items) else None,
    )


def _question_schema(question: Question) -> dict[str, Any]:
    schema: dict[str, Any] = {"title": question.label["en"]}
    if question.kind == "choice":
        return schema | {"enum": [*question.values(), None]}
    if question.kind in ("integer", "number"):
        return schema | {"type": [question.kind, "null"], "minimum": question.min, "maximum": question.max}
    return schema | {"type": ["string", "null"]} | ({"format": "date"} if question.kind == "date" else {})


def _answers_schema(columns: Sequence[str]) -> WithJsonSchema:
    properties = {column: _question_schema(QUESTIONS[column]) for column in columns}
    return WithJsonSchema({"type": "object", "properties": properties, "additionalProperties": False})


# Pydantic only documents these. screening_rules checks them, so that the API refuses exactly what it does.
AnswersIn = Annotated[dict[str, Any], _answers_schema(list(QUESTIONS))]
HazardIn = Annotated[dict[str, Any], _answers_schema(SITE_COLUMNS)]
AnswersOut = dict[str, str | int | float]
