"""A revision as a phone sends it, over the network or in a rescue file."""

import dataclasses
import uuid
from typing import Annotated, Any, Literal

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, StringConstraints, ValidationError

from tarama.core.errors import TaramaError
from tarama.core.record import FORMAT, Record, checked_record

MAX_PHOTOS = 20
SHA256 = r"^[0-9a-f]{64}$"


class Capture(BaseModel):
    """How the survey was taken. The times are by the sender's own clock."""

    model_config = ConfigDict(extra="forbid")

    started_at: AwareDatetime | None = None
    saved_at: AwareDatetime | None = None
    position_source: Literal["gps", "pin", "footprint", "typed"] | None = None
    accuracy_m: float | None = Field(None, ge=0, allow_inf_nan=False, description="Of a GPS position.")
    footprint_id: str | None = Field(None, max_length=200)


class Observation(BaseModel):
    model_config = ConfigDict(extra="forbid")

    format: Literal[1] = 1
    answers: dict[str, Any]
    extra: dict[str, str] = Field({}, description="Your own columns: kept and exported, never read.")
    capture: Capture = Capture()
    photos: list[Annotated[str, StringConstraints(pattern=SHA256)]] = Field(
        [], max_length=MAX_PHOTOS, description="The SHA-256 of each photo. The photos are sent apart."
    )

    def record(self) -> Record:
        capture = self.capture.model_dump(mode="json", exclude_none=True)
        return dataclasses.replace(
            checked_record(self.answers, self.extra), capture=capture, photos=tuple(self.photos)
        )


class SentRevision(Observation):
    survey_id: uuid.UUID
    id: uuid.UUID
    parent_id: uuid.UUID | None = None


def read_sent_revision(document: object) -> SentRevision:
    """A phone may be many releases old: a later format must upgrade the earlier ones here."""
    if isinstance(document, dict) and isinstance(document.get("format"), int) and document["format"] > FORMAT:
        raise TaramaError("format_too_new", format=document["format"])
    try:
        return SentRevision.model_validate(document)
    except ValidationError as error:
        faults = (f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors()[:5])
        raise TaramaError("bad_request", detail="; ".join(faults)) from error
