"""Write tables as UTF-8 CSV."""

from collections.abc import Iterable, Iterator

import polars as pl

from tarama.core.spreadsheet_text import guard_column, guard_name


def csv_chunks(batches: Iterable[pl.DataFrame]) -> Iterator[bytes]:
    for number, batch in enumerate(batches):
        guarded = batch.with_columns(guard_column(pl.col(pl.String))).rename(guard_name)
        yield guarded.write_csv(include_header=number == 0, float_scientific=False).encode()
