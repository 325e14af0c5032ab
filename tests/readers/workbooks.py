"""Made-up workbooks, each written by a program other than the one that reads it."""

import datetime as dt
import zipfile
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import xlwt

SUFFIXES = ("xlsx", "xls", "ods")
ERROR = "#N/A"
_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def write_workbook(path, sheets):
    """`sheets` has each sheet's rows by its name. None is a blank cell, and ERROR a formula's error."""
    {".xlsx": _write_xlsx, ".xls": _write_xls, ".ods": _write_ods}[path.suffix](path, sheets)
    return path


def _write_xlsx(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def _write_xls(path, sheets):
    book, as_date = xlwt.Workbook(), xlwt.easyxf(num_format_str="DD.MM.YYYY")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                if value == ERROR:
                    sheet.row(r).set_cell_error(c, "#N/A!")
                elif value is not None:
                    sheet.write(r, c, value, *([as_date] if isinstance(value, dt.date) else []))
    book.save(path)


def _ods_cell(value):
    if value is None:
        return "<table:table-cell/>"
    kind = 'office:value-type="string"'
    if value == ERROR:
        kind += ' office:string-value="" calcext:value-type="error"'
    elif isinstance(value, dt.date):
        kind = f'office:value-type="date" office:date-value="{value}"'
    elif not isinstance(value, str):
        kind = f'office:value-type="float" office:value="{value}"'
    return f"<table:table-cell {kind}><text:p>{escape(str(value))}</text:p></table:table-cell>"


def _write_ods(path, sheets):
    tables = "".join(
        f"<table:table table:name={quoteattr(name)}>"
        + "".join(
            f"<table:table-row>{''.join(map(_ods_cell, row or [None]))}</table:table-row>" for row in rows
        )
        + "</table:table>"
        for name, rows in sheets.items()
    )
    write_ods_tables(path, tables)


def write_ods_tables(path, tables):
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml", f"<office:document-content {_SPACES}>{body}</office:document-content>"
        )
    return path
