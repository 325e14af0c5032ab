"""Performance levels under DBYBHY 2007 and TBDY 2018, as Koçer (2019) states them in 2.1.6 and 2.3.7."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from typing import Annotated, Literal, get_args

from screening_rules.second_stage.arithmetic import exceeds
from screening_rules.second_stage.masonry import SHARE_LIMIT
from screening_rules.second_stage.quantities import AXES, Checked, Percent, Range, require_distinct
from screening_rules.second_stage.remarks import OutOfRangeError, Remark, warning
from screening_rules.second_stage.storeys import find_storey

Code = Literal["2007", "2013", "2018"]
Zone = Literal["minimum", "significant", "advanced", "collapse"]
Share = Annotated[float | None, Range(0, 100, "%")]

_ZONES: tuple[Zone, ...] = get_args(Zone)
_RC_SHARES = (
    *(f"{members}_{zone}" for members in ("beams", "columns") for zone in _ZONES[1:]),
    "columns_both_ends",
)
_ROUNDING = 0.5


@dataclass(frozen=True)
class Damage(Checked):
    """One storey in one direction, by one code's own analysis. Beams go by count, and columns by shear."""

    code: Code
    storey: str
    direction: Literal["+x", "-x", "+y", "-y", "x", "y"]
    beams_significant: Share = None
    beams_advanced: Share = None
    beams_collapse: Share = None
    columns_significant: Share = None
    columns_advanced: Share = None
    columns_collapse: Share = None
    columns_both_ends: Share = None
    wall_zone: Zone | None = None
    failed_percent: Share = None
    limit_percent: Annotated[float | None, Range(0, 35, "%")] = None

    @property
    def place(self) -> str:
        return f"{self.code} {self.storey} {self.direction}"


@dataclass(frozen=True)
class LevelsBuilding(Checked):
    type: Literal["rc", "masonry"]
    top_storey: str | None = None
    critical_storey: str | None = None


@dataclass(frozen=True)
class Rule:
    """The named shares, added up, must not exceed the limit in any storey or direction."""

    name: str
    shares: tuple[str, ...]
    limit: Percent
    top_limit: Percent | None = None


def _rc_rules(beams_significant: Percent, beams_advanced: Percent) -> list[list[Rule]]:
    no_collapse = Rule("columns_collapse", ("columns_collapse",), 0)
    both_ends = Rule("columns_both_ends", ("columns_both_ends",), 30)
    return [
        [
            Rule("beams_significant", ("beams_significant",), beams_significant),
            Rule("beams_past_significant", ("beams_advanced", "beams_collapse"), 0),
            Rule("columns_damaged", ("columns_significant", "columns_advanced", "columns_collapse"), 0),
            replace(both_ends, limit=0),
        ],
        [
            Rule("beams_advanced", ("beams_advanced",), beams_advanced),
            Rule("beams_collapse", ("beams_collapse",), 0),
            Rule("columns_advanced", ("columns_advanced",), 20, top_limit=40),
            no_collapse,
            both_ends,
        ],
        [Rule("beams_collapse", ("beams_collapse",), 20), no_collapse, both_ends],
    ]


def _masonry_rules(limit: Percent) -> list[list[Rule]]:
    return [[Rule("failed_walls", ("failed_percent",), most)] for most in (0, limit)]


# The best level first. The second is what each code asks of an ordinary building.
LEVELS: dict[Code, tuple[str, ...]] = {
    "2007": ("immediate_occupancy", "life_safety", "pre_collapse"),
    "2018": ("limited_damage", "controlled_damage", "collapse_prevention"),
}
RULES = {
    ("rc", "2007"): _rc_rules(beams_significant=10, beams_advanced=30),
    ("rc", "2018"): _rc_rules(beams_significant=20, beams_advanced=35),
    ("masonry", "2007"): _masonry_rules(20),
    ("masonry", "2018"): _masonry_rules(40),
}
# The worst zone of a shear wall at each level. In 2018 its shear also counts among the columns'.
WALL_ZONES: dict[Code, tuple[Zone, ...]] = {
    "2007": ("minimum", "significant", "advanced"),
    "2018": ("minimum", "advanced", "advanced"),
}


@dataclass(frozen=True)
class Finding:
    """One rule of one level, at the storey and direction where it fares worst."""

    level: str
    rule: str
    storey: str
    direction: str
    value: Percent | Zone
    limit: Percent | Zone
    holds: bool


@dataclass(frozen=True)
class CodeResult:
    level: str
    """In 2013: `risky` or `not_risky`."""
    meets_target: bool
    decided_by: list[Finding]
    """The rules that the next better level fails; at the best level, its own."""
    findings: list[Finding]


@dataclass(frozen=True)
class LevelsResult:
    codes: dict[Code, CodeResult]
    """Only those that the table has rows for."""
    warnings: list[Remark]


