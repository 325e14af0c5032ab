"""Tables 2 to 6 of RYTEİE 2013, typed again as printed. SciPy interpolates the expected values."""

import itertools

import pytest
from scipy.interpolate import interpn

from screening_rules.second_stage import concrete, rc_limits, rc_loads

AXIAL, STIRRUPS, WALL_AXIAL, WALL_SHEAR = (0.1, 0.6), (0.0005, 0.006), (0.1, 0.25), (0.9, 1.3)
TABLES = {
    "4a": (lambda n: rc_limits.column_limits("A", n, 0.003), [AXIAL], [(5.0, 0.035), (2.5, 0.0125)]),
    "4b": (
        lambda n, ash: rc_limits.column_limits("B", n, ash),
        [AXIAL, STIRRUPS],
        [[(2.0, 0.01), (5.0, 0.03)], [(1.0, 0.005), (2.5, 0.0075)]],
    ),
    "4c": (lambda n: rc_limits.column_limits("C", n, 0.003), [AXIAL], [(1.0, 0.005), (1.0, 0.005)]),
    "5a, with end zones": (
        lambda n, ve: rc_limits.wall_limits("A", n, ve, True),
        [WALL_AXIAL, WALL_SHEAR],
        [[(6.0, 0.030), (3.5, 0.015)], [(3.5, 0.020), (2.0, 0.010)]],
    ),
    "5a, without": (
        lambda n, ve: rc_limits.wall_limits("A", n, ve, False),
        [WALL_AXIAL, WALL_SHEAR],
        [[(4.0, 0.015), (2.0, 0.0075)], [(2.0, 0.010), (1.5, 0.005)]],
    ),
    "5b": (lambda ve: rc_limits.wall_limits("B", 0.2, ve, True), [WALL_SHEAR], [(4.0, 0.020), (2.0, 0.010)]),
    "6": (rc_limits.share_limit, [(0.1, 0.65)], [0.35, 0.0]),
}


@pytest.mark.parametrize("name", TABLES)
def test_a_table_holds_at_its_corners_between_them_and_beyond(name):
    look_up, axes, printed = TABLES[name]
    for parts in itertools.product((-0.15, 0, 0.3, 0.85, 1, 2), repeat=len(axes)):
        point = [low + part * (high - low) for part, (low, high) in zip(parts, axes, strict=True)]
        clamped = [min(max(value, low), high) for value, (low, high) in zip(point, axes, strict=True)]
        assert look_up(*point) == pytest.approx(interpn(axes, printed, clamped)[0].tolist()), point


@pytest.mark.parametrize(
    ("shear_ratio", "groups"),
    [(0.2, "AB"), (0.7, "AB"), (0.701, "BB"), (0.9, "BB"), (1.1, "BB"), (1.101, "BC")],
)
def test_table_2(shear_ratio, groups):
    assert "".join(rc_limits.column_group(shear_ratio, confined) for confined in (True, False)) == groups


@pytest.mark.parametrize(
    ("spacing", "hooks", "ratio", "expected"),
    [
        (0.1, True, 0.003, True),
        (0.101, True, 0.003, False),
        (0.1, False, 0.003, False),
        (0.1, True, 0.00299, False),
    ],
)
def test_confinement_needs_all_three_conditions(spacing, hooks, ratio, expected):
    assert rc_limits.is_confined(spacing, hooks, ratio, fcm=11, fywm=220) is expected  # 0.06·11/220 = 0.003


@pytest.mark.parametrize(("aspect", "groups"), [(1.0, "BBBB"), (1.999, "BBBB"), (2.0, "AABB"), (6.0, "AABB")])
def test_table_3(aspect, groups):
    assert "".join(rc_limits.wall_group(ratio, aspect) for ratio in (0.5, 0.999, 1.0, 1.5)) == groups


def test_a_value_on_its_limit_on_paper_does_not_pass_it_by_rounding():
    assert 0.1 * 7 > 0.7
    assert rc_limits.column_group(0.1 * 7, True) == "A"
    assert rc_limits.is_wall(0.23, 1.15)
    assert not rc_limits.is_wall(1.14, 0.23)


def test_the_wall_exception_needs_a_small_drift_and_half_the_shear():
    cases = [(0.0074, 0.5), (0.0075, 0.5), (0.0074, 0.499)]
    assert [rc_limits.walls_go_by_drift(*case) for case in cases] == [True, False, False]


def test_infill_counts_only_under_the_drift_that_the_regulation_names():
    cases = [(1.6, 0.0149), (1.6, 0.015), (1.59, 0.01)]  # 0.002·4·200 = 1.6
    assert [rc_loads.infill_factor(area, 200, 4, drift) for area, drift in cases] == [0.75, 1, 1]
    assert [rc_loads.load_factor(storeys) for storeys in (1, 2, 3)] == [1, 1, 0.85]


def test_cores_grow_with_the_floor_area():
    assert [concrete.cores_needed(area) for area in (90, 400, 401, 480, 481)] == [5, 5, 6, 6, 7]


@pytest.mark.parametrize(("mean", "fcm", "ecm"), [(12.11, 8.75, 14790), (14.21, 10.3, 16050)])
def test_the_concrete_of_kocers_two_buildings(mean, fcm, ecm):
    """Koçer (2019), 4.2.2 and 4.3.2, where a further 0.85 turns the cores' strength into a cylinder's."""
    assert concrete.strength_from_cores([0.85 * (mean - 2), 0.85 * (mean + 2)]) == pytest.approx(
        fcm, abs=0.05
    )
    assert concrete.elastic_modulus(fcm) == pytest.approx(ecm, abs=5)
