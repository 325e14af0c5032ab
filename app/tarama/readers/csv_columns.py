"""Parse blocks of regular rows into columns of text, coding each that has few distinct texts."""

import threading
from collections.abc import Iterator, Sequence

import polars as pl

from screening_rules.catalogue import QUESTIONS
from screening_rules.coded_text import OfTexts, is_coded, plain, rewritten, spread, texts_of
from screening_rules.threads import in_threads

MOST_CODED_TEXTS = 10_000


def read_columns(
    blocks: Iterator[bytes], names: Sequence[str], delimiter: str, tidy: OfTexts
) -> pl.DataFrame:
    """`tidy` is applied to every text."""
    schema = pl.Schema(dict.fromkeys(names, pl.String))
    coders = [_Coder(name, tidy) for name in names]
    # With no row before them, a block's first bytes could pass for a byte-order mark or for compression.
    spacer = delimiter.join("-" * len(names)).encode() + b"\n"

    def parse(block: bytes) -> list[pl.Series]:
        table = pl.read_csv(spacer + block, has_header=False, separator=delimiter, schema=schema).slice(1)
        # One call for all the columns, since each call waits for Python's lock.
        known = {coder.name: dtype for coder in coders if (dtype := coder.known) is not None}
        tried = table.with_columns(pl.col(name).cast(known[name], strict=False) for name in known).rechunk()
        return [coder.part(*column) for coder, *column in zip(coders, table, tried, strict=True)]

    for parts in in_threads(parse, blocks):
        for coder, part in zip(coders, parts, strict=True):
            coder.parts.append(part)
    return pl.DataFrame([coder.whole() for coder in coders])


class _Coder:
    """Gathers one column. Its Enum grows as blocks bring new texts, until there are too many."""

    def __init__(self, name: str, tidy: OfTexts) -> None:
        self.name, self._tidy, self._lock = name, tidy, threading.Lock()
        self.known: pl.Enum | None = pl.Enum([])
        self.parts: list[pl.Series] = []

    def part(self, texts: pl.Series, tried: pl.Series) -> pl.Series:
        """`tried` is `texts` cast to what was known, if anything was."""
        if tried.null_count() > texts.null_count():
            self._learn(texts.unique().drop_nulls())
            tried = texts.cast(self.known or pl.String).rechunk()
        return tried if is_coded(tried) else self._tidy(tried)

    def _learn(self, texts: pl.Series) -> None:
        with self._lock:
            if self.known is None or len(texts) > MOST_CODED_TEXTS:
                self.known = None
                return
            every = {*self.known.categories, *texts}
            # In the catalogue's order, a column of our own answers needs no second copy once it is checked.
            answers = QUESTIONS[self.name].values() if self.name in QUESTIONS else ()
            ours = [text for text in answers if text in every]
            fits = len(every) <= MOST_CODED_TEXTS
            self.known = pl.Enum([*ours, *sorted(every.difference(ours))]) if fits else None

    def whole(self) -> pl.Series:
        parts, self.parts, known = self.parts, [], self.known
        if not parts:
            return pl.Series(self.name, dtype=pl.String)
        if known is None:
            return pl.concat([p if p.dtype == pl.String else self._tidy(plain(p)) for p in parts])
        parts = [p if p.dtype == known else spread(texts_of(p).cast(known), p) for p in parts]
        return rewritten(pl.concat(parts), self._tidy)
