"""Take in a rescue file. Its revisions keep their ids, so the phone may still send them later."""

from dataclasses import dataclass, field

from sqlmodel import Session, select

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, message
from tarama.jobs.access import Actor, open_project, require_admin
from tarama.jobs.audit import note
from tarama.jobs.projects import choose_project
from tarama.jobs.surveys.intake import Refused, read_revision, take_in
from tarama.jobs.surveys.photos import add_photo
from tarama.photos.cleaning import MAX_PHOTO_BYTES
from tarama.readers.rescue import Contents, RescueFile
from tarama.store.database import Database
from tarama.store.tables import ProjectRow


@dataclass
class RescueResult:
    project: str
    added: int = 0
    unchanged: int = 0
    photos: int = 0
    refused: list[tuple[Message, Refused]] = field(default_factory=list)

    def refusals(self, language: str) -> list[str]:
        return [
            message(what.key, **what.values, reason=_reason(why, language)).text(language)
            for what, why in self.refused
        ]


def import_rescue(
    database: Database, actor: Actor, project: int | str | None, file: RescueFile
) -> RescueResult:
    """Keeps all that is sound. Only a project given by name overrides the one that the file came from."""
    with database.write() as session:
        row = _destination(session, actor, project, file.contents)
        result = RescueResult(row.name)
        answers = take_in(
            session, row, [(actor, read_revision(d, "rescue")) for d in file.contents.revisions]
        )
        for place, (document, answer) in enumerate(
            zip(file.contents.revisions, answers, strict=True), start=1
        ):
            if isinstance(answer, Exception):
                what = message("notice.rescue_revision_refused", place=place, label=_label(document))
                result.refused.append((what, answer))
            elif answer[1]:
                result.added += 1
            else:
                result.unchanged += 1
        note(session, actor, row.id, "rescue_loaded", added=result.added, refused=len(result.refused))
    for sha256, name in file.photos().items():
        try:
            add_photo(database, actor, row.id, sha256, file.read_photo(name, MAX_PHOTO_BYTES + 1))
            result.photos += 1
        except TaramaError as error:
            result.refused.append((message("notice.rescue_photo_refused", name=sha256[:12]), error))
    return result


def _destination(session: Session, actor: Actor, project: int | str | None, contents: Contents) -> ProjectRow:
    if isinstance(project, int):
        open_project(session, actor, project)
    else:
        require_admin(actor)
    if isinstance(project, str):
        return choose_project(session, actor, project, create=True)
    own = session.exec(select(ProjectRow).where(ProjectRow.key == contents.project_key)).first()
    if own is None or (project is not None and choose_project(session, actor, project) is not own):
        raise TaramaError("rescue_of_other_project", project=contents.project_name)
    return own


def _label(document: object) -> str:
    answers = document.get("answers") if isinstance(document, dict) else None
    parts = (
        [answers.get(column) for column in ("ref", "street", "door_number")]
        if isinstance(answers, dict)
        else []
    )
    return " ".join(str(part) for part in parts if part)[:80] or "?"


def _reason(refusal: Refused, language: str) -> str:
    if isinstance(refusal, TaramaError):
        return refusal.message.text(language)
    return refusal.message(language).replace("\n", " ")
