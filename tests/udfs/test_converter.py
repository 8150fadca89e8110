"""How a range is read under xlwings' "Import Functions"."""

from types import SimpleNamespace

from xlgini import udfs
from xlgini.hosts.excel.server import xw
from xlgini.udfs.converter import Value2


def excel_range(values, rows, row=1, areas=1):
    """As much of Excel's Range as the converter uses: a column whose used part starts at `row`."""

    def block(count, first):
        size = {"Rows": SimpleNamespace(Count=count), "Columns": SimpleNamespace(Count=1)}
        return SimpleNamespace(Row=first, Column=2, Areas=SimpleNamespace(Count=areas), **size)

    whole, used = block(rows, 1), block(len(values), row)
    used.Value2 = tuple((value,) for value in values)
    whole.Worksheet = SimpleNamespace(UsedRange=used)
    whole.Application = SimpleNamespace(Intersect=lambda _, used: used)
    book = SimpleNamespace(app=SimpleNamespace(engine=None))
    return xw.conversion.read(
        SimpleNamespace(api=whole, sheet=SimpleNamespace(book=book)), None, {"convert": Value2}
    )


def test_import_functions_reads_value2_and_sees_errors():
    assert udfs.GINICOEFF(excel_range([1.0, None, 3.0], 1_048_576, row=4)) == 0.5
    assert "cell B5 holds the error #N/A" in udfs.GINICHECK(excel_range([1.0, -2146826246], 9, row=4))
    assert "union" in udfs.GINICOEFF(excel_range([1.0, 3.0], 2, areas=2)).cause
