"""Account for every building, and show a ranking to a person."""

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from screening_rules.wording import say
from tarama.cli.terminal import LANGUAGE, tell, text
from tarama.writers.formats import Target
from tarama.writers.output import write_output

if TYPE_CHECKING:
    from tarama.geo.area import Area
    from tarama.writers.ranking import Ranking


def tell_statuses(statuses: Mapping[str, int], edition: int) -> None:
    counts = {name: statuses.get(name, 0) for name in ("complete", "partial", "out_of_scope", "unscored")}
    tell("cli.statuses", total=sum(counts.values()), edition=edition, **counts)
    if counts["unscored"]:
        tell(f"cli.unscored_{edition}")


def tell_ranking(ranking: "Ranking") -> None:
    tell_statuses(ranking.statuses, ranking.edition)
    if ranking.left_out:
        tell("cli.left_out", count=ranking.left_out, type=ranking.building_type)
    if ranking.filtered_out:
        tell("cli.filtered_out", count=ranking.filtered_out)
    if ranking.table.is_empty():
        tell("cli.no_areas_yet")
        return
    if ranking.in_no_area:
        is_all = ranking.in_no_area == sum(ranking.statuses.values())
        tell("cli.all_in_no_area" if is_all else "cli.in_no_area", count=ranking.in_no_area)
    tell("cli.ranked", ranked=len(ranking.ranked), areas=len(ranking.table), minimum=ranking.min_buildings)


def tell_purpose() -> None:
    print(say("explanation.purpose", LANGUAGE), file=sys.stderr)


def tell_written(target: Target, output: Path | None) -> None:
    for notice in target.notices:
        tell("cli.notice", notice=notice)
    tell_purpose()
    if output:
        tell("cli.wrote", file=output)


def write_ranking(ranking: "Ranking", areas: "Sequence[Area]", output: Path | None, target: Target) -> None:
    """Only the rows of `areas` are written. Their ranks are among all the areas."""
    from tarama.writers.ranking_file import ranking_chunks

    if output is None and sys.stdout.isatty():
        _show_table(ranking.of_areas([area.id for area in areas]))
    else:
        write_output(output, ranking_chunks(ranking, areas, target))
    tell_ranking(ranking)
    if ranking.ranked.is_empty() and (most := ranking.table["buildings"].max()):
        tell("cli.none_ranked", most=most)
    tell_written(target, output)


def _show_table(ranking: "Ranking") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD)
    for key in ("rank", "area", "buildings", "mean", "interval", "possible_ranks"):
        heading = f"measure.{ranking.rank_by}" if key == "mean" else f"map.{key}"
        table.add_column(text(heading), justify="left" if key == "area" else "right")
    for area in ranking.ranked.iter_rows(named=True):
        table.add_row(
            str(area["rank"]),
            text("cli.area", name=area["name"], id=area["area_id"]),
            str(area["buildings"]),
            f"{area['value']:.1f}",
            "" if area["value_low"] is None else f"{area['value_low']:.1f} … {area['value_high']:.1f}",
            f"{area['rank_best']} … {area['rank_worst']}",
        )
    Console(markup=False, emoji=False).print(table)
