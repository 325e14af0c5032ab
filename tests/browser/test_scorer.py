"""The phone's scorer, on the rules that the server sends."""

import dataclasses
import json
import random
import subprocess

import pytest

from screening_rules import score
from screening_rules.catalogue import QUESTIONS
from screening_rules.validation import clean_survey
from tests.samples import CASES, ROOT, read_rows

ROWS = read_rows(CASES / "first_stage.csv")
WEB = ROOT / "static"


@pytest.fixture
def score_on_the_phone(new_page, admin):
    esbuild = next((WEB / "node_modules" / "@esbuild").glob("*/bin/esbuild"))
    command = [esbuild, WEB / "shared/scoring/score.ts", "--bundle", "--global-name=scorer"]
    page = new_page()
    page.add_script_tag(content=subprocess.run(command, capture_output=True, text=True, check=True).stdout)
    editions = {rules["year"]: rules for rules in admin.get("/method").json()["editions"]}
    script = "([rules, surveys]) => JSON.stringify(surveys.map((one) => scorer.score(rules, one, {})))"
    return lambda surveys, edition: json.loads(page.evaluate(script, [editions[edition], surveys]))


@pytest.mark.parametrize("edition", [2013, 2019])
def test_every_shared_case_scores_as_expected(score_on_the_phone, edition):
    results = score_on_the_phone([clean_survey(row) for row in ROWS], edition)
    names = ("status", "pp", "pp_max")
    assert len(results) == 241
    assert [["" if result[name] is None else str(result[name]) for name in names] for result in results] == [
        [row[f"expected_{name}_{edition}"] for name in names] for row in ROWS
    ]


def random_survey(chance):
    """With unknown answers, hazards on their zones' edges, and openings of exactly one and two thirds."""
    kind = chance.choice(["rc", "masonry"])
    survey = {
        column: chance.choice(question.values(kind))
        for column, question in QUESTIONS.items()
        if question.group in ("scored", "hazard") and question.choices and chance.random() < 0.75
    }
    survey |= {
        "type": kind,
        "storeys": chance.randint(1, 7),
        "seismic_zone": chance.choice([None, 1, 2, 3, 4]),
    }
    survey[chance.choice(["sds", "ss"])] = chance.choice(
        [None, 0.25, 0.5, 0.625, 0.75, 1, chance.uniform(0.1, 2)]
    )
    for side in ("front", "side")[: chance.choice([0, 1, 2, 2])]:
        third = chance.randint(20, 70)
        openings = chance.choice([third, 2 * third, chance.randint(0, 3 * third)])
        survey |= {f"{side}_length": 3 * third / 10, f"{side}_openings": openings / 10}
    return clean_survey(survey)


@pytest.mark.parametrize("edition", [2013, 2019])
def test_both_scorers_give_the_same_lines(score_on_the_phone, edition):
    chance = random.Random(edition)
    surveys = [random_survey(chance) for _ in range(600)]
    for survey, result in zip(surveys, score_on_the_phone(surveys, edition), strict=True):
        expected = json.loads(json.dumps(dataclasses.asdict(score(survey, edition))))
        assert result == {name: expected[name] for name in result}, survey
