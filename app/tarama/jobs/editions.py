"""The edition of a project for which nobody has chosen one."""

from collections.abc import Collection, Iterator, Sequence

from sqlmodel import Session

from screening_rules.edition import usual_edition
from screening_rules.table_scoring import given_hazards
from tarama.core.messages import Message, message
from tarama.geo.area import Area
from tarama.geo.hazard_layers import HazardLayers
from tarama.jobs.scoring import score_surveys, stored_surveys
from tarama.store.areas import load_areas
from tarama.store.hazard_layers import load_hazard_layers
from tarama.store.scores import count_surveys
from tarama.store.tables import ProjectRow


def settle_edition(
    session: Session, project: ProjectRow, notices: list[Message], incoming: Collection[str] = ()
) -> bool:
    """Follow all the hazard inputs, in whatever order they came, unless a stored survey would lose its score.

    `incoming` names the inputs of surveys that are about to be stored. On True, the caller must rescore.
    """
    if project.edition_is_chosen:
        return False
    areas, layers = load_areas(session, project.id), load_hazard_layers(session, project.id)
    given = {
        *incoming,
        *project.hazard,
        *layers.columns,
        *(column for area in areas for column in area.hazard),
    }
    usual = usual_edition(given.union(*map(given_hazards, stored_surveys(session, project.id))))
    if usual == project.edition or any(_losses(session, project, layers, areas, usual)):
        return False
    project.edition = usual
    if count_surveys(session, project.id):
        notices.append(message("notice.edition_changed", edition=usual))
    return True


def _losses(
    session: Session, project: ProjectRow, layers: HazardLayers, areas: Sequence[Area], edition: int
) -> Iterator[bool]:
    for surveys in stored_surveys(session, project.id):
        now, then = (
            score_surveys(surveys, year, layers, areas, project.hazard)["pp"]
            for year in (project.edition, edition)
        )
        yield (now.is_not_null() & then.is_null()).any()
