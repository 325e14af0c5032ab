"""Read and filter the audit log."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import ColumnElement
from sqlmodel import col, func, select

from tarama.core.turkish import fold
from tarama.jobs.access import Actor, open_project, require_admin
from tarama.store.audit import AuditRow
from tarama.store.database import Database
from tarama.store.tables import ProjectRow


@dataclass(frozen=True)
class AuditFilter:
    action: str | None = None
    search: str | None = None
    since: dt.datetime | None = None
    until: dt.datetime | None = None

    def conditions(self) -> list[ColumnElement[bool]]:
        words = fold(self.search or "").split()
        found = [col(AuditRow.folded_text).contains(word, autoescape=True) for word in words]
        if self.action:
            found.append(col(AuditRow.action) == self.action)
        if self.since:
            found.append(col(AuditRow.at) >= self.since)
        if self.until:
            found.append(col(AuditRow.at) < self.until)
        return found


@dataclass(frozen=True)
class AuditPage:
    entries: Sequence[tuple[AuditRow, str | None]]
    """The latest first, each with its project's name."""
    total: int
    has_more: bool
    actions: Sequence[str]
    """Those that occur, whatever the filter."""


def read_audit(
    database: Database, actor: Actor, project_id: int | None, chosen: AuditFilter, after: int, limit: int
) -> AuditPage:
    """One project's entries for its managers; with None, the whole server's for an administrator."""
    with database.read() as session:
        if project_id is None:
            require_admin(actor)
        else:
            open_project(session, actor, project_id)
        scope = [] if project_id is None else [col(AuditRow.project_id) == project_id]
        passing = [*scope, *chosen.conditions()]
        page = select(AuditRow, ProjectRow.name).outerjoin(ProjectRow).where(*passing)
        if after:
            page = page.where(AuditRow.number < after)
        entries = session.exec(page.order_by(col(AuditRow.number).desc()).limit(limit + 1)).all()
        return AuditPage(
            entries=entries[:limit],
            total=session.exec(select(func.count()).select_from(AuditRow).where(*passing)).one(),
            has_more=len(entries) > limit,
            actions=session.exec(select(AuditRow.action).where(*scope).distinct()).all(),
        )
