"""Read a file of surveys."""

import difflib
import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import polars as pl

from screening_rules.catalogue import QUESTIONS
from screening_rules.coded_text import plain_table
from screening_rules.result_columns import holds_results, without_results
from screening_rules.table_validation import check_table, with_plain_text
from tarama.core.errors import TaramaError
from tarama.core.export_columns import PLACE_COLUMNS, REVIEW_COLUMNS, SURVEY_ID
from tarama.core.messages import MESSAGES, Message, listing, message
from tarama.core.progress import report
from tarama.core.turkish import fold_name
from tarama.readers.cells import Cells
from tarama.readers.meaning.aliases import is_heading
from tarama.readers.meaning.mapping import SKIP, Mapping, entry_for
from tarama.readers.meaning.positions import in_degrees
from tarama.readers.meaning.sheet import Sheet
from tarama.readers.refusals import Refusals
from tarama.readers.stray_rows import only_buildings
from tarama.readers.tables import is_table, read_sheets

if TYPE_CHECKING:
    from tarama.geo.area import Area

NEEDED_COLUMNS = ("type", "storeys")


@dataclass(frozen=True)
class SurveyFile:
    name: str
    lean_table: pl.DataFrame
    """`table` with its text still coded, for work that reads no text."""
    cells: Cells
    """The same rows as text."""
    is_export: bool
    """Whether `tarama export` wrote it, so that its ids and areas are ours and not the user's."""
    refused: Refusals
    mapping: Mapping
    headings_digest: str
    located: "tuple[Sequence[Area], pl.Series] | None" = None
    """The areas that the file was checked against, and `locate`'s answer for each good row."""

    @cached_property
    def table(self) -> pl.DataFrame:
        """The good rows: survey columns, checked and typed; the user's own columns, as text."""
        return with_plain_text(self.lean_table, self.lean_table.columns)

    def accepted(self, good_rows: bool = False) -> "SurveyFile":
        """Itself, if no row was refused; or, with `good_rows`, if not every row was."""
        if len(self.refused) and not (good_rows and len(self.lean_table)):
            raise self.refused.error(self.name)
        return self

    def locate(self, areas: "Sequence[Area]") -> pl.Series:
        """An index into `areas` for each good row, or null."""
        from tarama.geo.locate import locate

        if self.located and self.located[0] is areas:
            return self.located[1]
        return locate(self.lean_table["lon"], self.lean_table["lat"], areas)

    def own_columns(self, heading: str) -> list[str]:
        """Where a heading of the user's own is in `table`. Sheets may spell it in different ways."""
        name = fold_name(heading)
        wanted = f"{name}_original" if name in QUESTIONS else name
        return [column for column in self.lean_table.columns if fold_name(column) == wanted]

    def has_read(self, sheet: Sheet) -> bool:
        return any(sheet is read for read in self.refused.sheets)


def read_cells(path: Path, mapping: Mapping, notices: list[Message], layer: str | None = None) -> list[Cells]:
    """`layer` chooses one sheet, or one layer of a GIS file."""
    report("reading")
    if not is_table(path):
        from tarama.readers.survey_points import read_points  # Loads shapely, which a table does not need.

        return [read_points(path, mapping.crs, layer, notices)]
    sheets = read_sheets(
        path, QUESTIONS, notices, lambda text: is_heading(text) or bool(entry_for(mapping.columns, text))
    )
    sheets = [only_buildings(cells, path.name, notices) for cells in sheets]
    if layer is None:
        return sheets
    if chosen := entry_for({cells.sheet or "": cells for cells in sheets}, layer):
        return [chosen]
    raise TaramaError(
        "sheet_not_found", file=path.name, sheet=layer, found=listing([c.sheet or "" for c in sheets])
    )


def headings_digest(sheets: Sequence[Cells]) -> str:
    return hashlib.sha256(json.dumps([cells.table.columns for cells in sheets]).encode()).hexdigest()


