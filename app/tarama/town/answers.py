"""Make up what a surveyor would write down about one building."""

from random import Random

from .footprints import Footprint
from .model import Columns
from .recipe import Campaign, Odds, Quarter

ADJACENCY_BY_ATTACHED_SIDES = ("detached", "corner", "middle")  # the end of a row counts as a corner
OLDEST_RC = 70  # years; a concrete frame in an older quarter replaced an earlier house
# Neglect makes these answers likelier.
DEFECTS = frozenset({"yes", "poor", "irregular", "none", "mud"})
# What a surveyor often cannot tell from the street.
HARD_TO_SEE = {
    "rc": ("system", "quality", "short_column", "soft_storey", "vertical_irregularity", "plan_irregularity"),
    "masonry": ("bond_beam", "floor_type", "mortar", "wall_connections", "floor_connections", "workmanship"),
}


def observe(footprint: Footprint, quarter: Quarter, campaign: Campaign, random: Random) -> Columns:
    era = quarter.era
    structure = _pick(era.types, random)
    storeys = int(_pick(era.storeys[structure], random))
    youngest, oldest = era.age
    answers: Columns = {
        "type": structure,
        "storeys": storeys,
        "age": round(random.triangular(youngest, min(oldest, OLDEST_RC) if structure == "rc" else oldest)),
        "use": _pick(era.uses, random),
        "adjacency": ADJACENCY_BY_ATTACHED_SIDES[footprint.attached_sides],
    }
    if structure == "other":
        return answers
    if footprint.attached_sides:
        answers["floor_levels"] = "different" if random.random() < era.different_floor_levels else "same"
    if structure == "rc":
        answers |= _rc_answers(footprint, quarter, random)
    else:
        answers |= _masonry_answers(footprint, quarter, random)
        answers |= _walls(footprint, quarter, campaign, random)
    if storeys == 1:  # these compare a storey with the one above it
        answers |= dict.fromkeys(
            answers.keys() & {"soft_storey", "heavy_overhang", "vertical_irregularity"}, "no"
        )
    if random.random() < campaign.incomplete:
        for column in random.sample(HARD_TO_SEE[structure], random.randint(1, 3)):
            del answers[column]
    return answers


def _rc_answers(footprint: Footprint, quarter: Quarter, random: Random) -> Columns:
    answers = _draw(quarter.era.rc, quarter.neglect, random)
    answers["plan_irregularity"] = "yes" if footprint.l_shaped else "no"
    answers["slope"] = "yes" if random.random() < quarter.steep else "no"
    return answers


def _masonry_answers(footprint: Footprint, quarter: Quarter, random: Random) -> Columns:
    answers = _draw(quarter.era.masonry, quarter.neglect, random)
    answers["plan_shape"] = "irregular" if footprint.l_shaped else "regular"
    if answers["roof_material"] in ("concrete", "earth"):
        answers["roof_shape"] = "flat"
    return answers


def _walls(footprint: Footprint, quarter: Quarter, campaign: Campaign, random: Random) -> Columns:
    front_share = random.uniform(*quarter.era.opening_share)
    if random.random() < campaign.unmeasured:
        return {"wall_amount": ("much", "medium", "little")[int(front_share * 3)]}
    is_walled_in = footprint.attached_sides == 2
    side_share = 0.0 if is_walled_in else front_share * random.uniform(0.3, 0.9)
    return {
        "front_length": round(footprint.frontage, 1),
        "front_openings": round(footprint.frontage * front_share, 1),
        "side_length": round(footprint.depth, 1),
        "side_openings": round(footprint.depth * side_share, 1),
    }


def _draw(odds: Odds, neglect: float, random: Random) -> Columns:
    answers: Columns = {}
    for column, chance in odds.items():
        weights = chance if isinstance(chance, dict) else {"yes": chance, "no": 1 - chance}
        answers[column] = _pick(
            {answer: weight * (neglect if answer in DEFECTS else 1) for answer, weight in weights.items()},
            random,
        )
    return answers


def _pick(weights: dict[str, float], random: Random) -> str:
    return random.choices(list(weights), list(weights.values()))[0]
