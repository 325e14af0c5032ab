"""The columns that scoring adds, and what becomes of a table's own columns with those names."""

from collections.abc import Collection, Mapping, Sequence

import polars as pl

RESULT_COLUMNS = (
    "status",
    "pp",
    "pp_max",
    "hazard_zone",
    "edition",
    "hazard_source",
    "ground_source",
    "reason",
    "score_notes",
)
ONLY_RESULTS = tuple(column for column in RESULT_COLUMNS if column != "hazard_zone")


def holds_results(columns: Collection[object]) -> bool:
    """Whether this is a table that was scored before."""
    return all(column in columns for column in ("status", "pp", "pp_max", "edition", "hazard_source"))


def without_results(table: pl.DataFrame) -> pl.DataFrame:
    """Drop an earlier scoring, so that a zone worked out from a default cannot pass for an observation."""
    if not holds_results(table.columns):
        return table
    if "hazard_zone" in table:
        source = pl.col("hazard_source").cast(pl.String).fill_null("")
        table = table.with_columns(pl.when(source.is_in(["", "survey"])).then("hazard_zone"))
    return table.drop(ONLY_RESULTS, strict=False)


def row_without_results(row: Mapping[str, object]) -> Mapping[str, object]:
    """`without_results` for one row."""
    if holds_results(row) and row["hazard_source"] not in (None, "", "survey"):
        return {**row, "hazard_zone": None}
    return row


def new_names(columns: Sequence[str], taken: Collection[str] = ONLY_RESULTS) -> dict[str, str]:
    """A user's own `pp` or `status` is kept beside ours, as `pp_original` or `status_original`."""
    renamed = {}
    for column in columns:
        if column in taken:
            renamed[column] = f"{column}_original"
            while renamed[column] in columns:
                renamed[column] += "_"
    return renamed
