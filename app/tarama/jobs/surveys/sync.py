"""Take in what phones and the API send: many requests in one commit."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from sqlmodel import Session

from tarama.core.errors import TaramaError
from tarama.jobs.access import Actor, open_for_fieldwork, open_project
from tarama.jobs.surveys.intake import Receipt, Refused, read_revision, take_in
from tarama.store.database import Database
from tarama.store.revisions import (
    NewRevision,
)

_STOPS_EVERYONE = ("database_busy", "database_too_new", "database_unusable", "disk_full")


@dataclass(frozen=True)
class Delivery:
    """One request of a phone."""

    actor: Actor
    project_id: int
    documents: Sequence[object]
    clock_skew: int


def submit(database: Database, actor: Actor, project_id: int, new: NewRevision) -> tuple[Receipt, bool]:
    with database.write() as session:
        (taken,) = take_in(session, open_project(session, actor, project_id, "survey"), [(actor, new)])
        if isinstance(taken, Exception):
            raise taken
        return taken


def submit_deliveries(
    database: Database, deliveries: Sequence[Delivery]
) -> list[list[Receipt | Refused] | Exception]:
    """All in one commit. Each revision gets an answer, in order, and a refusal does not stop the rest."""
    try:
        read = [
            [read_revision(d, "phone", delivery.clock_skew) for d in delivery.documents]
            for delivery in deliveries
        ]
        with database.write() as session:
            return _take_deliveries(session, deliveries, read)
    except Exception as error:
        if len(deliveries) == 1 or (isinstance(error, TaramaError) and error.code in _STOPS_EVERYONE):
            return [error] * len(deliveries)
    # One phone's fault must not fail the others.
    return [submit_deliveries(database, [delivery])[0] for delivery in deliveries]


def _take_deliveries(
    session: Session, deliveries: Sequence[Delivery], read: Sequence[Sequence[NewRevision | Refused]]
) -> list[list[Receipt | Refused] | Exception]:
    outcomes: dict[int, list[Receipt | Refused] | Exception] = {}
    admitted: defaultdict[int, list[int]] = defaultdict(list)
    projects = {}
    for place, delivery in enumerate(deliveries):
        try:
            projects[delivery.project_id] = open_for_fieldwork(
                session, delivery.actor, delivery.project_id, "survey"
            )
            admitted[delivery.project_id].append(place)
        except TaramaError as refusal:
            outcomes[place] = refusal
    for project_id, places in admitted.items():
        arrivals = [(deliveries[place].actor, new) for place in places for new in read[place]]
        answers = (
            t if isinstance(t, Exception) else t[0] for t in take_in(session, projects[project_id], arrivals)
        )
        outcomes |= {place: list(islice(answers, len(read[place]))) for place in places}
    return [outcomes[place] for place in range(len(deliveries))]
