"""Storeys small enough to work out on paper. At fcm = 10, 100 kN on a 0.25 × 0.4 m column is 0.1·fcm."""

from dataclasses import replace

import pytest

from screening_rules.second_stage.quantities import DIRECTIONS
from screening_rules.second_stage.rc import RcBuilding, check_rc
from screening_rules.second_stage.rc_members import Member
from screening_rules.second_stage.remarks import OutOfRangeError

BUILDING = RcBuilding(storeys=4, building_height=12, knowledge="comprehensive", fyw=220, fcm=10)
# Group B, at the first corner of Table 4b: m ≤ 2 and δ/h ≤ 0.01.
COLUMN = {
    "size_x": 0.25,
    "size_y": 0.4,
    "gravity_load": 100,
    "nk": 100,
    "shear": 50,
    "ve": 50,
    "vr": 100,
    "moment": 100,
    "mk": 100,
    "drift": 0.004,
    "ash": 2e-5,
    "end_spacing": 0.2,
    "bk": 0.2,
    "hooks": False,
}
# Group A, at the first corner of Table 5a without end zones: m ≤ 4 and δ/h ≤ 0.015.
WALL = COLUMN | {"size_y": 2, "wall_height": 12, "effective_depth": 1.8, "end_zones": False}


def member(name, base=COLUMN, **changes):
    return [Member(name, direction, **base | changes) for direction in DIRECTIONS]


def checked(members, **changes):
    return check_rc(members, replace(BUILDING, **changes))


@pytest.mark.parametrize(
    ("changes", "fails"),
    [
        ({"moment": 200}, False),
        ({"moment": -201}, True),
        ({"drift": 0.01}, False),
        ({"drift": -0.0101}, True),
    ],
)
def test_a_member_fails_only_past_either_limit(changes, fails):
    assert checked(member("S1", **changes)).risky is fails


def test_the_knowledge_factor_lowers_both_capacities():
    rows = member("S1", moment=90, ve=100)
    [known, unknown] = (checked(rows, knowledge=k).checks[0].members[0] for k in ("applied", "minimum"))
    assert (known.group, known.m) == ("B", pytest.approx(0.9))
    assert (unknown.group, unknown.m) == ("C", pytest.approx(1.0))


@pytest.mark.parametrize(("shear", "risky"), [(35, False), (-35.1, True)])
def test_the_share_must_pass_table_6(shear, risky):
    assert checked(member("S1", moment=300, shear=shear) + member("S2", shear=65)).risky is risky


def test_one_direction_is_enough():
    rows = member("S1")
    rows[3] = replace(rows[3], moment=300)
    result = checked(rows)
    assert (result.risky, [check.risky for check in result.checks]) == (True, [False, False, False, True])


def test_the_mean_stress_is_of_stresses_and_not_of_loads():
    check = checked(member("S1", gravity_load=650) + member("S2", size_x=1, gravity_load=400)).checks[0]
    assert (check.mean_stress, check.share_limit) == pytest.approx((3.75, 0.175))


def test_past_065_fcm_one_member_decides_even_if_it_carries_no_shear():
    sound = member("S1", gravity_load=660)
    assert not checked(sound).risky
    assert checked(sound + member("S2", gravity_load=660, shear=0, moment=300)).risky


@pytest.mark.parametrize(
    ("drift", "shear", "risky"), [(0.007, 50, False), (0.0075, 50, True), (0.007, 49, True)]
)
def test_the_wall_exception(drift, shear, risky):
    assert checked(member("P1", WALL, moment=500, shear=shear) + member("S1", drift=drift)).risky is risky


def test_the_wall_exception_spares_no_column_and_no_drift():
    assert checked(member("P1", WALL) + member("S1", moment=300)).risky
    # Ve / (bw·d·fctm) = 1.41 and NK / (fcm·Ac) = 0.3 give δ/h ≤ 0.005.
    assert checked(member("P1", WALL, ve=700, vr=900, nk=1500, drift=0.006)).risky


