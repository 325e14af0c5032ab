"""An edition of Annex A, loaded from its rule file."""

import hashlib
import json
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from screening_rules.catalogue import SCORED_TYPES
from screening_rules.terms import Term, compile_term

EDITIONS = (2013, 2019)


@dataclass(frozen=True)
class Band:
    """A row of Table A.2: the zones on firm and soft ground, from this hazard level up."""

    start: float
    firm: str
    soft: str


@dataclass(frozen=True)
class HazardRule:
    level: str
    ground: str
    firm_ground: tuple[str, ...]
    ground_note: str
    bands: tuple[Band, ...]
    """Highest start first."""


@dataclass(frozen=True)
class WallAmountRule:
    facades: Literal["worse", "together"]
    one_third_is: Literal["much", "medium"]


@dataclass(frozen=True)
class Method:
    """The rules for one type of building."""

    max_storeys: int
    ignores_ground: bool
    assumed: Mapping[str, str]
    terms: tuple[Term, ...]

    def base_score(self, zone: str) -> tuple[int, ...]:
        base = self.terms[0]
        return base.look_up({"hazard_zone": zone}, 1)[0].table_points


@dataclass(frozen=True, eq=False)
class Edition:
    year: int
    hazard: HazardRule
    wall_amount: WallAmountRule
    methods: Mapping[str, Method]


@cache
def rule_file(year: int) -> Mapping[str, Any]:
    return tomllib.loads(files("screening_rules").joinpath("editions", f"{year}.toml").read_text("utf-8"))


def load_edition(year: int | str) -> Edition:
    if str(year) not in map(str, EDITIONS):
        raise ValueError(f"edition must be 2013 or 2019, not {year!r}")
    return _compile(int(year))


def other_edition(year: int) -> int:
    return next(other for other in EDITIONS if other != year)


@cache
def rules_digest() -> str:
    """Changes whenever a rule of any edition does, so that stored scores can tell that they are stale."""
    return hashlib.sha256(json.dumps([rule_file(year) for year in EDITIONS]).encode()).hexdigest()[:16]


def usual_edition(given_columns: Collection[str]) -> int:
    """2013, unless the hazard columns that hold values are those of 2019."""
    if "seismic_zone" in given_columns:
        return 2013
    if "sds" in given_columns or "ss" in given_columns:
        return 2019
    return 2019 if "site_class" in given_columns and "soil_class" not in given_columns else 2013


@cache
def _compile(year: int) -> Edition:
    rules = rule_file(year)
    hazard = rules["hazard"]
    return Edition(
        year=year,
        hazard=HazardRule(
            level=hazard["level"],
            ground=hazard["ground"],
            firm_ground=tuple(hazard["firm_ground"]),
            ground_note=hazard["ground_note"],
            bands=tuple(Band(band["from"], band["firm"], band["soft"]) for band in hazard["bands"]),
        ),
        wall_amount=WallAmountRule(**rules["wall_amount"]),
        methods={name: _compile_method(name, rules[name]) for name in SCORED_TYPES},
    )


def _compile_method(building_type: str, method: Mapping[str, Any]) -> Method:
    return Method(
        max_storeys=method["max_storeys"],
        ignores_ground=method.get("ignores_ground", False),
        assumed=method.get("assumed", {}),
        terms=tuple(
            compile_term(name, term, building_type, method) for name, term in method["terms"].items()
        ),
    )
