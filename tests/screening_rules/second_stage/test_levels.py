"""Each limit of Koçer (2019), 2.1.6 and 2.3.7, from both sides."""

import pytest

from screening_rules.second_stage.levels import Damage, LevelsBuilding, check_levels
from screening_rules.second_stage.remarks import OutOfRangeError

SOUND = dict.fromkeys(
    [f"{part}_{zone}" for part in ("beams", "columns") for zone in ("significant", "advanced", "collapse")], 0
) | {"columns_both_ends": 0, "failed_percent": 0}
NAMES = {
    "2007": ["immediate_occupancy", "life_safety", "pre_collapse", "collapse"],
    "2018": ["limited_damage", "controlled_damage", "collapse_prevention", "collapse"],
}


def rows(code, damaged="Z", **damage):
    return [
        Damage(code, storey, axis, **SOUND | (damage if (storey, axis) == (damaged, "y") else {}))
        for storey in ("Z", "1")
        for axis in "xy"
    ]


@pytest.mark.parametrize(
    ("kind", "storey", "share", "limits", "before", "after"),
    [
        ("rc", "Z", "beams_significant", (10, 20), 0, 1),
        ("rc", "Z", "beams_advanced", (0, 0), 0, 1),
        ("rc", "Z", "beams_advanced", (30, 35), 1, 2),
        ("rc", "Z", "beams_collapse", (0, 0), 0, 2),
        ("rc", "Z", "beams_collapse", (20, 20), 2, 3),
        ("rc", "Z", "columns_significant", (0, 0), 0, 1),
        ("rc", "Z", "columns_advanced", (20, 20), 1, 2),
        ("rc", "1", "columns_advanced", (40, 40), 1, 2),
        ("rc", "1", "columns_collapse", (0, 0), 0, 3),
        ("rc", "Z", "columns_both_ends", (30, 30), 1, 3),
        ("masonry", "1", "failed_percent", (0, 0), 0, 1),
        ("masonry", "1", "failed_percent", (20, 40), 1, 3),
    ],
)
def test_a_level_is_kept_on_a_limit_and_lost_past_it(kind, storey, share, limits, before, after):
    for code, limit in zip(NAMES, limits, strict=True):
        for value, level in ((limit, before), (limit + 0.1, after)):
            result = check_levels(rows(code, storey, **{share: value}), LevelsBuilding(kind, top_storey="1"))
            assert {c: r.level for c, r in result.codes.items()} == {code: NAMES[code][level]}
            assert result.codes[code].meets_target is (level < 2)
        assert {(f.storey, f.direction, f.holds) for f in result.codes[code].decided_by} == {
            (storey, "y", False)
        }


def test_in_2007_no_shear_wall_may_have_advanced_damage():
    both = rows("2007", wall_zone="advanced") + rows("2018", wall_zone="advanced", columns_advanced=5)
    codes = check_levels(both, LevelsBuilding("rc")).codes
    assert [code.level for code in codes.values()] == ["pre_collapse", "controlled_damage"]


def test_no_storey_is_taken_for_the_top_one_unasked():
    result = check_levels(rows("2018", "1", columns_advanced=30), LevelsBuilding("rc"))
    assert (result.codes["2018"].level, [w.code for w in result.warnings]) == (
        "collapse_prevention",
        ["top_storey"],
    )


def test_one_codes_shares_copied_to_another_are_remarked_on():
    both = rows("2007", failed_percent=30) + rows("2018", failed_percent=30)
    assert [w.code for w in check_levels(both, LevelsBuilding("masonry")).warnings] == ["same_shares"]


def test_masonry_in_2013_goes_by_its_critical_storey():
    table = rows("2013", "1", failed_percent=50.1)
    levels = [
        check_levels(table, LevelsBuilding("masonry", critical_storey=s)).codes["2013"].level for s in "Z1"
    ]
    assert levels == ["not_risky", "risky"]


@pytest.mark.parametrize(
    ("table", "kind", "code"),
    [
        (rows("2013", "1", failed_percent=60), "masonry", "critical_storey_unknown"),
        (rows("2013"), "rc", "shares_missing"),
        (rows("2007", columns_both_ends=None), "rc", "shares_missing"),
        (rows("2007", beams_significant=70, beams_advanced=40), "rc", "shares_over_100"),
        (rows("2007")[:3], "rc", "axis_missing"),
        (rows("2007") * 2, "rc", "repeated"),
    ],
)
def test_a_gap_in_the_table_is_refused(table, kind, code):
    with pytest.raises(OutOfRangeError) as refusal:
        check_levels(table, LevelsBuilding(kind))
    assert refusal.value.code == code
