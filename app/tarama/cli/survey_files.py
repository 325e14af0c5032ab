"""Read a file of surveys in the same way for `score`, `rank` and `import surveys`."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tarama.cli.progress import showing_progress
from tarama.cli.terminal import LANGUAGE, noticing, tell, tell_problems, text
from tarama.core.errors import TaramaError
from tarama.writers.output import output_format, write_output

if TYPE_CHECKING:
    from tarama.geo.area import Area
    from tarama.readers.meaning.sheet import Sheet
    from tarama.readers.surveys import SurveyFile


@dataclass(frozen=True)
class Reading:
    mapping: Path | None
    crs: str | None
    layer: str | None
    swap_coordinates: bool
    good_rows: bool
    refused: Path | None
    preview: bool = False
    save_mapping: Path | None = None
    set_aside: str | None = None
    """A heading that the command reads itself. It answers no question, even if it is named like one."""
    needs_positions: bool = False


def read_survey_file(path: Path, how: Reading, areas: "Sequence[Area]" = ()) -> "SurveyFile":
    from tarama.readers.meaning.mapping import Mapping, read_mapping
    from tarama.readers.meaning.preview import full_mapping
    from tarama.readers.meaning.sheet import read_sheet
    from tarama.readers.surveys import check_sheets, read_cells, require_columns
    from tarama.writers.csv_table import csv_chunks

    output_format(how.refused, ("csv",), [path])
    output_format(how.save_mapping, ("toml",), [path])
    given = read_mapping(how.mapping) if how.mapping else Mapping()
    if how.set_aside:
        given = given.keeping(how.set_aside)
    mapping = dataclasses.replace(
        given, crs=how.crs or given.crs, swap_coordinates=how.swap_coordinates or given.swap_coordinates
    )
    with noticing() as notices:
        with showing_progress():
            sheets = [read_sheet(cells, mapping) for cells in read_cells(path, mapping, notices, how.layer)]
        for sheet in sheets if how.preview else ():
            _show_sheet(sheet, path.name)
        if how.save_mapping:
            write_output(how.save_mapping, [full_mapping(sheets, mapping).to_toml().encode()])
            tell("cli.wrote", file=how.save_mapping)
        try:
            file = check_sheets(path, sheets, mapping, areas, notices, how.set_aside)
            # A stated coordinate system shows that the file has positions, under headings that are not known.
            if how.needs_positions or (how.crs and not how.preview):
                require_columns(file.lean_table, ("lon", "lat"), file.name)
        except TaramaError as error:
            if error.code == "columns_missing" and not how.save_mapping:
                error.add_note(text("cli.mapping_advice"))
            raise

    if how.refused:
        # The byte-order mark makes Excel read Turkish letters rightly.
        write_output(how.refused, ["\ufeff".encode(), *csv_chunks([file.refused.as_table(LANGUAGE)])])
        tell("cli.wrote", file=how.refused)
    if how.preview:
        print(text("preview.totals", good=len(file.lean_table), refused=len(file.refused)))
    if len(file.refused) and not (how.good_rows or how.refused):
        refusal = file.refused.error(file.name)
        refusal.add_note(text("cli.refused_advice"))
        raise refusal
    if len(file.accepted(how.good_rows).refused):
        tell("cli.rows_left_out", count=len(file.refused))
        tell_problems(file.refused.error(file.name).message(LANGUAGE))
    return file


def _show_sheet(sheet: "Sheet", file: str) -> None:
    from tarama.readers.meaning.preview import preview_column

    title = text("preview.sheet", name=sheet.cells.sheet or file, count=len(sheet.cells.row_numbers))
    print(f"{title} ({sheet.building_type})" if sheet.building_type else title)
    for column in map(preview_column, sheet.columns):
        meaning = ", ".join(column.targets) or text("preview.own")
        print("  " + text("preview.column", heading=" ".join(column.heading.split()), meaning=meaning))
        for value in column.values if column.targets else ():
            answers = [f"{c} {a}" if len(column.targets) > 1 else str(a) for c, a in value.answers.items()]
            meaning = (
                text("preview.refused") if value.is_refused else ", ".join(answers) or text("preview.unknown")
            )
            print(
                "      "
                + text("preview.value", text=value.text[:60], count=value.count, meaning=meaning[:80])
            )
