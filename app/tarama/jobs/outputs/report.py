"""The regional priority report of a project."""

from collections import Counter

import polars as pl
from sqlmodel import Session

from tarama.jobs.access import Actor
from tarama.jobs.audit import note_reading
from tarama.jobs.ranking.priorities import Priorities, View, open_priorities
from tarama.store.database import Database
from tarama.store.scores import count_surveys
from tarama.writers.ranking import Ranking
from tarama.writers.report.document import report_pdf
from tarama.writers.report.findings import Findings, Quality


def make_report(
    database: Database, actor: Actor, project: int | str | None, view: View, top: int | None, language: str
) -> tuple[bytes, Ranking]:
    with database.read() as session:
        priorities = open_priorities(session, actor, project, view)
        ranking, overall = priorities.ranking(), priorities.defects_overall()
        seen = overall.filter(pl.col("points") > 0)["defect"]
        findings = Findings(
            ranking=ranking,
            top=top or ranking.usual_top,
            areas=priorities.units.boundaries(),
            defects=priorities.defects(),
            defects_overall=overall,
            if_fixed=(seen[0], priorities.if_fixed([seen[0]])[1]) if len(seen) else None,
            editions=priorities.under_other_edition(),
            quality=_quality(session, priorities, sum(ranking.statuses.values())),
        )
    document = report_pdf(findings, language)
    note_reading(database, actor, priorities.project.id, "report_exported")
    return document, ranking


def _quality(session: Session, priorities: Priorities, buildings: int) -> Quality:
    columns = ("reason", "hazard_source", "score_notes")
    chosen = priorities.view.buildings
    rows = priorities.units.buildings(chosen, [*columns, "state", "surveyed_on"])
    words: dict[str, Counter[str]] = {column: Counter() for column in columns}
    for column in columns:
        for text, count in sorted(rows[column].drop_nulls().value_counts().iter_rows()):
            words[column].update(dict.fromkeys(text.split(), count))
    reviewed = {
        state: int((rows["state"] == state).sum())
        for state in ("approved", "sent_back")
        if state in chosen.reviews or not chosen.reviews
    }
    day = pl.col("surveyed_on")
    first, last = rows.select(first=day.min(), last=day.max()).row(0)
    reasons, sources, notes = (dict(words[column].most_common()) for column in columns)
    return Quality(
        reasons=reasons,
        hazard_sources=sources,
        notes=notes,
        reviews=reviewed | {"pending": buildings - sum(reviewed.values())},
        days=(first, last) if first else None,
        uncounted=count_surveys(session, priorities.project.id) - priorities.units.surveyed,
    )
