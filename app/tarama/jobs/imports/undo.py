"""Undo an import of surveys. Nothing is deleted: each survey gets one more revision."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import Session

from tarama.core.errors import TaramaError
from tarama.core.progress import report
from tarama.jobs.access import Actor
from tarama.jobs.audit import note
from tarama.jobs.derived.editions import settle_edition
from tarama.jobs.derived.scoring import rescore, score_project
from tarama.jobs.projects import choose_project
from tarama.store.database import Database
from tarama.store.deletions import deleted_surveys
from tarama.store.frames import BATCH
from tarama.store.imports import (
    ImportRow,
    imports_of,
    later_revisions,
    refuse_while_importing,
    revisions_made,
)
from tarama.store.revisions import RESTORED, WITHDRAWN, append_revisions, last_revision_number
from tarama.store.scores import drop_scores
from tarama.store.tables import now


@dataclass(frozen=True)
class Undone:
    id: int
    file: str
    removed: int
    restored: int
    kept: int
    """Surveys that a person has edited since."""


def list_imports(database: Database, actor: Actor, project: int | str | None) -> Sequence[ImportRow]:
    with database.read() as session:
        imports = imports_of(session, choose_project(session, actor, project).id)
        session.expunge_all()
        return imports


def undo_import(database: Database, actor: Actor, project: int | str | None, import_id: int | None) -> Undone:
    """With no `import_id`, the latest that stands."""
    with database.write() as session:
        row = choose_project(session, actor, project)
        refuse_while_importing(session, row.id)
        imports = imports_of(session, row.id)
        made = _chosen(imports, import_id)
        edited = _edited_since(session, made, imports)
        deleted = set(deleted_surveys(session, row.id).values())
        last_revision, removed, restored = last_revision_number(session), 0, 0
        for start in range(made.first_revision, made.last_revision + 1, BATCH):
            report("storing", start - made.first_revision, made.added + made.updated)
            added, updated = [], []
            for r in revisions_made(session, made, start):
                if r.survey_number in edited or r.survey_number in deleted:
                    continue
                if r.origin_before in (None, WITHDRAWN):
                    added.append((r.survey_number, r.latest_id, r.record))
                else:
                    updated.append((r.survey_number, r.latest_id, r.record_before))
            append_revisions(session, added, WITHDRAWN, actor.user_id)
            append_revisions(session, updated, RESTORED, actor.user_id)
            drop_scores(session, [number for number, _, _ in added])
            removed, restored = removed + len(added), restored + len(updated)
        made.undone_at = now()
        note(session, actor, row.id, "import_undone", file=made.file, removed=removed, restored=restored)
        report("scoring")
        score_project(session, row, last_revision)
        if settle_edition(session, row, []):
            rescore(session, row)
        return Undone(made.id, made.file, removed, restored, len(edited))


def _chosen(imports: Sequence[ImportRow], import_id: int | None) -> ImportRow:
    for made in imports:
        if made.id == import_id and made.undone_at:
            raise TaramaError("import_undone", id=import_id)
        if import_id in (None, made.id) and not made.undone_at:
            return made
    if import_id is None:
        raise TaramaError("nothing_to_undo")
    raise TaramaError("import_not_found", id=import_id)


def _edited_since(session: Session, made: ImportRow, imports: Sequence[ImportRow]) -> set[int]:
    standing = [other for other in imports if other.id > made.id and not other.undone_at]
    edited = set()
    for survey, number, origin in later_revisions(session, made):
        if origin != "import":
            edited.add(survey)
        elif later := next((i for i in standing if i.first_revision <= number <= i.last_revision), None):
            raise TaramaError("later_import", id=made.id, later=later.id)
    return edited
