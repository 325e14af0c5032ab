"""Give a project's areas their building counts."""

from collections.abc import Sequence

from sqlmodel import select

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.geo.count_matching import CountMatch, CountRow, match_counts
from tarama.jobs.access import Actor
from tarama.jobs.audit import note
from tarama.jobs.projects import choose_project
from tarama.store.areas import load_areas
from tarama.store.database import Database
from tarama.store.tables import AreaRow


def import_counts(
    database: Database,
    actor: Actor,
    project: int | str | None,
    rows: Sequence[CountRow],
    notices: list[Message],
) -> tuple[str, CountMatch]:
    """An area that the table does not match keeps its count, so a second file can mend the first."""
    with database.write() as session:
        chosen = choose_project(session, actor, project)
        if not (areas := load_areas(session, chosen.id)):
            raise TaramaError("counts_need_areas")
        match = match_counts(rows, areas)
        if not match.counts:
            raise TaramaError(
                "no_count_matches",
                rows=listing([place_name(row.district, row.name) for row in rows], 3),
                areas=listing([place_name(area.district, area.name) for area in areas], 3),
            )
        for area in session.exec(select(AreaRow).where(AreaRow.project_id == chosen.id)):
            area.building_count = match.counts.get(area.id, area.building_count)
            area.district = match.district_names.get(area.district or "", area.district)
        note(session, actor, chosen.id, "layer_loaded", layer="counts", count=len(match.counts))
    if match.district_names:
        named = [f"{number} = {name}" for number, name in sorted(match.district_names.items())]
        notices.append(message("notice.districts_named", districts=listing(named, 100)))
    return chosen.name, match


def place_name(district: str | None, name: str) -> str:
    return f"{district} / {name}" if district else name
