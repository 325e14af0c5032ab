"""Each cell of each table, reached through a whole survey, against the regulation's own figures."""

import itertools

import pytest

from screening_rules import score, sds_from_ss
from tests.samples import CASES, NO_HAZARD, SOUND_MASONRY, SOUND_RC, read_rows

CELLS = [
    pytest.param(edition, cell, id=f"{edition}-{cell['table']}-{cell['column']}-{cell['storeys']}")
    for edition in (2013, 2019)
    for cell in read_rows(CASES / "regulation" / f"points_{edition}.csv")
]
GRADES = {"fair": 1, "poor": 2}
# Oi for each defective answer: Tables A.3 and A.6 of 2019, and A.2.1.6 and A.2.2.4 to A.2.2.6 of 2013.
OI = {
    "quality": GRADES,
    "material_quality": GRADES,
    "workmanship": GRADES,
    "wall_amount": {"medium": 1, "little": 2},
    "opening_pattern": {"partly_regular": 1, "irregular": 2},
    "bond_beam": {"none": 1},
}
PLAN_OI = {2013: {"irregular": 1, "very_irregular": 1}, 2019: {"irregular": 1, "very_irregular": 2}}


def answers_that_reach(column, edition):
    """Changes to a sound survey, each with the number of times that it takes the cell's points."""
    if column in ("frame", "frame_wall"):
        return [({"system": column}, 1)]
    if column == "detached":
        return [({"adjacency": "detached", "floor_levels": "different"}, 1)]
    if column.startswith(("same_", "different_")):
        floor_levels, adjacency = column.split("_")
        return [({"adjacency": adjacency, "floor_levels": floor_levels}, 1)]
    values = PLAN_OI[edition] if column == "plan_shape" else OI.get(column, {"yes": 1})
    return [({column: answer}, oi) for answer, oi in values.items()]


@pytest.mark.parametrize(("edition", "cell"), CELLS)
def test_a_cell_of_points(edition, cell):
    points = int(cell["points"])
    for storeys in cell["storeys"].split():
        sound = (SOUND_RC if cell["table"] in ("A.1", "A.4") else SOUND_MASONRY) | {"storeys": storeys}
        if cell["column"].isupper():
            for zone in cell["column"].split("-"):
                result = score(sound | NO_HAZARD | {"hazard_zone": zone}, edition)
                assert (result.pp, result.lines[0].source) == (points, f"Table {cell['table']}")
            continue
        before = score(sound, edition)
        for change, oi in answers_that_reach(cell["column"], edition):
            after = score(sound | change, edition)
            assert after.pp - before.pp == oi * points
            pairs = zip(before.lines, after.lines, strict=True)
            cited = {new.source for old, new in pairs if new.points != old.points}
            assert cited <= {f"Table {cell['table']}"}


@pytest.mark.parametrize("edition", [2013, 2019])
@pytest.mark.parametrize(
    ("change", "points"),
    [
        ({"system": "mixed"}, 0),
        ({"system": "confined"}, 30),
        ({"system": "reinforced"}, 60),
        ({"roof_material": "earth"}, -10),
        ({"roof_material": "concrete"}, 0),
        ({"roof_material": "metal"}, 0),
    ],
)
def test_the_masonry_points_that_the_clauses_give(edition, change, points):
    assert score(SOUND_MASONRY | change, edition).pp == 90 + points


@pytest.mark.parametrize("sound", [SOUND_RC, SOUND_MASONRY])
@pytest.mark.parametrize(
    ("seismic_zone", "zones"),
    [(1, "II II I I"), (2, "III III II II"), (3, "IV IV III III"), (4, "IV IV IV IV")],
)
def test_table_a2_of_2013(sound, seismic_zone, zones):
    surveys = [
        sound | {"seismic_zone": seismic_zone, "soil_class": soil} for soil in ("Z1", "Z2", "Z3", "Z4")
    ]
    assert [score(survey, 2013).hazard_zone for survey in surveys] == zones.split()