def performance_level(rows: Sequence[Damage], building_type: str, top_storey: str | None) -> CodeResult:
    """The best level whose rules all hold. The rows are of one code."""
    code = rows[0].code
    walls = [row for row in rows if row.wall_zone and building_type == "rc"]
    by_level = {}
    for level, rules, zone in zip(LEVELS[code], RULES[building_type, code], WALL_ZONES[code], strict=False):
        by_level[level] = [_worst(level, rule, rows, top_storey) for rule in rules]
        if walls:
            by_level[level].append(_worst_wall(level, zone, walls))
    findings = [finding for found in by_level.values() for finding in found]
    broken: list[Finding] = []
    for level, found in by_level.items():
        if all(finding.holds for finding in found):
            return CodeResult(level, level in LEVELS[code][:2], broken or found, findings)
        broken = [finding for finding in found if not finding.holds]
    return CodeResult("collapse", False, broken, findings)


def verdict_of_2013(rows: Sequence[Damage], building: LevelsBuilding) -> CodeResult:
    """3.6.2 with each row's limit from Table 6; or 3.7.1, which looks at the critical storey alone."""
    storeys = list(dict.fromkeys(row.storey for row in rows))
    is_masonry = building.type == "masonry"
    if is_masonry and building.critical_storey is not None:
        storeys = [find_storey(building.critical_storey, storeys)]
    findings = []
    for row in (row for row in rows if row.storey in storeys):
        share, limit = (
            row.failed_percent or 0.0,
            100 * SHARE_LIMIT if is_masonry else row.limit_percent or 0.0,
        )
        rule = "failed_walls" if is_masonry else "failed_members"
        holds = not exceeds(share, limit)
        findings.append(Finding("not_risky", rule, row.storey, row.direction, share, limit, holds))
    failing = {finding.storey for finding in findings if not finding.holds}
    if is_masonry and 0 < len(failing) < len(storeys):
        raise OutOfRangeError("critical_storey_unknown", storeys=storeys)
    return CodeResult(
        "risky" if failing else "not_risky", not failing, [max(findings, key=_excess)], findings
    )


def check_levels(rows: Sequence[Damage], building: LevelsBuilding) -> LevelsResult:
    """Each code has its own demands, so no row serves two."""
    require_distinct(row.place for row in rows)
    for row in rows:
        _require_shares(row, building.type)
    top = building.top_storey and find_storey(building.top_storey, dict.fromkeys(row.storey for row in rows))
    by_code = {code: own for code in get_args(Code) if (own := [row for row in rows if row.code == code])}
    for own in by_code.values():
        _require_both_axes(own)
    codes = {
        code: verdict_of_2013(own, building) if code == "2013" else performance_level(own, building.type, top)
        for code, own in by_code.items()
    }
    return LevelsResult(codes, list(_warnings(by_code, codes, building)))


def _worst(level: str, rule: Rule, rows: Sequence[Damage], top_storey: str | None) -> Finding:
    def finding(row: Damage) -> Finding:
        value = sum(getattr(row, share) for share in rule.shares)
        limit = rule.top_limit if rule.top_limit and row.storey == top_storey else rule.limit
        return Finding(level, rule.name, row.storey, row.direction, value, limit, not exceeds(value, limit))

    return max(map(finding, rows), key=_excess)


def _excess(finding: Finding) -> Percent:
    return float(finding.value) - float(finding.limit)


def _worst_wall(level: str, allowed: Zone, rows: Sequence[Damage]) -> Finding:
    row = max(rows, key=lambda row: _ZONES.index(row.wall_zone))
    holds = _ZONES.index(row.wall_zone) <= _ZONES.index(allowed)
    return Finding(level, "wall_zone", row.storey, row.direction, row.wall_zone or allowed, allowed, holds)


def _require_shares(row: Damage, building_type: str) -> None:
    """A blank is never taken for zero."""
    needed: Sequence[str] = ["failed_percent"]
    if building_type == "rc":
        needed = ["failed_percent", "limit_percent"] if row.code == "2013" else _RC_SHARES
    if missing := [name for name in needed if getattr(row, name) is None]:
        raise OutOfRangeError("shares_missing", where=row.place, names=missing)
    for members in ("beams", "columns"):
        if sum(getattr(row, f"{members}_{zone}") or 0 for zone in _ZONES[1:]) > 100 + _ROUNDING:
            raise OutOfRangeError("shares_over_100", where=row.place)


def _require_both_axes(rows: Sequence[Damage]) -> None:
    given = {(row.storey, row.direction[-1]) for row in rows}
    for row in rows:
        for axis in AXES:
            if (row.storey, axis) not in given:
                raise OutOfRangeError("axis_missing", code=row.code, storey=row.storey, axis=axis)


def _warnings(
    rows: dict[Code, list[Damage]], results: dict[Code, CodeResult], building: LevelsBuilding
) -> Iterator[Remark]:
    levelled = [code for code in rows if code in LEVELS]
    for code in levelled:
        storeys, result = dict.fromkeys(row.storey for row in rows[code]), results[code]
        if building.top_storey is None:
            for storey in storeys:
                if performance_level(rows[code], building.type, storey).level != result.level:
                    yield warning("top_storey", code=code, storey=storey)
        if any(
            f.level == result.level and f.value == f.limit and f.limit in (20, 40) for f in result.findings
        ):
            yield warning("on_the_limit", code=code)
    shares = [{astuple(row)[1:] for row in rows[code]} for code in levelled]
    if len(shares) == 2 and shares[0] == shares[1] and results["2007"].level != LEVELS["2007"][0]:
        yield warning("same_shares")
