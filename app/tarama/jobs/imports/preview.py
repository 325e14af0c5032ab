"""Read a file as an import would, and store nothing."""

from dataclasses import dataclass
from pathlib import Path

from tarama.core.errors import TaramaError
from tarama.core.messages import Message
from tarama.geo.area import Area
from tarama.jobs.access import Actor
from tarama.jobs.projects import choose_project
from tarama.readers.meaning.mapping import Mapping, parse_mapping
from tarama.readers.meaning.sheet import Sheet, read_sheet
from tarama.readers.surveys import SurveyFile, check_sheets, headings_digest, read_cells
from tarama.readers.tables import is_table
from tarama.store.areas import load_areas
from tarama.store.database import Database
from tarama.store.imports import imports_of


@dataclass(frozen=True)
class Preview:
    mapping: Mapping
    sheets: list[Sheet]
    outcome: SurveyFile | TaramaError
    """An error here is one that another mapping may mend."""
    notices: list[Message]

    def file(self) -> SurveyFile:
        if isinstance(self.outcome, TaramaError):
            raise self.outcome
        return self.outcome


def project_areas(database: Database, actor: Actor, project: int | str | None) -> list[Area]:
    """A project that the import will make has none."""
    with database.read() as session:
        try:
            return load_areas(session, choose_project(session, actor, project).id)
        except TaramaError as error:
            if error.code in ("no_project", "project_name_unknown"):
                return []
            raise


def preview_import(
    database: Database, actor: Actor, project_id: int, path: Path, mapping: Mapping | None, layer: str | None
) -> Preview:
    """With no `mapping`, that of the project's latest import with the same headings."""
    areas = project_areas(database, actor, project_id)
    notices: list[Message] = []
    cells = read_cells(path, mapping or Mapping(), notices, layer)
    if mapping is None:
        with database.read() as session:
            imports = imports_of(session, project_id)
            saved = (
                i.mapping for i in imports if i.headings_digest == headings_digest(cells) and not i.undone_at
            )
            mapping = parse_mapping(next(saved, ""), path.name)
        if mapping.crs and not is_table(path):  # A GIS file is reprojected as it is read.
            return preview_import(database, actor, project_id, path, mapping, layer)
    sheets = [read_sheet(each, mapping) for each in cells]
    try:
        return Preview(mapping, sheets, check_sheets(path, sheets, mapping, areas, notices), notices)
    except TaramaError as error:
        return Preview(mapping, sheets, error, notices)