@pytest.mark.parametrize("site_class", ["ZA", "ZB", "ZC", "ZD", "ZE", "ZF", None])
@pytest.mark.parametrize(
    ("sds", "on_rock", "elsewhere"),
    [
        (2.0, "II", "I"),
        (1.0, "II", "I"),
        (0.999, "III", "II"),
        (0.75, "III", "II"),
        (0.749, "IV", "III"),
        (0.5, "IV", "III"),
        (0.499, "IV", "IV"),
    ],
)
def test_table_a2_of_2019(site_class, sds, on_rock, elsewhere):
    site = {"sds": sds, "site_class": site_class}
    assert score(SOUND_RC | site, 2019).hazard_zone == (on_rock if site_class in ("ZA", "ZB") else elsewhere)
    assert score(SOUND_MASONRY | site, 2019).hazard_zone == elsewhere


@pytest.mark.parametrize(
    ("site_class", "factors"),
    [
        ("ZA", [0.8, 0.8, 0.8, 0.8, 0.8, 0.8]),
        ("ZB", [0.9, 0.9, 0.9, 0.9, 0.9, 0.9]),
        ("ZC", [1.3, 1.3, 1.2, 1.2, 1.2, 1.2]),
        ("ZD", [1.6, 1.4, 1.2, 1.1, 1.0, 1.0]),
        ("ZE", [2.4, 1.7, 1.3, 1.1, 0.9, 0.8]),
        ("ZF", [2.4, 1.7, 1.3, 1.1, 0.9, 0.8]),
    ],
)
def test_table_2_3_of_2019(site_class, factors):
    points = [
        (0.1, factors[0]),
        *zip((0.25, 0.5, 0.75, 1, 1.25, 1.5), factors, strict=True),
        (2.5, factors[-1]),
    ]
    points.append((0.625, (factors[1] + factors[2]) / 2))
    for ss, factor in points:
        assert sds_from_ss(ss, site_class) == pytest.approx(ss * factor)


@pytest.mark.parametrize(
    ("bond_beam", "lintel", "points_2013", "points_2019"),
    [
        ("above_window", "no", 0, 0),
        ("above_window", "yes", 0, 0),
        ("above_wall", "yes", 0, 0),
        ("above_wall", "no", -5, 0),
        ("none", "yes", -5, -5),
        ("none", "no", -5, -5),
    ],
)
def test_bond_beams_and_lintels(bond_beam, lintel, points_2013, points_2019):
    survey = SOUND_MASONRY | {"bond_beam": bond_beam, "lintel": lintel}
    assert (score(survey, 2013).pp, score(survey, 2019).pp) == (90 + points_2013, 90 + points_2019)


def test_every_combination_of_out_of_plane_signs():
    def out_of_plane(survey, edition):
        return next(line.points for line in score(survey, edition).lines if line.term == "out_of_plane")

    answers = {
        "wall_connections": ["good", "poor"],
        "floor_connections": ["good", "poor"],
        "bond_beam": ["above_window", "above_wall", "none"],
        "floor_type": ["rc", "timber", "jack_arch"],
        "mortar": ["cement", "lime", "mud", "none"],
        "bulging": ["no", "yes"],
        "roof_shape": ["flat", "hipped", "shed", "gable"],
    }
    for combination in itertools.product(*answers.values()):
        walls, floors, beam, floor, mortar, bulging, roof = combination
        survey = SOUND_MASONRY | dict(zip(answers, combination, strict=True))
        weakly_tied = "poor" in (walls, floors) or beam == "none"
        signs_2013 = [
            weakly_tied,
            floor != "rc",
            mortar in ("mud", "none"),
            bulging == "yes",
            roof == "gable",
        ]
        signs_2019 = [walls == "poor", floors == "poor", floor != "rc", mortar != "cement"]
        assert out_of_plane(survey, 2013) == (-10 if sum(signs_2013) >= 3 else 0)
        assert out_of_plane(survey, 2019) == (-10 if sum(signs_2019) >= 3 else 0)
