"""No source has a case with T under TB, so those here have closed-form answers."""

import math
from dataclasses import replace

import pytest

from screening_rules.second_stage.remarks import OutOfRangeError
from screening_rules.second_stage.spectrum import Spectrum
from screening_rules.second_stage.target import Demand, TargetRow, check_targets

# TB = 0.6 s, which is twice T; and Sae = 1 g.
DEMAND = Demand(sds=1.0, sd1=0.6, period=0.3, participation=1.25, modal_mass=400)
SDE = 9.81 * (0.3 / 2 / math.pi) ** 2


def pushover(points, sign=1, offset=0.0):
    """From modal points: displacements in Sde, and accelerations in g."""
    return [
        TargetRow(displacement=offset + sign * 1.25 * SDE * d, base_shear=sign * 400 * 9.81 * a)
        for d, a in points
    ]


PLASTIC = [(0, 0), (0.25, 0.25), (1, 0.25), (4, 0.25)]


def test_each_branch_of_the_spectrum():
    found = [Spectrum(1.0, 0.5).acceleration(period) for period in (0, 0.05, 0.1, 0.5, 2, 6, 10)]
    assert found == pytest.approx([0.4, 0.7, 1, 1, 0.25, 0.5 / 6, 0.03])


@pytest.mark.parametrize(
    "rows",
    [
        pushover(PLASTIC),
        pushover(PLASTIC[1:]),
        pushover(PLASTIC, sign=-1, offset=0.002),
        pushover([(0, 0), (0.1, 0.1), (0.25, 0.25), (3, 0.4), (4, 0.1)]),
        [TargetRow(yield_acceleration=0.25)],
    ],
    ids=["plastic", "with no origin", "pushed back from a lean", "hardening and falling", "given"],
)
def test_yielding_at_a_quarter_of_the_demand(rows):
    """Ry = 4, so CR = (1 + 3·2) / 4."""
    [case] = check_targets(rows, DEMAND)
    assert (case.ry, case.cr, case.roof_displacement) == pytest.approx((4, 1.75, 1.25 * 1.75 * SDE))
    assert case.warnings == []


def test_a_parabola_yields_at_two_thirds_of_its_peak():
    """With a = d − d² the peak is (1/2, 1/4) and the area 1/12, which two lines match at ay = 1/6."""
    points = [(d / 400, d / 400 - (d / 400) ** 2) for d in range(201)]
    [case] = check_targets(pushover(points), DEMAND)
    assert case.yield_acceleration == pytest.approx(1 / 6, rel=1e-4)
    assert case.is_beyond_curve


def test_the_performance_point_lies_on_the_curve():
    [case] = check_targets(pushover([(0, 0), (0.25, 0.25), (3.25, 0.45)]), DEMAND)
    assert case.curve.performance_point == pytest.approx((1.75 * SDE, 0.35))


def test_cr_is_never_under_one_and_is_one_from_tb_on():
    cases = check_targets([TargetRow(yield_acceleration=2), TargetRow(period=0.6)], DEMAND)
    assert [case.cr for case in cases] == [1, 1]


@pytest.mark.parametrize(
    ("rows", "changes", "code"),
    [
        ([TargetRow()], {}, "yield_unknown"),
        ([TargetRow()], {"sds": None}, "case_needs"),
        ([TargetRow(displacement=0.1)], {}, "half_a_step"),
        (pushover(PLASTIC), {"modal_mass": 3924}, "periods_differ"),
        (pushover(PLASTIC[:2]), {}, "curve_too_short"),
        (pushover(PLASTIC) * 2, {}, "curve_turns_back"),
    ],
)
def test_what_cannot_be_worked_out_is_refused(rows, changes, code):
    with pytest.raises(OutOfRangeError) as refusal:
        check_targets(rows, replace(DEMAND, **changes))
    assert refusal.value.code == code
