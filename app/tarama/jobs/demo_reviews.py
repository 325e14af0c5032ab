"""Give the demo's town a review under way: most surveys approved, and one case of each kind waiting."""

import dataclasses
import uuid
from collections.abc import Sequence

import polars as pl
from sqlmodel import Session, insert

from tarama.core.record import Record
from tarama.store.reviews import ReviewRow
from tarama.store.revisions import append_revisions, insert_surveys
from tarama.store.tables import ProjectRow, now

WAITING = 30
_UAVT_CODE = "90000000017"
_OTHER_ANSWER = {"yes": "no", "no": "yes"}


def add_reviewed_surveys(session: Session, project: ProjectRow, records: Sequence[Record]) -> None:
    """Unscored as yet. The first few that wait are the cases."""
    last = sorted(records, key=lambda record: str(record.answers["surveyed_on"]))[-WAITING:]
    waiting = [record for record in records if record in last]
    approved = [record for record in records if record not in last]
    cases = [
        record for record in waiting if {"soft_storey", "short_column", "quality"} <= set(record.answers)
    ]
    twice, rough, hasty, forked, returned = cases[:5]
    day = hasty.answers["surveyed_on"]
    stored = [
        forked,
        returned,
        _changed(twice, uavt_code=_UAVT_CODE, team="Ekip 1"),
        _changed(twice, "short_column", uavt_code=_UAVT_CODE, team="Ekip 2", ref=f"{twice.answers['ref']}-2"),
        dataclasses.replace(rough, capture={"position_source": "gps", "accuracy_m": 48.0}),
        dataclasses.replace(
            hasty, capture={"started_at": f"{day}T13:05:00Z", "saved_at": f"{day}T13:05:14Z"}
        ),
        *(record for record in waiting if record not in cases[:5]),
    ]
    ids = [uuid.uuid5(project.key, str(place)) for place in range(len(approved) + len(stored))]
    new = [
        (key.hex, record.to_json(), "import" if place < len(approved) else "phone")
        for place, (key, record) in enumerate(zip(ids, approved + stored, strict=True))
    ]
    firsts = insert_surveys(
        session, project.id, pl.DataFrame(new, ["id", "record", "origin"], orient="row")
    ).rows()

    (forked_number, _), returned_numbers = firsts[len(approved) : len(approved) + 2]
    edits = (_changed(forked, "soft_storey"), _changed(forked, remarks="Çatı katı sonradan eklenmiş."))
    append_revisions(
        session, [(forked_number, ids[len(approved)], e.to_json()) for e in edits], "phone", None
    )

    verdicts = [(*first, "approved", "") for first in firsts[: len(approved)]]
    verdicts.append((*returned_numbers, "sent_back", "Kat adedini yeniden sayar mısınız?"))
    columns = ("survey_number", "revision_number", "action", "comment")
    rows = [dict(zip(columns, verdict, strict=True)) for verdict in verdicts]
    session.connection().execute(insert(ReviewRow).values(made_at=now()), rows)


def _changed(record: Record, disputed: str | None = None, **answers: str) -> Record:
    if disputed:
        answers[disputed] = _OTHER_ANSWER[str(record.answers[disputed])]
    return dataclasses.replace(record, answers={**record.answers, **answers})
