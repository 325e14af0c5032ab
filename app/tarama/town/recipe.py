"""Read a town's recipe. `data/demo_town.toml` explains each field."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Literal

from .model import Columns

Position = Sequence[float]  # metres east and north of the origin
Range = Sequence[float]  # least and most
Odds = dict[str, float | dict[str, float]]  # column: the chance of "yes", or a weight for each answer


@dataclass(frozen=True)
class Course:
    name: str
    points: list[Position]
    width: float


@dataclass(frozen=True)
class Sea:
    name: str
    coast: list[Position]
    reach: float
    shore_width: float
    shore_street: str
    piers: list[list[Position]]
    pier_width: float


@dataclass(frozen=True)
class Stream(Course):
    bank_width: float
    bank_street: str


@dataclass(frozen=True)
class Road(Course):
    border: bool = True


@dataclass(frozen=True)
class ParkSite:
    name: str
    at: Position
    radius: float


@dataclass(frozen=True)
class Fabric:
    pattern: Literal["lanes", "grid", "terraces"]
    block_width: float
    block_length: float
    crookedness: float
    street_width: float
    frontage: Range
    depth: Range
    gap: Range
    setback: Range
    attached: float
    vacant: float
    l_shaped: float
    identical: bool = False


@dataclass(frozen=True)
class Era:
    age: Range
    types: dict[str, float]
    storeys: dict[str, dict[str, float]]
    uses: dict[str, float]
    different_floor_levels: float
    opening_share: Range
    rc: Odds
    masonry: Odds


@dataclass(frozen=True)
class Quarter:
    id: str
    name: str
    seats: list[Position]
    fabric: Fabric
    era: Era
    neglect: float
    coverage: float
    hazard: Columns
    bearing: float = 0.0
    ridge: Sequence[Position] = ()
    steep: float = 0.0


@dataclass(frozen=True)
class Campaign:
    first_day: date
    last_day: date
    incomplete: float
    unmeasured: float


@dataclass(frozen=True)
class Recipe:
    name: str
    seed: int
    origin: tuple[float, float]
    limit: list[Position]
    outskirts: float
    street_names: list[str]
    sea: Sea
    stream: Stream
    roads: list[Road]
    parks: list[ParkSite]
    quarters: list[Quarter]
    campaign: Campaign


def read_recipe(path: Path) -> Recipe:
    table = tomllib.loads(path.read_text(encoding="utf-8"))
    fabrics = {name: Fabric(**fields) for name, fields in table["fabrics"].items()}
    eras = {name: Era(**fields) for name, fields in table["eras"].items()}
    lon, lat = table["origin"]
    return Recipe(
        name=table["name"],
        seed=table["seed"],
        origin=(lon, lat),
        limit=table["limit"],
        outskirts=table["outskirts"],
        street_names=table["street_names"],
        sea=Sea(**table["sea"]),
        stream=Stream(**table["stream"]),
        roads=[Road(**fields) for fields in table["roads"]],
        parks=[ParkSite(**fields) for fields in table["parks"]],
        quarters=[
            Quarter(**fields | {"fabric": fabrics[fields["fabric"]], "era": eras[fields["era"]]})
            for fields in table["neighbourhoods"]
        ],
        campaign=Campaign(**table["campaign"]),
    )
