"""Take a pandas or a Polars frame, and give back the same kind. Neither pandas nor PyArrow is required."""

import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

import polars as pl

from screening_rules.catalogue import QUESTIONS
from screening_rules.result_columns import RESULT_COLUMNS, holds_results, new_names

if TYPE_CHECKING:
    import pandas as pd

Frame = TypeVar("Frame", pl.DataFrame, "pd.DataFrame")

_READ_COLUMNS = {*QUESTIONS, *RESULT_COLUMNS, "area_id", "name", "building_count"}


def to_polars(frame: "pl.DataFrame | pd.DataFrame") -> pl.DataFrame:
    """A Polars frame as it is; of a pandas frame, the columns that the method reads."""
    if isinstance(frame, pl.DataFrame):
        return frame
    pandas = sys.modules.get("pandas")
    if pandas is None or not isinstance(frame, pandas.DataFrame):
        raise TypeError(f"expected a pandas or Polars DataFrame, not {type(frame).__name__}")
    columns = [column for column in frame.columns if column in _READ_COLUMNS]
    if repeated := [column for column in columns if columns.count(column) > 1]:
        raise ValueError(f"the frame has more than one column named {repeated[0]!r}")
    if not columns:
        return pl.DataFrame({"type": pl.repeat(None, len(frame), dtype=pl.String, eager=True)})
    return pl.DataFrame([_polars_column(column, frame[column]) for column in columns])


def as_mapping(survey: "Mapping[str, object] | pd.Series[Any]") -> Mapping[str, object]:
    if isinstance(survey, Mapping):
        return survey
    pandas = sys.modules.get("pandas")
    if pandas is None or not isinstance(survey, pandas.Series):
        raise TypeError(
            f"expected a mapping or a pandas row, not {type(survey).__name__}; score_table takes a frame"
        )
    cells = zip(survey.index, survey, survey.isna(), strict=True)
    return {column: None if is_blank else value for column, value, is_blank in cells}


def with_results(frame: Frame, results: pl.DataFrame) -> Frame:
    columns = list(frame.columns)
    stale = [c for c in RESULT_COLUMNS if c in columns and (c == "hazard_zone" or holds_results(columns))]
    renamed = new_names([column for column in columns if column not in stale])
    if isinstance(frame, pl.DataFrame):
        plain = results.with_columns(pl.selectors.enum().cast(pl.String))
        kept = frame.drop(stale).rename(renamed)
        return kept.hstack(plain) if kept.width else plain
    added = {column.name: _pandas_column(column) for column in results}
    return frame.drop(columns=stale).rename(columns=renamed).assign(**added)


def like(frame: Frame, table: pl.DataFrame) -> Frame:
    if isinstance(frame, pl.DataFrame):
        return table
    import pandas as pd

    return pd.DataFrame({column.name: _pandas_column(column) for column in table})


def _polars_column(name: str, column: "pd.Series[Any]") -> pl.Series:
    missing = pl.Series(column.isna().to_numpy())
    if missing.all():
        return pl.repeat(None, len(column), dtype=pl.String, eager=True).alias(name)
    if column.dtype.kind in "biuf":
        plain_type: Any = getattr(column.dtype, "numpy_dtype", column.dtype)
        values = pl.Series(name, column.to_numpy(dtype=plain_type, na_value=0))
    else:
        # Few distinct values, so that mixed objects can be read one by one.
        codes, distinct = column.factorize()
        is_yes_no = name in QUESTIONS and "yes" in QUESTIONS[name].values()
        words = {"True": "yes", "False": "no"} if is_yes_no else {}
        texts = [value if isinstance(value, str) else words.get(str(value), str(value)) for value in distinct]
        values = pl.Series(name, texts, pl.String).gather(codes.clip(0))
    return pl.select(pl.when(~missing).then(values).alias(name)).to_series()


def _pandas_column(column: pl.Series) -> Any:
    import pandas as pd

    if column.dtype.is_float():
        return column.to_numpy()
    if column.dtype.is_integer():
        return pd.arrays.IntegerArray(
            column.fill_null(0).cast(pl.Int64).to_numpy(), column.is_null().to_numpy()
        )
    return pd.array(column.cast(pl.String).to_list(), dtype="str")
