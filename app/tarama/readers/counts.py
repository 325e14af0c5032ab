"""Read a table of how many buildings each area has."""

import re
from collections.abc import Sequence
from pathlib import Path

import polars as pl

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.core.turkish import fold, fold_name
from tarama.geo.count_matching import CountRow
from tarama.readers.areas import BUILDING_COUNT, USUAL_DISTRICT_FIELDS, USUAL_NAME_FIELDS, plain_name
from tarama.readers.layers import find_field
from tarama.readers.tables import read_table

USUAL_COUNT_FIELDS = (
    *("building_count", "bina_sayisi", "toplam_bina_sayisi", "toplam_bina", "bina_adedi", "yapi_sayisi"),
    *("toplam", "total", "count"),
)
# Tables without a total split each area's buildings by age, by storeys, or once by each.
BANDS = (
    re.compile(r"(?:(?:19|20)\d\d_?){1,2}(?:oncesi|arasi|sonrasi|ve_oncesi|ve_sonrasi)"),
    re.compile(r"\d\d?(?:_\d\d?|\+)?_?kat(?:li)?(?:_arasi|_ustu|_uzeri|_ve_uzeri)?"),
)
# Added to the rows above it, a subtotal would double its district.
TOTAL_ROW = re.compile(r"\b(toplami?|(sub)?total):?$")
# A count is whole, so 1.250 is thousands. 1.000 could be either, and is refused.
GROUPED = re.compile(r"(?!\d+[.,]000$)[1-9][0-9]{0,2}(?:[., \u00a0][0-9]{3}){1,2}")


def read_counts(
    path: Path,
    notices: list[Message],
    *,
    name_field: str | None = None,
    district_field: str | None = None,
    count_fields: Sequence[str] = (),
) -> list[CountRow]:
    asked = [fold_name(field) for field in (name_field, district_field, *count_fields) if field]
    known = ("area_id", *USUAL_NAME_FIELDS, *USUAL_DISTRICT_FIELDS, *USUAL_COUNT_FIELDS, *asked)
    cells, file = read_table(path, known, notices), path.name
    table, numbers = cells.table, cells.row_numbers
    if numbers.is_empty():
        raise TaramaError("no_rows", file=file)
    district = find_field(table, district_field, USUAL_DISTRICT_FIELDS, file)
    area_id = None if name_field else find_field(table, None, ("area_id",), file)
    name = find_field(table, name_field, USUAL_NAME_FIELDS, file) or area_id
    if name is None:
        name, district = district, None
    if name is None:
        raise TaramaError("name_field_unknown", file=file, found=listing(table.columns, 20))

    groups = _count_columns(table, count_fields, file)
    totals, *others = (_totals(table, group, numbers, file) for group in groups)
    if len(groups[0]) > 1:
        notices.append(message("notice.counts_summed", file=file, columns=listing(groups[0], 20)))
    for other in others:
        if differing := [str(n) for n, a, b in zip(numbers, totals, other, strict=True) if a != b]:
            notices.append(message("notice.count_bands_differ", file=file, rows=listing(differing)))
    if blank := [str(number) for number, total in zip(numbers, totals, strict=True) if total is None]:
        notices.append(message("notice.counts_blank", file=file, rows=listing(blank, 20)))
    is_blank = table[groups[0]].select(pl.all().is_null())
    if (gaps := is_blank.select(pl.any_horizontal("*") & ~pl.all_horizontal("*")).to_series()).any():
        rows = listing([str(number) for number in numbers.filter(gaps)], 20)
        notices.append(message("notice.count_bands_blank", file=file, rows=rows))
    return [
        CountRow(
            number,
            plain_name(row[name]) or "",
            total,
            plain_name(row.get(district or "")),
            plain_name(row.get(area_id or "")),
        )
        for number, total, row in zip(numbers, totals, table.iter_rows(named=True), strict=True)
        if total is not None and not TOTAL_ROW.search(fold(row[name] or row.get(district or "") or ""))
    ]


def _count_columns(table: pl.DataFrame, asked: Sequence[str], file: str) -> list[list[str]]:
    """Groups of columns, each of which should add up to the count."""
    if asked:
        return [list(dict.fromkeys(str(find_field(table, field, (), file)) for field in asked))]
    if total := find_field(table, None, USUAL_COUNT_FIELDS, file):
        return [[total]]
    groups = [[column for column in table.columns if band.fullmatch(fold_name(column))] for band in BANDS]
    if not (groups := [group for group in groups if len(group) > 1]):
        raise TaramaError("count_field_unknown", file=file, found=listing(table.columns, 20))
    return groups


def _totals(table: pl.DataFrame, columns: list[str], numbers: pl.Series, file: str) -> list[int | None]:
    totals: list[int | None] = []
    for number, cells in zip(numbers, table[columns].iter_rows(), strict=True):
        given = [
            _count(text.strip(), file, number, column)
            for column, text in zip(columns, cells, strict=True)
            if text and text.strip() not in ("", "-")
        ]
        totals.append(sum(given) if given else None)
    return totals


def _count(text: str, file: str, row: int, column: str) -> int:
    if whole := BUILDING_COUNT.fullmatch(text):
        return int(whole[1])
    if GROUPED.fullmatch(text):
        return int(re.sub(r"\D", "", text))
    raise TaramaError("bad_count", file=file, row=row, column=column, value=text[:40])
