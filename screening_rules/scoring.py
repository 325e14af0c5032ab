"""Score one survey."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from screening_rules.catalogue import QUESTIONS, Answers, Value
from screening_rules.edition import Edition, load_edition, usual_edition
from screening_rules.frames import as_mapping
from screening_rules.hazard import clean_defaults, find_hazard
from screening_rules.misspellings import warn_of_misspellings
from screening_rules.result import Line, Score
from screening_rules.result_columns import row_without_results
from screening_rules.terms import Term
from screening_rules.validation import clean_survey
from screening_rules.wall_amount import FACADE_COLUMNS, measured_wall_amount

if TYPE_CHECKING:
    import pandas as pd


def score(
    survey: "Mapping[str, object] | pd.Series[Any]",
    edition: int | None = None,
    *,
    defaults: Mapping[str, object] | None = None,
) -> Score:
    """Score one building by Annex A.

    `survey` maps survey columns to answers, and may be a row of a pandas frame. None, "" or a missing key is
    "unknown", as is NaN in such a row. Other keys are ignored, with a warning for a likely misspelling.
    `defaults` holds hazard inputs for a survey that lacks them. `edition` is 2013 or 2019; without it,
    2013 is used unless the hazard inputs are those of 2019. Raises InvalidSurveyError for impossible answers.
    """
    given = row_without_results(as_mapping(survey))
    warn_of_misspellings(given)
    answers, site = clean_survey(given), clean_defaults(defaults)
    rules = load_edition(usual_edition({*answers, *site}) if edition is None else edition)
    return score_answers(answers, rules, {"default": site})


def score_answers(answers: Answers, edition: Edition, fallbacks: Mapping[str, Answers]) -> Score:
    """Score answers that `clean_survey` has passed."""
    if "type" not in answers:
        return Score("unscored", edition.year, reason="no_type")
    method = edition.methods.get(str(answers["type"]))
    if method is None:
        return Score("out_of_scope", edition.year, reason="other_type")
    if "storeys" not in answers:
        return Score("unscored", edition.year, reason="no_storeys")
    storeys = int(answers["storeys"])
    if storeys > method.max_storeys:
        return Score("out_of_scope", edition.year, reason="too_tall")
    hazard = find_hazard(edition.hazard, method, answers, fallbacks)
    if hazard is None:
        return Score("unscored", edition.year, reason="no_hazard")

    known = {**method.assumed, **answers, "hazard_zone": hazard.zone}
    if measured := measured_wall_amount(edition.wall_amount, answers):
        known["wall_amount"] = measured
    lines = tuple(_line(term, known, storeys) for term in method.terms)
    # Both sums can be reached: an answer that two terms share is worst for both at the same value.
    pp, pp_max = sum(line.points for line in lines), sum(line.points_max for line in lines)
    return Score(
        status="complete" if pp == pp_max else "partial",
        edition=edition.year,
        pp=pp,
        pp_max=pp_max,
        hazard_zone=hazard.zone,
        hazard_source=hazard.source,
        ground_source=hazard.ground_source,
        hazard_inputs=hazard.inputs,
        notes=(*hazard.notes, *(f"{column}_assumed" for column in method.assumed if column not in answers)),
        lines=lines,
    )


def _line(term: Term, known: Answers, storeys: int) -> Line:
    worst, best = term.look_up(known, storeys)
    shown: dict[str, Value | None] = {
        column: known.get(column)
        for column in term.inputs
        if not any(known.get(other) in values for other, values in QUESTIONS[column].skip.items())
    }
    if term.id == "base":
        shown["storeys"] = storeys
    if term.id == "wall_amount" and all(column in known for column in FACADE_COLUMNS):
        shown |= {column: known[column] for column in FACADE_COLUMNS}
    return Line(
        term=term.id,
        answers=shown,
        oi=worst.oi,
        table_points=worst.table_points[storeys - 1],
        points=worst.points(storeys),
        points_max=best.points(storeys),
        source=term.source,
    )