def check_sheets(
    path: Path,
    sheets: Sequence[Sheet],
    mapping: Mapping,
    areas: "Sequence[Area]",
    notices: list[Message],
    set_aside: str | None = None,
) -> SurveyFile:
    """Part the good rows from the refused. `areas` catch swapped coordinates."""
    report("checking")
    digest = headings_digest([sheet.cells for sheet in sheets])
    file, sheets = path.name, _chosen_sheets(sheets, mapping, path.name, notices)
    texts = sheets[0].table
    if len(sheets) > 1:
        texts = pl.concat([plain_table(sheet.table) for sheet in sheets], how="diagonal")
    if mapping.swap_coordinates and "lon" in texts and "lat" in texts:
        texts = texts.with_columns(lon="lat", lat="lon")
    if is_table(path) and mapping.crs is not None:
        texts = in_degrees(texts, mapping.crs, file, notices)
    is_export = holds_results(texts.columns) and all(c in texts for c in (SURVEY_ID, *PLACE_COLUMNS))
    texts = without_results(texts)
    table, faults = check_table(texts)
    if is_table(path) and mapping.crs is None and faults.max():
        in_degrees(texts, None, file, notices)  # Metres are out of range, and this says what they need.

    places = pl.concat(
        pl.DataFrame({"row": sheet.cells.row_numbers.cast(pl.Int64)})
        .with_row_index("index")
        .with_columns(
            sheet=pl.lit(place, pl.Int16), clashes=pl.any_horizontal(False, *sheet.clashes.values())
        )
        for place, sheet in enumerate(sheets)
    ).with_columns(swapped=False)
    located = None
    if areas and not is_export and "lon" in table and "lat" in table:
        from tarama.geo.locate import locate
        from tarama.geo.swapped import swapped_positions

        located = locate(table["lon"], table["lat"], areas)
        places = places.with_columns(swapped=swapped_positions(table["lon"], table["lat"], located, areas))
    places = places.with_columns(faults=faults + pl.col("clashes") + pl.col("swapped"))
    is_bad = places["faults"] > 0
    refused = Refusals(sheets, places.filter(is_bad), texts.filter(is_bad))
    if len(refused):
        table, texts, places = (rows.filter(~is_bad) for rows in (table, texts, places))
        located = None if located is None else located.filter(~is_bad)
    found = None if located is None else (areas, located)
    read = SurveyFile(file, table, Cells(texts, places["row"]), is_export, refused, mapping, digest, found)
    _notice_slips(read, notices, set_aside)
    return read


def require_columns(table: pl.DataFrame, needed: tuple[str, ...], file: str) -> None:
    if missing := [column for column in needed if column not in table]:
        found = listing([column[:40] for column in table.columns], 12)
        raise TaramaError("columns_missing", file=file, missing=", ".join(missing), found=found)


def _chosen_sheets(
    sheets: Sequence[Sheet], mapping: Mapping, file: str, notices: list[Message]
) -> list[Sheet]:
    filled = [s for s in sheets if len(s.cells.row_numbers) and s.building_type != SKIP]
    if not filled:
        raise TaramaError("no_rows", file=file)
    # A sheet with many of the form's columns holds surveys, and must not be passed over for lack of one.
    chosen = [
        s for s in filled if "storeys" in s.table or s.cells.sheet in mapping.sheets or _questions(s) > 3
    ]
    for sheet in chosen or [max(filled, key=_questions)]:
        place = f"{file} [{sheet.cells.sheet}]" if len(sheets) > 1 else file
        require_columns(sheet.table, NEEDED_COLUMNS, place)
        if sheet.building_type and not any(column.targets[:1] == ("type",) for column in sheet.columns):
            notices.append(
                message("notice.type_inferred", file=place, type=message(f"preview.{sheet.building_type}"))
            )
    others = [str(s.cells.sheet) for s in filled if not any(s is other for other in chosen)]
    # Our own workbooks end with a sheet of explanation.
    if left_out := [name for name in others if name not in MESSAGES["export"]["about"].values()]:
        notices.append(message("notice.sheets_left_out", file=file, sheets=listing(left_out)))
    headings = {heading: heading for sheet in sheets for heading in sheet.cells.table.columns}
    if absent := [h for h in {**mapping.columns, **mapping.values} if not entry_for(headings, h)]:
        notices.append(message("notice.mapping_unused", file=file, columns=listing(absent)))
    return chosen


def _questions(sheet: Sheet) -> int:
    return sum(column in QUESTIONS and QUESTIONS[column].group == "scored" for column in sheet.table.columns)


def _notice_slips(file: SurveyFile, notices: list[Message], set_aside: str | None) -> None:
    table, ours = file.lean_table, (SURVEY_ID, *PLACE_COLUMNS, *REVIEW_COLUMNS) if file.is_export else ()
    read = {c.heading for sheet in file.refused.sheets for c in sheet.columns if c.targets}
    read |= set(file.own_columns(set_aside) if set_aside else ())
    if strangers := [c for c in table.columns if c not in QUESTIONS and c not in ours and c not in read]:
        notices.append(message("notice.columns_not_read", file=file.name, columns=listing(strangers)))
    absent = [column for column in QUESTIONS if column not in table]
    for column in strangers:
        for meant in difflib.get_close_matches(fold_name(column), absent, n=1, cutoff=0.82):
            notices.append(message("notice.column_misspelt", column=column, meant=meant))
    if "ref" in table and (repeated := _repeats(table["ref"])).any():
        rows = listing([str(number) for number in file.cells.row_numbers.filter(repeated).head(20)])
        notices.append(message("notice.ref_repeated", file=file.name, count=repeated.sum(), rows=rows))


def _repeats(refs: pl.Series) -> pl.Series:
    """Sorted hashes take far less memory than a set of the texts, and leave few to compare."""
    hashes = refs.hash()
    ordered = np.sort(hashes.filter(refs.is_not_null()).to_numpy())
    shared = pl.Series(ordered[1:][ordered[1:] == ordered[:-1]])
    suspects = (hashes.is_in(shared.implode()) & refs.is_not_null()).arg_true()
    return pl.zeros(len(refs), pl.Boolean, eager=True).scatter(
        suspects, refs.gather(suspects).is_duplicated()
    )
