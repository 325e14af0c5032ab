import itertools
from fractions import Fraction

import polars as pl
from hypothesis import given, settings
from hypothesis import strategies as st

from screening_rules import score, score_table
from tests.samples import SOUND_MASONRY

DEFECT = ["no", "yes"]
GRADE = ["good", "fair", "poor"]
# Best answer first, from the meaning of each question rather than from the rule files.
SHARED = {
    "adjacency": ["detached", "middle", "corner"],
    "floor_levels": ["same", "different"],
    "soft_storey": DEFECT,
}
LADDERS = {
    "rc": SHARED
    | {"system": ["frame_wall", "frame"], "quality": GRADE}
    | dict.fromkeys(
        ["heavy_overhang", "short_column", "vertical_irregularity", "plan_irregularity", "slope"], DEFECT
    ),
    "masonry": SHARED
    | dict.fromkeys(["damage", "storey_difference", "bulging"], DEFECT)
    | {
        "system": ["reinforced", "confined", "mixed", "unreinforced"],
        "material_quality": GRADE,
        "workmanship": GRADE,
        "plan_shape": ["regular", "irregular", "very_irregular"],
        "wall_amount": ["much", "medium", "little"],
        "opening_pattern": ["regular", "partly_regular", "irregular"],
        "bond_beam": ["above_window", "above_wall", "none"],
        "lintel": ["yes", "no"],
        "floor_type": ["rc", "jack_arch", "timber"],
        "mortar": ["cement", "lime", "mud", "none"],
        "wall_connections": ["good", "poor"],
        "floor_connections": ["good", "poor"],
        "roof_shape": ["flat", "hipped", "shed", "gable"],
        "roof_material": ["tile", "metal", "concrete", "earth"],
    },
}
HAZARDS = {
    "seismic_zone": st.integers(1, 4),
    "soil_class": st.sampled_from(["Z1", "Z2", "Z3", "Z4"]),
    "sds": st.sampled_from([0.3, 0.5, 0.6, 0.75, 0.9, 1.0, 1.7]),
    "site_class": st.sampled_from(["ZA", "ZB", "ZC", "ZD", "ZE", "ZF"]),
}
SS = st.integers(5, 200).map(lambda hundredths: hundredths / 100)
editions = st.sampled_from([2013, 2019])
hazards = st.fixed_dictionaries({}, optional=HAZARDS | {"ss": SS})


@st.composite
def scorable_surveys(draw):
    kind = draw(st.sampled_from(["rc", "masonry"]))
    answers = {column: st.sampled_from([*ladder, None]) for column, ladder in LADDERS[kind].items()}
    storeys = st.integers(1, 7 if kind == "rc" else 5)
    return draw(st.fixed_dictionaries({"type": st.just(kind), "storeys": storeys} | HAZARDS | answers))


@st.composite
def facades(draw):
    """Lengths in centimetres, often exactly on a third."""
    lengths = {}
    for side in ("front", "side"):
        third = draw(st.integers(50, 1000))
        openings = draw(st.sampled_from([third, 2 * third]) | st.integers(0, 3 * third))
        lengths |= {f"{side}_length": 3 * third, f"{side}_openings": openings}
    return lengths


@st.composite
def any_surveys(draw):
    survey = {column: value for column, value in draw(scorable_surveys()).items() if column not in HAZARDS}
    survey |= draw(hazards) | {column: cm / 100 for column, cm in draw(facades()).items()}
    survey["hazard_zone"] = draw(st.sampled_from([None, "I", "II", "III", "IV"]))
    changes = [
        {},
        {},
        {"side_length": None},
        {"type": None},
        {"type": "other"},
        {"storeys": None},
        {"storeys": 8},
    ]
    return survey | draw(st.sampled_from(changes))


@given(scorable_surveys(), editions)
def test_a_worse_answer_never_raises_a_score(survey, edition):
    for column, ladder in LADDERS[survey["type"]].items():
        results = [score(survey | {column: answer}, edition) for answer in ladder]
        for better, worse in itertools.pairwise(results):
            assert worse.pp <= better.pp
            assert worse.pp_max <= better.pp_max


@given(scorable_surveys())
def test_more_hazard_never_raises_a_score(survey):
    by_zone = [score(survey | {"seismic_zone": zone}, 2013).pp for zone in (1, 2, 3, 4)]
    by_sds = [score(survey | {"sds": sds}, 2019).pp for sds in (1.5, 1.0, 0.8, 0.75, 0.6, 0.5, 0.2)]
    assert by_zone == sorted(by_zone)
    assert by_sds == sorted(by_sds)


def open_questions(survey, edition):
    ladders = {c: ladder for c, ladder in LADDERS[survey["type"]].items() if survey[c] is None}
    if (survey["type"], edition) == ("rc", 2019):
        ladders.pop("system", None)  # A.2.1.1, item 1, takes it as a frame.
    return ladders


@settings(max_examples=60)
@given(scorable_surveys(), editions)
def test_the_range_is_exactly_that_of_all_completions(survey, edition):
    ladders = dict(list(open_questions(survey, edition).items())[:8])
    survey |= {c: ladder[0] for c, ladder in open_questions(survey, edition).items() if c not in ladders}
    completions = [survey | dict(zip(ladders, c, strict=True)) for c in itertools.product(*ladders.values())]
    scores = score_table(pl.DataFrame(completions), edition)
    result = score(survey, edition)
    assert set(scores["status"]) == {"complete"}
    assert (result.pp, result.pp_max) == (scores["pp"].min(), scores["pp"].max())


@given(scorable_surveys(), editions)
def test_with_nothing_known_the_range_runs_from_the_worst_building_to_the_best(survey, edition):
    blank = survey | dict.fromkeys(LADDERS[survey["type"]])
    ladders = open_questions(blank, edition)
    worst, best = (
        score(blank | {c: ladder[end] for c, ladder in ladders.items()}, edition) for end in (-1, 0)
    )
    result = score(blank, edition)
    assert (result.status, result.pp, result.pp_max) == ("partial", worst.pp, best.pp)


@settings(max_examples=60)
@given(st.lists(any_surveys(), min_size=1, max_size=15), editions, hazards)
def test_the_single_and_column_wise_scorers_agree(surveys, edition, defaults):
    table = score_table(pl.DataFrame(surveys, infer_schema_length=None), edition, defaults=defaults)
    for survey, row in zip(surveys, table.iter_rows(named=True), strict=True):
        single = score(survey, edition, defaults=defaults)
        for name in ("status", "pp", "pp_max", "edition", "hazard_source", "ground_source", "reason"):
            assert row[name] == getattr(single, name), name
        assert row["hazard_zone"] == (single.hazard_zone or survey["hazard_zone"])
        assert tuple((row["score_notes"] or "").split()) == single.notes


@given(facades())
def test_wall_amount_matches_exact_fractions(centimetres):
    front, side = (
        Fraction(centimetres[f"{s}_openings"], centimetres[f"{s}_length"]) for s in ("front", "side")
    )
    both = Fraction(
        centimetres["front_openings"] + centimetres["side_openings"],
        centimetres["front_length"] + centimetres["side_length"],
    )
    third, two_thirds = Fraction(1, 3), Fraction(2, 3)
    oi_2013 = 0 if max(front, side) < third else 1 if max(front, side) <= two_thirds else 2
    oi_2019 = 0 if both <= third else 1 if both <= two_thirds else 2
    survey = SOUND_MASONRY | {column: cm / 100 for column, cm in centimetres.items()}
    assert (score(survey, 2013).pp, score(survey, 2019).pp) == (90 - 10 * oi_2013, 90 - 10 * oi_2019)
