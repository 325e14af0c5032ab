"""The regional priority report of a project."""

from collections import Counter
from dataclasses import replace

import polars as pl
from sqlmodel import Session

from tarama.jobs.access import Actor
from tarama.jobs.audit import note_reading
from tarama.jobs.priorities import Priorities, View, open_priorities
from tarama.store.database import Database
from tarama.store.scores import count_surveys, count_tally, survey_days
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
    project_id, chosen = priorities.project.id, priorities.view.buildings
    columns = ("reason", "hazard_source", "score_notes")
    words: dict[str, Counter[str]] = {column: Counter() for column in columns}
    for row in count_tally(session, project_id, chosen, columns).iter_rows(named=True):
        for column in columns:
            words[column].update(dict.fromkeys((row[column] or "").split(), row["count"]))
    reviewed = {
        state: int(
            count_tally(session, project_id, replace(chosen, reviews=[state]), ["status"])["count"].sum()
        )
        for state in ("approved", "sent_back")
        if state in chosen.reviews or not chosen.reviews
    }
    reasons, sources, notes = (dict(words[column].most_common()) for column in columns)
    return Quality(
        reasons=reasons,
        hazard_sources=sources,
        notes=notes,
        reviews=reviewed | {"pending": buildings - sum(reviewed.values())},
        days=survey_days(session, project_id, chosen),
        uncounted=count_surveys(session, project_id) - priorities.units.surveyed,
    )
