"""The hazard zone of one building. `table_hazard` does the same for a table."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from screening_rules.catalogue import Answers, Value
from screening_rules.edition import HazardRule, Method
from screening_rules.site_factors import sds_from_ss
from screening_rules.validation import clean_survey

LEVEL_COLUMNS = ("seismic_zone", "sds", "ss")
SITE_COLUMNS = (*LEVEL_COLUMNS, "soil_class", "site_class")
"""The hazard inputs that may come from somewhere other than the survey."""
INTERPOLATED_SOURCE = "layer"
"""The source whose Ss comes from a grid, which only approximates the official map."""
# 3% of the boundary, itself included whatever binary fractions make of it.
NEAR_BOUNDARY = 0.03 + 1e-9


@dataclass(frozen=True)
class Hazard:
    zone: str
    source: str
    ground_source: str | None
    inputs: Answers
    notes: tuple[str, ...]


def clean_defaults(defaults: Mapping[str, object] | None) -> dict[str, Value]:
    if strangers := [column for column in defaults or {} if column not in SITE_COLUMNS]:
        raise ValueError(f"defaults may hold only {', '.join(SITE_COLUMNS)}, not {strangers[0]!r}")
    return clean_survey(defaults or {})


def find_hazard(
    rule: HazardRule, method: Method, survey: Answers, fallbacks: Mapping[str, Answers]
) -> Hazard | None:
    """Each input comes from the survey, or else from the first of the named fallbacks that has it."""
    if "hazard_zone" in survey and not any(column in survey for column in LEVEL_COLUMNS):
        return Hazard(str(survey["hazard_zone"]), "survey", None, {}, ())

    sources = {"survey": survey, **fallbacks}
    ground_source = next((name for name, given in sources.items() if rule.ground in given), None)
    ground = str(sources[ground_source][rule.ground]) if ground_source else None
    for source, given in sources.items():
        inputs: dict[str, Value] = {rule.ground: ground} if ground else {}
        if rule.level in given:
            inputs = {rule.level: given[rule.level], **inputs}
        elif rule.level == "sds" and "ss" in given and ground:
            inputs = {"ss": given["ss"], "sds": sds_from_ss(float(given["ss"]), ground), **inputs}
        else:
            continue
        zone, notes = _zone(rule, method, float(inputs[rule.level]), ground)
        if source == INTERPOLATED_SOURCE and "ss" in inputs:
            edges = zone_boundaries(rule, is_firm=ground in rule.firm_ground and not method.ignores_ground)
            if any(abs(float(inputs["sds"]) - edge) <= edge * NEAR_BOUNDARY for edge in edges):
                notes += ("sds_near_boundary",)
        return Hazard(zone, source, ground_source, inputs, notes)
    return None


def zone_boundaries(rule: HazardRule, *, is_firm: bool) -> list[float]:
    """The levels at which the zone changes, on firm ground or on the rest."""
    return [
        band.start
        for band, below in pairwise(rule.bands)
        if (band.firm != below.firm if is_firm else band.soft != below.soft)
    ]


def _zone(rule: HazardRule, method: Method, level: float, ground: str | None) -> tuple[str, tuple[str, ...]]:
    band = next(band for band in rule.bands if level >= band.start)
    is_firm = ground in rule.firm_ground
    if method.ignores_ground:
        others_differ = is_firm and method.base_score(band.firm) != method.base_score(band.soft)
        return band.soft, ("masonry_by_sds",) if others_differ else ()
    return band.firm if is_firm else band.soft, () if ground else (rule.ground_note,)