def test_a_wall_between_corners():
    """NK / (fcm·Ac) = 0.175, and Ve / (bw·d·fctm) = 547.9 / (450·1.1068) = 1.1: the mean of four corners."""
    wall = checked(member("P1", WALL, nk=875, ve=547.87, vr=900)).checks[0].members[0]
    assert (wall.m_limit, wall.drift_limit) == pytest.approx((9.5 / 4, 0.0375 / 4), rel=1e-3)


@pytest.mark.parametrize(("drift", "risky"), [(0.009, False), (0.011, True)])
def test_the_storey_of_the_largest_drift_is_checked_for_drift_alone(drift, risky):
    rows = member("S1", storey="2", drift=0.005, ve=200) + member("S1", storey="1", drift=drift, moment=900)
    result = checked(rows + member("S1", storey="Zemin"), critical_storey="ZEMİN")
    assert (result.risky, {check.storey for check in result.checks}) == (risky, {"Zemin", "1"})
    assert [warning.code for warning in result.warnings] == ["storeys_left_out"]


@pytest.mark.parametrize(
    ("name", "load", "totals", "failing", "shares", "limit", "risky"),
    [
        ("4.9", 700, (56.57, 68.71, 55.78, 83.91), (30.10, 42.23, 51.22, 79.62), [53, 61, 92, 95], 0, True),
        (
            "4.17",
            458.3,
            (270.02, 290.37, 382.99, 411.94),
            (9.04, 29.40, 0.32, 30.67),
            [3, 10, 0, 7],
            12.2,
            False,
        ),
    ],
)
def test_kocers_storey_shears_give_the_published_shares(name, load, totals, failing, shares, limit, risky):
    """The thesis lists no members and no stresses: two columns stand in, loaded to give its limit."""
    rows = [
        replace(m, shear=v) for m, v in zip(member("S1", gravity_load=load, moment=300), failing, strict=True)
    ]
    rest = zip(member("S2", gravity_load=load), totals, failing, strict=True)
    result = checked(rows + [replace(m, shear=total - v) for m, total, v in rest])
    assert [round(100 * check.failed_share) for check in result.checks] == shares
    assert (round(100 * result.checks[0].share_limit, 1), result.risky) == (limit, risky)


def test_the_limits_of_the_scope_are_inside_it():
    result = checked(member("S1"), storeys=8, building_height=25, fcm=None, cores=(9, 10, 11), floor_area=500)
    assert (result.fcm, result.cores_needed) == (8.5, 7)
    assert result.warnings[0].text() == "3.2.4 asks for 7 cores, and the strength comes from 3."


@pytest.mark.parametrize(
    ("rows", "changes", "code"),
    [
        (member("S1"), {"storeys": 9}, "too_many_storeys"),
        (member("S1"), {"building_height": 25.1}, "too_tall"),
        (member("S1"), {"use_class": "long_stay"}, "use_class"),
        (member("S1"), {"cores": (10, 11)}, "fcm_or_cores"),
        (member("S1"), {"fcm": None}, "fcm_or_cores"),
        (member("S1")[:3], {}, "members_missing"),
        (member("S1") + member("S2")[1:], {}, "members_missing"),
        (member("S1") * 2, {}, "repeated"),
        (member("S1")[:2] + member("S1", gravity_load=140)[2:], {}, "gravity_differs"),
        (member("S1", nk=-100), {}, "tension_positive"),
        (member("S1", shear=0), {}, "no_shear"),
        (member("S1", mk=None), {}, "moments_missing"),
        (member("S1", storey="1") + member("S1", storey="Z"), {}, "critical_storey_unknown"),
        (member("S1", storey="Z") + member("S2"), {"critical_storey": "Z"}, "storey_blank"),
        (member("S1", storey="1"), {"critical_storey": "Z"}, "storey_unknown"),
    ],
)
def test_what_could_give_a_wrong_verdict_is_refused(rows, changes, code):
    with pytest.raises(OutOfRangeError) as refusal:
        checked(rows, **changes)
    assert refusal.value.code == code
    assert refusal.value.reason.text("tr") != refusal.value.reason.text("en")
