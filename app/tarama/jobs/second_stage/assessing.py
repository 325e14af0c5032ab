"""Run a second-stage check on a file. It needs no database."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from screening_rules.second_stage import levels, masonry, rc, rdp, target
from screening_rules.second_stage.rc_members import Member
from screening_rules.second_stage.remarks import OutOfRangeError
from tarama.core.check_terms import CheckKind, Outcome
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, message
from tarama.core.remarks import as_message
from tarama.readers.second_stage.inputs import read_rows, read_settings
from tarama.writers.second_stage.calculation import Assessment


@dataclass(frozen=True)
class Method:
    row: type
    settings: type
    run: Callable[[Any, Any], Any]
    outcome: Callable[[Any], Outcome]


def _verdict(result: rdp.RdpResult | masonry.MasonryResult | rc.RcResult) -> Outcome:
    return "risky" if result.risky else "not_risky"


def _targets_met(result: levels.LevelsResult) -> Outcome:
    return "meets_target" if all(code.meets_target for code in result.codes.values()) else "misses_target"


def _demand_reached(cases: Sequence[target.TargetResult]) -> Outcome:
    return "beyond_curve" if any(case.is_beyond_curve for case in cases) else "computed"


METHODS: dict[CheckKind, Method] = {
    "rdp": Method(rdp.Column, rdp.Frame, rdp.check_rdp, _verdict),
    "masonry": Method(masonry.Wall, masonry.MasonryBuilding, masonry.check_masonry, _verdict),
    "rc": Method(Member, rc.RcBuilding, rc.check_rc, _verdict),
    "levels": Method(levels.Damage, levels.LevelsBuilding, levels.check_levels, _targets_met),
    "target": Method(target.TargetRow, target.Demand, target.check_targets, _demand_reached),
}

# What goes with each table in data/examples.
EXAMPLE_SETTINGS: dict[CheckKind, dict[str, str]] = {
    "rdp": {"fcm": "11", "fyw": "220", "weight": "520t", "storeys": "4"},
    "masonry": {"a0": "0.4", "material": "solid_brick"},
    "rc": {
        "storeys": "4",
        "building_height": "11.6",
        "knowledge": "minimum",
        "fyw": "220",
        "cores": "13.1 11.8 14.6 12.2 12.9",
        "critical_storey": "Z",
    },
    "levels": {"type": "rc", "top_storey": "2"},
    "target": {"sds": "1.05", "sd1": "0.48", "period": "0.32", "participation": "1.28", "modal_mass": "410"},
}


def assess(kind: CheckKind, path: Path, typed: Mapping[str, str], notices: list[Message]) -> Assessment:
    method = METHODS[kind]
    settings: Any = read_settings(method.settings, typed)
    rows: list[Any] = read_rows(method.row, path, notices)
    try:
        result = method.run(rows, settings)
    except OutOfRangeError as error:
        reason = as_message(error.reason)
        if error.name:
            raise TaramaError(
                "bad_check_input", place=message(f"check_input.{error.name}"), reason=reason
            ) from error
        raise TaramaError("outside_method", reason=reason) from error
    return Assessment(kind, path.name, rows, settings, result, method.outcome(result), list(notices))
