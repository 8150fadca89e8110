"""A faster way to read a long column of typed or imported numbers.

Most of what getDataArray costs is a tuple for each row. TRANSPOSE gives a column as one tuple, in two thirds
of the time. But Calc first copies the column into a hidden document, and that suits only some columns.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

# A copy has a fixed cost, and another for each gap between numbers and each change of format. Beyond these
# limits, nothing is left of the gain.
FEWEST_ROWS = 8_000
_MOST_BREAKS = 0.02  # of the rows
_ANY_RESULT = 1 | 2 | 4  # com.sun.star.sheet.FormulaResult


def suits_transposing(cells: Any) -> bool:
    """Whether `transposed` gives the same as getDataArray, and sooner."""
    place = cells.getRangeAddress()
    rows = place.EndRow - place.StartRow + 1
    if place.StartColumn != place.EndColumn or rows < FEWEST_ROWS:
        return False
    return (
        not cells.getSpreadsheet().isProtected()  # the copy would leave out its hidden cells
        # LibreOffice 7.4 copies filtered rows too, but nothing promises that.
        and cells.queryVisibleCells().getRangeAddresses() == (place,)
        and _breaks(cells, rows) <= _MOST_BREAKS * rows
        # Formulas are slow to copy, and an error would pass for a blank.
        and not cells.queryFormulaCells(_ANY_RESULT).getCount()
    )


def transposed(cells: Any) -> Any:
    (row,) = _function_access().callFunction("TRANSPOSE", (cells,))
    return row


def _breaks(cells: Any, rows: int) -> Any:
    from com.sun.star.sheet.GeneralFunction import COUNTNUMS

    return rows - cells.computeFunction(COUNTNUMS) + cells.getCellFormatRanges().getCount()


@lru_cache(maxsize=1)
def _function_access() -> Any:
    """Kept, since each instance makes a hidden document of its own."""
    import uno

    context = uno.getComponentContext()
    return context.ServiceManager.createInstanceWithContext("com.sun.star.sheet.FunctionAccess", context)
