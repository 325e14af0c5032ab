from tarama.readers.meaning.mapping import Mapping
from tarama.readers.meaning.sheet import read_sheet
from tarama.readers.surveys import check_sheets, read_cells


def read_surveys(path, notices, mapping=None, areas=()):
    """All of it, or an error."""
    mapping = mapping or Mapping()
    sheets = [read_sheet(cells, mapping) for cells in read_cells(path, mapping, notices)]
    return check_sheets(path, sheets, mapping, areas, notices).accepted()
