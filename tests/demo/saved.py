"""What a copy of the demo holds, read by a library that we did not write."""

import openpyxl

from tests.oracles import close
from xlgini.demo import book


def saved_cells(path=None):
    """The top of each sheet, as openpyxl reads it."""
    loaded = openpyxl.load_workbook(path or book.path(), read_only=True, data_only=True)
    cells = {
        s.title: [list(row) for row in s.iter_rows(1, min(130, s.max_row), 1, 15, values_only=True)]
        for s in loaded
    }
    loaded.close()
    return cells


def approximately(cells):
    return [[close(c) if isinstance(c, float) else c for c in row] for row in cells]
