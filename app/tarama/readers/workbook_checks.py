"""Look through an XLSX or ODS file before calamine does.

Calamine lays a sheet out whole in memory, and gives a formula's error as a blank. So the sizes are checked
here first, and errors are turned into text.
"""

import io
import re
import zipfile
from collections.abc import Iterator

from tarama.core.errors import TaramaError
from tarama.core.limits import MEGABYTE, check_archive

# A sheet's box may be this many cells, however few of them are filled.
_HARMLESS_CELLS = 20_000_000
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)([0-9]{1,10})["'][^<>]*(?<!/)>""")
_ODS_ELEMENT = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^<>]*)")
_ODS_REPEATS = re.compile(rb"""-repeated=["']([0-9]{1,10})""")
_AS_TEXT = (
    (b' t="e"', re.compile(rb'(<(?:\w+:)?c\b[^<>]*) t="e"'), rb'\1 t="str"'),
    # A formula that was never calculated, as scripts write them.
    (
        b"</f>",
        re.compile(rb'<c (r="\w+")(?![^<>]*t="str")[^<>]*><f>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>'),
        rb'<c \1 t="str"><v>=\2</v></c>',
    ),
    (b'value-type="error"', re.compile(rb'( office:string-value="")? calcext:value-type="error"'), b""),
)


def checked_package(content: bytes, file: str) -> bytes:
    """The package, packed again if it held errors."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_archive(archive, file)
        if "content.xml" in archive.namelist():
            _check_ods_boxes(_pieces(archive, archive.getinfo("content.xml")), file)
        holds_errors = [_check_part(archive, part, file) for part in archive.infolist()]
        if not any(holds_errors):
            return content
        repacked = io.BytesIO()
        with zipfile.ZipFile(repacked, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
            for part in archive.infolist():
                with copy.open(part.filename, "w", force_zip64=True) as target:
                    target.writelines(map(_errors_as_text, _pieces(archive, part)))
        return repacked.getvalue()


def _check_part(archive: zipfile.ZipFile, part: zipfile.ZipInfo, file: str) -> bool:
    """Whether it holds errors."""
    holds_errors, filled, last_row = False, 0, 0
    columns: set[bytes] = set()
    for piece in _pieces(archive, part):
        holds_errors = holds_errors or _errors_as_text(piece) != piece
        if cells := _FILLED_CELL.findall(piece):
            filled += len(cells)
            columns.update(column for column, _ in cells)
            last_row = max(last_row, *map(int, {row for _, row in cells}))
    last_column = max(columns, key=lambda letters: (len(letters), letters.upper()), default=b"").upper()[:7]
    width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last_column)))
    _check_box(width, last_row, filled, file)
    return holds_errors


def _check_ods_boxes(pieces: Iterator[bytes], file: str) -> None:
    """An ODS cell has no address. Its place is the sum of the repeats before it."""
    row = column = width = last_row = filled = 0
    for piece in pieces:
        for kind, attributes in _ODS_ELEMENT.findall(piece):
            repeats = int(given[1]) if (given := _ODS_REPEATS.search(attributes)) else 1
            if kind == b"table":
                _check_box(width, last_row, filled, file)
                row = width = last_row = filled = 0
            elif kind == b"table-row":
                row, column = row + repeats, 0
            else:
                column += repeats
                if b"value" in attributes:
                    width, last_row, filled = max(width, column), row, filled + 1
    _check_box(width, last_row, filled, file)


def _check_box(width: int, last_row: int, filled: int, file: str) -> None:
    if width * last_row > max(_HARMLESS_CELLS, 20 * filled):
        from xlsxwriter.utility import xl_rowcol_to_cell  # Only a refusal needs it.

        raise TaramaError("sheet_too_sparse", file=file, cell=xl_rowcol_to_cell(last_row - 1, width - 1))


def _pieces(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """Pieces that end with a row, so that no cell is split between two."""
    rest = b""
    with archive.open(part) as source:
        while chunk := source.read(4 * MEGABYTE):
            piece, end, rest = (rest + chunk).rpartition(b"row>")
            if not end:
                piece, end, rest = rest, b"", b""
            yield piece + end
    yield rest


def _errors_as_text(piece: bytes) -> bytes:
    for sign, pattern, replacement in _AS_TEXT:
        if sign in piece:
            piece = pattern.sub(replacement, piece)
    return piece
