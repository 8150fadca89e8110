"""The portable workbook, opened in three spreadsheet engines that we did not write."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import formulon
import pytest
from pyopenvba.apps.excel import ExcelApplication
from xlsxwriter.utility import xl_col_to_name, xl_range, xl_rowcol_to_cell

from workbook.portable.names import PREFIX
from xlgini.cells.errors import EXCEL_NUMBERS, CellError

Rows = list[list[Any]]


@dataclass
class Constant:
    """Rows that are written into the formula, as {1,2;3,4}."""

    rows: Rows


@dataclass
class WholeColumns:
    """Rows at the top of a range like A:A."""

    rows: Rows


def literal(value: float | str | bool | None) -> str:
    if isinstance(value, str):
        return value if isinstance(value, CellError) else '"' + value.replace('"', '""') + '"'
    return "" if value is None else repr(value).upper()


class Engine(ABC):
    """Ranges go side by side on a new sheet, Data."""

    filled: Sequence[tuple[int, int]] = ()

    def call(self, name: str, *arguments: Any) -> Rows:
        """The result, with each error as its name. A list of rows goes as a range, and None is omitted."""
        return self.evaluate(self.enter(name, *arguments))

    def enter(self, name: str, *arguments: Any) -> str:
        """Put the ranges on the sheet, in place of the last ones, and give the formula."""
        for place in self.filled:
            self.empty(*place)
        spelled, cells, left = [], {}, 0
        for argument in arguments:
            if isinstance(argument, Constant):
                spelled.append("{" + ";".join(",".join(map(literal, row)) for row in argument.rows) + "}")
            elif isinstance(argument, list | WholeColumns):
                rows = argument if isinstance(argument, list) else argument.rows
                right = left + len(rows[0]) - 1
                cells |= {(r, c): value for r, row in enumerate(rows) for c, value in enumerate(row, left)}
                whole = f"{xl_col_to_name(left)}:{xl_col_to_name(right)}"
                spelled.append(
                    "Data!" + (xl_range(0, left, len(rows) - 1, right) if rows is argument else whole)
                )
                left = right + 1
            else:
                spelled.append(literal(argument))
        self.filled = [place for place, value in cells.items() if value is not None]
        for place in self.filled:
            self.put(*place, cells[place])
        return f"={PREFIX}{name}({','.join(spelled)})"

    @abstractmethod
    def empty(self, row: int, column: int) -> None: ...

    @abstractmethod
    def put(self, row: int, column: int, value: float | str | bool) -> None:
        """Rows and columns count from 0. A CellError is an error, and any other text is text."""

    @abstractmethod
    def evaluate(self, formula: str) -> Rows: ...


class IronCalc(Engine):
    @staticmethod
    def load(path: Path) -> Any:
        ironcalc = pytest.importorskip("ironcalc", reason="IronCalc has no wheel for Python 3.15")
        return ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")

    def __init__(self, path: Path) -> None:
        self.model = self.load(path)
        self.model.add_sheet("Data")
        self.model.add_sheet("Result")
        self.model.range_clear_all(0, 1, 1, 40, 20)  # or every call would work the sheet out again

    def empty(self, row: int, column: int) -> None:
        self.model.clear_cell_contents(1, row + 1, column + 1)

    def put(self, row: int, column: int, value: float | str | bool) -> None:
        place = (1, row + 1, column + 1)
        if isinstance(value, CellError):
            self.model.set_user_input(*place, f"={value}")
        elif isinstance(value, str):
            self.model.update_cell_with_text(*place, value)
        elif isinstance(value, bool):
            self.model.update_cell_with_bool(*place, value)
        else:
            self.model.update_cell_with_number(*place, value)

    def evaluate(self, formula: str) -> Rows:
        self.model.set_user_input(2, 1, 1, formula)
        self.model.evaluate()
        _, height, _, width = self.model.get_sheet_dimensions(2)  # perhaps an earlier result's
        rows = [[self.model.get_cell_value(2, r + 1, c + 1) for c in range(width)] for r in range(height)]
        self.model.range_clear_all(2, 1, 1, height, width)
        return [cells for row in rows if (cells := [cell for cell in row if cell is not None])]


class Formulon(Engine):
    ERRORS = tuple(EXCEL_NUMBERS)[:7]  # its codes count through the same list

    def __init__(self, path: Path) -> None:
        self.book = formulon.Workbook.load(path.read_bytes())
        # It misreads the stored form of an optional parameter, and understands the typed one.
        for name in list(self.book.iter_defined_names()):
            if "_xlop." in name.formula:
                self.book.set_defined_name(name.name, re.sub(r"_xlop\.(\w+)", r"[\1]", name.formula))
        self.book.add_sheet("Data")

    def empty(self, row: int, column: int) -> None:
        self.book.set_blank(1, row, column)

    def put(self, row: int, column: int, value: float | str | bool) -> None:
        if isinstance(value, CellError):
            self.book.set_error(1, row, column, self.ERRORS.index(value))
        elif isinstance(value, str):
            self.book.set_text(1, row, column, value)
        elif isinstance(value, bool):
            self.book.set_bool(1, row, column, value)
        else:
            self.book.set_number(1, row, column, value)

    def evaluate(self, formula: str) -> Rows:
        return [
            [
                value.to_python() if value.error_code is None else self.ERRORS[value.error_code]
                for value in row
            ]
            for row in self.book.evaluate_formula_array(0, 100, 0, formula)
        ]


class PyOpenVba(Engine):
    """Slow, but it copies Excel's arithmetic: it compares to 15 digits, and rounds a near 0 to 0."""

    def __init__(self, path: Path) -> None:
        self.application = ExcelApplication.open(path, with_vba=False)
        for name in ("Data", "Result"):
            self.application.workbook.add_sheet(name)
        self.data, self.result = self.application.sheet("Data"), self.application.sheet("Result")

    def empty(self, row: int, column: int) -> None:
        self.data.set_value(xl_rowcol_to_cell(row, column), "")

    def put(self, row: int, column: int, value: float | str | bool) -> None:
        typed = f"'{value}" if type(value) is str else str(value) if isinstance(value, CellError) else value
        self.data.set_value(xl_rowcol_to_cell(row, column), typed)

    def evaluate(self, formula: str) -> Rows:
        self.result.sheet.vba_get("Range", ["A1"]).vba_set("Formula2", formula)
        self.result.value("A1")  # works it out, and spills it
        result = self.result.value(self.result.sheet.vba_get("UsedRange").vba_get("Address"))
        self.result.sheet.vba_get("UsedRange").vba_get("Clear")
        rows = result if isinstance(result, list) else [[result]]
        names = {number: name for name, number in EXCEL_NUMBERS.items()}
        return [[names[cell.number] if hasattr(cell, "number") else cell for cell in row] for row in rows]
