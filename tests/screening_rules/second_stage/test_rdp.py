from dataclasses import replace

import pytest

from screening_rules.second_stage.rdp import Column, Frame, check_rdp
from screening_rules.second_stage.remarks import OutOfRangeError

COLUMN = Column("S1", 0.5, 0.25, stirrup_diameter=0.008, stirrup_spacing=0.2, legs_y=3, axial_load=500)


def test_one_column_worked_in_newtons_and_millimetres():
    """fct = 1.4 and N/Ac = 4. Along x, d = 460; along y, d = 210 with three legs."""
    result = check_rdp([COLUMN], Frame(fcm=16, fyw=220, cover=0.04))
    along_x = 100.531 / 200 * 460 * 220 + 0.52 * 1.4 * 250 * 460 * 1.28
    along_y = 150.796 / 200 * 210 * 220 + 0.52 * 1.4 * 500 * 210 * 1.28
    assert result.rdp == pytest.approx({"x": 500e3 / along_x, "y": 500e3 / along_y}, rel=1e-5)


@pytest.mark.parametrize(
    ("area", "tonnes", "published"), [(1.60, 258, 1.0), (1.14, 340, 1.8), (1.15, 246, 1.3)]
)
def test_the_papers_buildings_are_plausible_with_assumed_columns(area, tonnes, published):
    """Buildings 5, 16 and 29 of its Tables 11 and 15, group B. It lists no columns."""
    columns = [Column("S", area / 10 / 0.25, 0.25, 0.008, 0.2, count=10)]
    assert round(check_rdp(columns, Frame(20, 420, weight=9.81 * tonnes)).rdp["x"], 1) == published


@pytest.mark.parametrize(
    ("part", "risky", "warns"), [(0.7, False, False), (0.999, False, True), (1, True, False)]
)
def test_the_smaller_direction_decides_and_the_larger_warns(part, risky, warns):
    frame = Frame(fcm=16, fyw=220, cover=0.04)
    capacity = check_rdp([COLUMN], frame).capacity["x"]
    result = check_rdp([COLUMN], replace(frame, weight=part * 1.5 * capacity))
    assert (result.risky, "larger_rdp" in [warning.code for warning in result.warnings]) == (risky, warns)


def test_the_weight_is_shared_by_area_where_no_load_is_given():
    columns = [
        replace(COLUMN, axial_load=None),
        replace(COLUMN, column="S2", size_y=0.5, count=2, axial_load=None),
    ]
    assert [c.axial_load for c in check_rdp(columns, Frame(16, 220, weight=1000)).columns] == [200, 400]
    with pytest.raises(OutOfRangeError, match="weight"):
        check_rdp(columns, Frame(16, 220))
