"""Send a survey team through a neighbourhood."""

from collections import defaultdict
from datetime import timedelta
from random import Random

from .addresses import Building
from .answers import observe
from .model import Columns
from .projection import Projection
from .recipe import Campaign, Quarter

BUILDINGS_A_DAY = 25


def survey_quarter(
    buildings: list[Building], quarter: Quarter, campaign: Campaign, projection: Projection, random: Random
) -> list[Columns]:
    visited = _route(buildings, random)[: round(len(buildings) * quarter.coverage)]
    days = _working_days(campaign, len(visited) // BUILDINGS_A_DAY + 1, random)
    surveys = []
    for index, building in enumerate(visited):
        lon, lat = projection.position(*building.footprint.inside)
        identity: Columns = {
            "ref": f"{quarter.id}-{index + 1:04}",
            "lon": lon,
            "lat": lat,
            "street": building.street,
            "door_number": str(building.door_number),
            "surveyed_on": days[index * len(days) // len(visited)],
        }
        surveys.append(identity | observe(building.footprint, quarter, campaign, random))
    return surveys


def _route(buildings: list[Building], random: Random) -> list[Building]:
    """A team finishes one street before the next, so gaps in coverage are whole streets."""
    by_street = defaultdict(list)
    for building in buildings:
        by_street[building.street].append(building)
    streets = list(by_street.values())
    random.shuffle(streets)
    return [building for street in streets for building in street]


def _working_days(campaign: Campaign, needed: int, random: Random) -> list[str]:
    """A run of weekdays somewhere in the campaign, as ISO dates."""
    length = (campaign.last_day - campaign.first_day).days + 1
    calendar = (campaign.first_day + timedelta(days=offset) for offset in range(length))
    weekdays = [day.isoformat() for day in calendar if day.weekday() < 5]
    first = random.randint(0, max(0, len(weekdays) - needed))
    return weekdays[first : first + needed]
