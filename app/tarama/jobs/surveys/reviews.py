"""A reviewer's decisions: on a survey, on a conflict, and on whether two surveys are of one building."""

import uuid
from collections.abc import Mapping
from typing import Literal

from sqlmodel import Session, col, insert, select

from screening_rules.validation import UNSTORABLE
from tarama.core.errors import TaramaError
from tarama.jobs.access import Actor, open_project
from tarama.jobs.audit import note
from tarama.jobs.derived.counting import recount
from tarama.jobs.derived.grouping import regroup
from tarama.store.database import Database
from tarama.store.evidence import RulingRow, clear
from tarama.store.frames import among
from tarama.store.reviews import SETTLED, ReviewRow, ReviewState
from tarama.store.tables import RevisionRow, ScoreRow, SurveyRow, now

Ruling = Literal["same", "same_and_counts", "different", "undecided"]


def review_surveys(
    database: Database,
    actor: Actor,
    project_id: int,
    seen: Mapping[uuid.UUID, uuid.UUID],
    state: ReviewState,
    comment: str,
) -> list[uuid.UUID]:
    """`seen` has each survey's revision as the reviewer saw it. Returns those left out, as changed since."""
    with database.write() as session:
        open_project(session, actor, project_id, "review")
        comment = comment.strip()
        if UNSTORABLE.search(comment):
            raise TaramaError("bad_comment")
        if state == "sent_back" and not comment:
            raise TaramaError("comment_needed")
        reviewed = _record(session, actor, project_id, seen, state, comment)
        note(session, actor, project_id, f"surveys_{state}", count=len(reviewed), surveys=reviewed)
    return sorted(set(seen) - set(reviewed))


def settle_conflicts(
    database: Database, actor: Actor, project_id: int, survey_id: uuid.UUID, revision_id: uuid.UUID
) -> None:
    with database.write() as session:
        open_project(session, actor, project_id, "review")
        _record(session, actor, project_id, {survey_id: revision_id}, SETTLED, "")
        note(session, actor, project_id, "conflict_settled", survey=survey_id)


def rule_on_pair(
    database: Database, actor: Actor, project_id: int, one_id: uuid.UUID, other_id: uuid.UUID, ruling: Ruling
) -> None:
    with database.write() as session:
        open_project(session, actor, project_id, "review")
        standing = _standing(session, project_id, [one_id, other_id])
        for survey_id in (one_id, other_id):
            if survey_id not in standing:
                raise TaramaError("survey_not_found", id=survey_id)
        if one_id == other_id:
            raise TaramaError("ruling_needs_two")
        pair = one, other = standing[one_id][0], standing[other_id][0]
        clear(session, RulingRow, project_id, pair, among(RulingRow.other_number, pair))
        if ruling != "undecided":
            session.add_all(
                RulingRow(
                    survey_number=number,
                    other_number=partner,
                    project_id=project_id,
                    is_same=ruling != "different",
                    is_preferred=ruling == "same_and_counts" and number == one,
                    user_id=actor.user_id,
                )
                for number, partner in ((one, other), (other, one))
            )
        regroup(session, project_id, pair)
        note(session, actor, project_id, f"pair_{ruling}", surveys=[one_id, other_id])


def _standing(
    session: Session, project_id: int, ids: list[uuid.UUID]
) -> dict[uuid.UUID, tuple[int, int, uuid.UUID]]:
    """Each survey's number, and its latest revision's number and id."""
    query = (
        select(SurveyRow.id, SurveyRow.project_id, ScoreRow, RevisionRow.id)
        .join(ScoreRow, col(ScoreRow.survey_number) == SurveyRow.number)
        .join(RevisionRow, col(RevisionRow.number) == ScoreRow.revision_number)
        .where(col(SurveyRow.id).in_(ids))
    )
    return {
        survey_id: (score.survey_number, score.revision_number, revision_id)
        for survey_id, its_project, score, revision_id in session.exec(query)
        if its_project == project_id
    }


def _record(
    session: Session,
    actor: Actor,
    project_id: int,
    seen: Mapping[uuid.UUID, uuid.UUID],
    action: str,
    comment: str,
) -> list[uuid.UUID]:
    standing = _standing(session, project_id, list(seen))
    if not standing:
        raise TaramaError("survey_not_found", id=next(iter(seen)))
    unchanged = {key: numbers for key, (*numbers, latest) in standing.items() if latest == seen[key]}
    if not unchanged:
        raise TaramaError("review_outdated")
    shared = {"action": action, "comment": comment, "user_id": actor.user_id, "made_at": now()}
    rows = [
        {"survey_number": survey, "revision_number": revision, **shared}
        for survey, revision in unchanged.values()
    ]
    session.connection().execute(insert(ReviewRow), rows)
    recount(session, project_id, [standing[key][0] for key in unchanged])
    return list(unchanged)
