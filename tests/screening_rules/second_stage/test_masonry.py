import csv
import itertools
from dataclasses import replace

import numpy as np
import pytest

from screening_rules.second_stage.masonry import MasonryBuilding, Wall, check_masonry
from screening_rules.second_stage.remarks import OutOfRangeError
from tests.samples import ROOT

ROWS = list(csv.DictReader((ROOT / "tests/cases/masonry_walls.csv").read_text().splitlines()))
SIZES = ("length", "thickness", "height", "x", "y", "axial_load")
WALLS = [Wall(row["wall"], row["direction"], *(float(row[name]) for name in SIZES)) for row in ROWS]
BUILDING = MasonryBuilding(a0=0.4, material="brick_holes_under_35", mass_centre=(5.75, 4.25))


def test_the_ministrys_example():
    result = check_masonry(WALLS, BUILDING)
    assert [wall.shear for wall in result.walls] == pytest.approx(
        [float(r["expected_shear"]) for r in ROWS], abs=0.02
    )
    assert [wall.fails for wall in result.walls] == [row["expected_fails"] == "yes" for row in ROWS]
    assert result.failed_share == pytest.approx({"x": 0.825, "y": 0.696}, abs=0.0005)
    assert result.centre_of_rigidity == pytest.approx((5.826, 4.301), abs=0.0005)
    assert (result.base_shear, result.torsional_stiffness) == pytest.approx((1445.7, 160.3), abs=0.05)
    assert result.length_ratio == pytest.approx({"x": 27.22 / 97.75, "y": 26.38 / 97.75})
    assert result.walls[14].vertical_limit == pytest.approx(0.675, abs=0.002)
    assert (result.risky, result.warnings) == (True, [])


@pytest.mark.parametrize("a0", [0.2, 0.375, 0.4])
def test_turning_mirroring_or_moving_the_plan_changes_nothing(a0):
    building = replace(BUILDING, a0=a0, mass_centre=(5.2, 4.9))
    before = check_masonry(WALLS, building)
    for swap, sx, sy, shift in itertools.product((False, True), (1, -1), (1, -1), (0, -31.7, 4_540_000)):

        def moved(x, y, swap=swap, sx=sx, sy=sy, shift=shift):
            return (sx * (y if swap else x) + shift, sy * (x if swap else y) - shift / 3)

        axis = {"x": "y", "y": "x"} if swap else {"x": "x", "y": "y"}
        walls = [
            replace(w, direction=axis[w.direction], x=moved(w.x, w.y)[0], y=moved(w.x, w.y)[1]) for w in WALLS
        ]
        after = check_masonry(walls, replace(building, mass_centre=moved(5.2, 4.9)))
        assert [w.shear for w in after.walls] == pytest.approx([w.shear for w in before.walls])
        assert {a: after.failed_share[axis[a]] for a in "xy"} == pytest.approx(before.failed_share)
        assert after.risky == before.risky


def test_an_eccentric_plan_agrees_with_a_stiffness_matrix():
    """A rigid floor on springs, with its two shifts and its turn as the unknowns."""
    walls = [replace(WALLS[1], k=1.2), *WALLS[3:5], WALLS[11], WALLS[15], WALLS[16]]
    result = check_masonry(walls, replace(BUILDING, mass_centre=(8, 1)))
    shapes = np.array([(1, 0, 1 - w.y) if w.direction == "x" else (0, 1, w.x - 8) for w in walls])
    springs = np.array([w.k * w.length * w.thickness / w.height for w in walls])
    moves = np.linalg.solve(shapes.T * springs @ shapes, 0.5 * sum(w.axial_load for w in walls) * np.eye(3))
    forces = [
        k * shape @ moves[:, "xy".index(w.direction)]
        for w, k, shape in zip(walls, springs, shapes, strict=True)
    ]
    assert min(forces) < 0
    assert [wall.shear for wall in result.walls] == pytest.approx(np.abs(forces))


def square(**changes_to_one):
    """Four like walls: each takes 100 kN, so τ = 0.2 MPa against 0.9·(τ0 + 0.1)."""
    places = [("x", 2, 0), ("x", 2, 4), ("y", 0, 2), ("y", 4, 2)]
    walls = [Wall(str(n), axis, 2.5, 0.2, 2.5, x, y, 100) for n, (axis, x, y) in enumerate(places)]
    return [replace(walls[0], **changes_to_one), *walls[1:]]


def test_exactly_half_is_not_risky():
    result = check_masonry(square(tau0=0.12), MasonryBuilding(a0=0.4, tau0=0.125))
    assert (result.failed_share, result.risky) == ({"x": 0.5, "y": 0}, False)


def test_each_wall_has_its_own_vertical_stress():
    result = check_masonry(
        square(axial_load=200), MasonryBuilding(0.4, tau0=0.1, weight=400, mass_centre=(2, 2))
    )
    assert [wall.shear_limit for wall in result.walls] == pytest.approx([0.27, 0.18, 0.18, 0.18])
    assert (result.failed_share, result.risky) == ({"x": 0.5, "y": 1}, True)


def test_vertical_stress_and_wall_length_warn_without_deciding():
    building = MasonryBuilding(a0=0.1, material="stone", storey_height=4, floor_area=30)
    result = check_masonry(square(thickness=0.16), building)
    assert [wall.vertical_limit for wall in result.walls] == pytest.approx([0, *[0.9 * 0.62 * 0.3] * 3])
    assert [warning.code for warning in result.warnings] == ["vertical_stress", "too_slender", "little_wall"]
    assert not result.risky


@pytest.mark.parametrize(
    ("walls", "changes", "code"),
    [
        (WALLS[:10], {}, "no_walls_along"),
        (WALLS + WALLS[:1], {}, "repeated"),
        (WALLS[:3] + WALLS[10:14], {"mass_centre": None}, "no_torsional_stiffness"),
        ([replace(w, x=100 * w.x, y=100 * w.y) for w in WALLS], {}, "plan_size"),
        (WALLS, {"mass_centre": (57.5, 4.25)}, "mass_centre_outside"),
        (WALLS, {"material": None}, "tau0_unknown"),
        (WALLS, {"storeys": 9}, "too_many_storeys"),
        (WALLS, {"a0": float("nan")}, "range"),
    ],
)
def test_what_the_method_cannot_take_is_refused(walls, changes, code):
    with pytest.raises(OutOfRangeError) as refusal:
        check_masonry(walls, replace(BUILDING, **changes))
    assert refusal.value.code == code
