"""Read ranges of an .xls workbook, with xlrd, which keeps error cells and gives dates as their numbers."""

import io
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import xlrd

from xlgini.cells.errors import VALUE
from xlgini.cells.grid import column_letters
from xlgini.hosts.errors import HostError
from xlgini.hosts.files.source import Source, check_unpacked
from xlgini.hosts.files.window import KEY_STEP, Window

_ROWS = 65_536


class Xls(Source):
    def __init__(self, path: Path, sheet: str | None) -> None:
        check_unpacked(path.stat().st_size)
        self._path, content = path, path.read_bytes()
        with self._reading():
            self._book = xlrd.open_workbook(
                file_contents=content, logfile=io.StringIO(), on_demand=True, ragged_rows=True
            )
            sheets = self._book.sheet_names()
            active = sheet or next((name for name in sheets if self._is_active(name)), sheets[0])
            names = dict(self._defined_names(sheets))
        super().__init__(sheets, active, sheet, names)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except MemoryError:
            raise
        except Exception as error:  # xlrd fails on a damaged file in any way at all
            # An .xlsx file with a password is stored as an .xls file is, but holds no workbook.
            locked = isinstance(error, xlrd.XLRDError) and (
                "encrypted" in str(error) or "find workbook" in str(error)
            )
            why = "is encrypted; save it without a password" if locked else "is damaged, or is not a workbook"
            raise HostError(f"{self._path} {why}.") from None

    def _is_active(self, name: str) -> bool:
        """xlrd calls the active sheet visible."""
        if not (active := bool(self._book.sheet_by_name(name).sheet_visible)):
            self._book.unload_sheet(name)
        return active

    def _defined_names(self, sheets: list[str]) -> Iterator[tuple[tuple[str | None, str], str]]:
        """Those that stand for one range."""
        for name in self._book.name_obj_list:
            with suppress(AttributeError, TypeError, ValueError):
                (area,) = name.result.value
                first, after, top, bottom, left, right = area.coords
                if name.result.kind == xlrd.oREF and 0 <= first == after - 1 and name.scope >= -1:
                    rows = ("", "") if (top, bottom) == (0, _ROWS) else (top + 1, bottom)
                    cells = f"{column_letters(left + 1)}{rows[0]}:{column_letters(right)}{rows[1]}"
                    sheet = sheets[first].replace("'", "''")
                    yield (
                        (sheets[name.scope] if name.scope >= 0 else None, name.name.casefold()),
                        f"'{sheet}'!{cells}",
                    )

    def fill(self, sheet: str, windows: list[Window]) -> None:
        with self._reading():
            cells = self._book.sheet_by_name(sheet)
        for window in windows:
            window.expect(1, 1, cells.nrows, cells.ncols)
            columns = window.left - 1, window.right
            for row in range(window.top - 1, min(window.bottom, cells.nrows)):
                pairs = zip(cells.row_types(row, *columns), cells.row_values(row, *columns), strict=True)
                for key, (kind, value) in enumerate(pairs, (row + 1) * KEY_STEP + window.left):
                    if value != "":
                        window.add(key, _cell(kind, value))
            window.check()


def _cell(kind: int, value: Any) -> float | str | bool:
    if kind == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(value, VALUE))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(value)
    return value if isinstance(value, str) else float(value)
