"""The edition of a project for which nobody has chosen one."""

from collections.abc import Collection, Iterator

from sqlmodel import Session

from screening_rules.edition import load_edition, usual_edition
from screening_rules.table_scoring import given_hazards, score_clean_table
from tarama.core.messages import Message, message
from tarama.geo.surroundings import Surroundings
from tarama.jobs.derived.scoring import load_surroundings, stored_inputs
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
    around = load_surroundings(session, project.id)
    given = {
        *incoming,
        *project.hazard,
        *around.layers.columns,
        *(column for area in around.areas for column in area.hazard),
    }
    for surveys in stored_inputs(session, project.id):
        given |= given_hazards(surveys)
        if "seismic_zone" in given:  # That settles it, so a city's other surveys need not be read.
            break
    usual = usual_edition(given)
    if usual == project.edition or any(_losses(session, project, around, usual)):
        return False
    project.edition = usual
    if count_surveys(session, project.id):
        notices.append(message("notice.edition_changed", edition=usual))
    return True


def _losses(session: Session, project: ProjectRow, around: Surroundings, edition: int) -> Iterator[bool]:
    for surveys in stored_inputs(session, project.id):
        _, fallbacks = around.place(surveys, project.hazard)
        now, then = (
            score_clean_table(surveys, load_edition(year), fallbacks)["pp"]
            for year in (project.edition, edition)
        )
        yield (now.is_not_null() & then.is_null()).any()
