"""The questions and rules, as data for the web app. It holds no wording or point value of its own."""

import dataclasses
import hashlib
from functools import cache

from fastapi import APIRouter, Depends
from pydantic import BaseModel

from screening_rules.catalogue import QUESTIONS, Kind
from screening_rules.edition import EDITIONS, Edition, load_edition, rule_file
from screening_rules.wording import WORDING
from tarama.api.dependencies import caller
from tarama.api.ranking import ColourBand
from tarama.api.shapes import Translated
from tarama.writers.colour_scale import BUILDING_BANDS

router = APIRouter(tags=["web app"], dependencies=[Depends(caller)])


class Choice(BaseModel):
    value: str
    label: Translated
    hint: Translated | None
    types: list[str]


class Question(BaseModel):
    column: str
    kind: Kind
    group: str
    types: list[str]
    label: Translated
    ask: Translated | None
    help: Translated | None
    choices: list[Choice]
    skip: dict[str, list[str]]
    min: float | None
    max: float | None
    unit: str | None
    within: str | None


class Outcome(BaseModel):
    oi: int | None
    table_points: list[int]


class Term(BaseModel):
    id: str
    source: str
    inputs: list[tuple[str, list[str]]]
    outcomes: list[Outcome]
    grid: list[int]


class TypeRules(BaseModel):
    max_storeys: int
    ignores_ground: bool
    assumed: dict[str, str]
    terms: list[Term]


class HazardBand(BaseModel):
    start: float
    firm: str
    soft: str


class HazardRule(BaseModel):
    level: str
    ground: str
    firm_ground: list[str]
    ground_note: str
    bands: list[HazardBand]


class SiteFactors(BaseModel):
    ss: list[float]
    fs: dict[str, list[float]]


class WallAmountRule(BaseModel):
    facades: str
    one_third_is: str


class Rules(BaseModel):
    year: int
    hazard: HazardRule
    site_factors: SiteFactors | None
    wall_amount: WallAmountRule
    methods: dict[str, TypeRules]


class Method(BaseModel):
    questions: list[Question]
    wording: dict[str, dict[str, Translated]]
    editions: list[Rules]
    legend: list[ColourBand]
    """The colours of single buildings."""


@router.get("/method")
def get_method() -> Method:
    """Get the question catalogue and both editions' rules, which make the form and its live score."""
    return describe_method()


@cache
def method_digest() -> str:
    """Lets a phone see that its copy is out of date."""
    return hashlib.sha256(describe_method().model_dump_json().encode()).hexdigest()[:16]


@cache
def describe_method() -> Method:
    return Method.model_validate(
        {
            "questions": [dataclasses.asdict(question) for question in QUESTIONS.values()],
            "wording": WORDING,
            "legend": BUILDING_BANDS,
            "editions": [_rules(load_edition(year)) for year in EDITIONS],
        }
    )


def _rules(edition: Edition) -> dict[str, object]:
    rules = dataclasses.asdict(edition)
    rules["site_factors"] = rule_file(edition.year).get("site_factors")
    for method in rules["methods"].values():
        for term in method["terms"]:
            term |= {"inputs": list(term["inputs"].items()), "grid": term["grid"].ravel().tolist()}
    return rules
