"""Write many records at once, letter for letter as `json.dumps` writes each with sorted keys."""

import json

import polars as pl

from tarama.core.record import FORMAT

# Outside this range Python and Polars put the exponent differently.
_PLAIN_NUMBERS = 1e-4, 1e15


def record_texts(answers: pl.DataFrame, extra: pl.DataFrame) -> pl.Series:
    """`Record.to_json` of each row."""
    seen, own = (_members(table, ",", ":", ascii_only=False) for table in (answers, extra))
    pieces = pl.lit('{"answers":{'), seen, pl.lit('},"extra":{'), own, pl.lit(f'}},"format":{FORMAT}}}')
    return answers.with_columns(record=pl.concat_str(pieces))["record"]


def content_texts(answers: pl.DataFrame, extra: pl.DataFrame) -> pl.Series:
    """`json.dumps([answers, extra], sort_keys=True)` of each row."""
    seen, own = (_members(table, ", ", ": ", ascii_only=True) for table in (answers, extra))
    return answers.with_columns(content=pl.concat_str(pl.lit("[{"), seen, pl.lit("}, {"), own, pl.lit("}]")))[
        "content"
    ]


def _members(table: pl.DataFrame, comma: str, colon: str, *, ascii_only: bool) -> pl.Expr:
    members = [
        _member(json.dumps(name, ensure_ascii=ascii_only) + colon, table[name], ascii_only).alias(str(place))
        for place, name in enumerate(sorted(table.columns))
        if table[name].count()
    ]
    return pl.concat_str(members, separator=comma, ignore_nulls=True) if members else pl.lit("")


def _member(key: str, values: pl.Series, ascii_only: bool) -> pl.Series:
    if isinstance(values.dtype, pl.Enum):
        return pl.Series([key + json.dumps(choice) for choice in values.dtype.categories]).gather(
            values.to_physical()
        )
    if values.dtype.is_integer():
        return key + values.cast(pl.String)
    if values.dtype.is_float():
        texts, is_special = key + values.cast(pl.String), ~values.abs().is_between(*_PLAIN_NUMBERS)
    else:
        texts = key + '"' + values + '"'
        is_special = values.str.contains(r'["\\]|[^ -~]' if ascii_only else r'["\\\x00-\x1f]')
    if not (places := is_special.arg_true()).is_empty():
        write = repr if values.dtype.is_float() else json.JSONEncoder(ensure_ascii=ascii_only).encode
        texts = texts.scatter(places, [key + write(value) for value in values.gather(places).to_list()])
    return texts
