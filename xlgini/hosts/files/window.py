"""Gather the cells of one reference while a file streams past."""

from array import array
from operator import itemgetter

import numpy as np

from xlgini.cells.errors import VALUE, Refusal
from xlgini.cells.grid import FALSE, MAX_CELLS, SHEET_ROWS, TRUE, Grid, check_size
from xlgini.hosts.files.formula import ENDLESS, Reference

MAX_TEXT = 200_000_000  # characters in the cells of one argument
KEY_STEP = 2**15  # a cell's key is its row times this, plus its column


def check_text(characters: int) -> None:
    if characters > MAX_TEXT:
        raise Refusal(VALUE, f"it holds more than the limit of {MAX_TEXT:,} characters of text")


class Window:
    def __init__(self, reference: Reference, needs_values: bool = True) -> None:
        """Without `needs_values`, a formula with no saved value is a blank."""
        self.reference, self.needs_values = reference, needs_values
        self.top, self.left, self.right = reference.top, reference.left, reference.right
        self.bottom = reference.bottom or ENDLESS
        if reference.only is not None:
            self.top, self.bottom = reference.only.start, reference.only.stop - 1
        self.number_keys, self.numbers = array("q"), array("d")
        self.other_keys = array("q")
        self.others: list[str] = []
        self.logical_keys, self.logicals = array("q"), array("b")
        self._joined: list[str] = []  # more of `others`, in far less memory
        self._text = 0

    def covers(self, row: int, column: int) -> bool:
        return self.left <= column <= self.right and self.top <= row <= self.bottom

    def may_exceed_limit(self) -> bool:
        return (min(self.bottom, SHEET_ROWS) - self.top + 1) * (self.right - self.left + 1) > MAX_CELLS

    def expect(self, top: int, left: int, bottom: int, right: int) -> None:
        """Refuse at once if the part of the file's used area that is selected is too large."""
        rows = min(bottom, self.bottom) - max(top, self.top) + 1
        columns = min(right, self.right) - max(left, self.left) + 1
        check_size(max(rows, 0) * max(columns, 0))

    def add(self, key: int, cell: float | str | bool) -> None:
        if type(cell) is float:
            self.number_keys.append(key)
            self.numbers.append(cell)
        elif isinstance(cell, str):
            self.other_keys.append(key)
            self.others.append(cell)
            self._text += len(cell)
        else:
            self.logical_keys.append(key)
            self.logicals.append(TRUE if cell else FALSE)

    def add_rows(self, first: int, rows: list[list[str]]) -> None:
        """Rows of text from column A on, of which the first has that number. Column by column is quickest."""
        top = max(first, self.top)
        rows = rows[top - first : max(self.bottom + 1 - first, 0)]
        for at in range(self.left - 1, min(self.right, len(rows[0])) if rows else 0):
            fields = list(map(itemgetter(at), rows))
            keys = np.arange(top, top + len(rows), dtype=np.int64) * KEY_STEP + at + 1
            if "" in fields:
                keys, fields = keys[list(map(bool, fields))], list(filter(None, fields))
            self.other_keys.frombytes(keys.tobytes())
            self._joined.append("\0".join([*fields, ""]))
            self._text += len(self._joined[-1]) - len(fields)
        self.check()

    def check(self, pending: int = 0) -> None:
        """Call this every so often while adding. `pending` cells have been seen and are still to come."""
        if len(self.numbers) + len(self.other_keys) + len(self.logicals) + pending > MAX_CELLS:
            raise Refusal(VALUE, f"it covers more than the limit of {MAX_CELLS:,} used cells")
        check_text(self._text)

    def refuse_unsaved(self, cell: str) -> None:
        if self.needs_values:
            cause = f"cell {cell} holds a formula with no saved value, which is not a blank"
            raise Refusal(VALUE, f"{cause}; open the workbook in a spreadsheet, recalculate and save it")

    def finish(self, last_row: int = SHEET_ROWS) -> Grid:
        """`last_row` is where a whole column ends."""
        self.check()
        keys = np.array(self.number_keys + self.other_keys + self.logical_keys, np.int64)
        rows, columns = np.divmod(keys, KEY_STEP)
        top, left = (int(rows.min()), int(columns.min())) if keys.size else (self.top, self.left)
        bottom, right = int(rows.max(initial=top - 1)), int(columns.max(initial=left - 1))
        self.expect(top, left, bottom, right)
        others = self.others or "".join(self._joined).split("\0")[:-1]
        numbers = np.full((bottom - top + 1, right - left + 1), np.nan)
        positions = ((rows - top) * numbers.shape[1] + (columns - left)).astype(np.intp)
        of_numbers, of_others, of_logicals = np.split(positions, np.cumsum([len(self.numbers), len(others)]))
        numbers.ravel()[of_numbers] = self.numbers
        logicals = np.zeros(numbers.shape, np.int8)
        logicals.ravel()[of_logicals] = self.logicals
        order = np.argsort(of_others, kind="stable")
        first = self.reference.top
        return Grid(
            shape=((self.reference.bottom or max(last_row, first)) - first + 1, self.right - self.left + 1),
            numbers=numbers,
            positions=of_others[order],
            others=others if (order[1:] > order[:-1]).all() else [others[at] for at in order.data],
            offset=(top - first, left - self.left),
            origin=(first, self.left),
            rows_left_out=np.arange(self.top - first),
            logicals=logicals if self.logicals else None,
        )
