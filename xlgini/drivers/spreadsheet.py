"""What `xlgini doctor` and `xlgini demo` need of a running spreadsheet.

A place is "A1:B2" on the first sheet, "Sheet!A1:B2", or a defined name without digits.
Formulas are in Excel's English syntax.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, Protocol


class Formula(NamedTuple):
    where: str
    text: str
    array: bool


class Spreadsheet(Protocol):
    suffix: str  # of the file format in which it keeps our functions
    runs_vba: bool

    def describe(self) -> str: ...

    def new_book(self, rivals: bool = False) -> None:
        """With `rivals`, it has the functions of Rivals.bas if the host runs VBA."""

    def spills(self) -> bool:
        """Whether a table spreads over the cells beside its formula. A book must be open."""

    def open(self, path: Path) -> None: ...

    def close_book(self) -> None:
        """Close without saving."""

    def save_as(self, path: Path) -> None: ...

    def show(self, path: Path) -> None:
        """Open a book for the user, at the latest when we leave the host, and leave it open."""

    def enter(self, where: str, formula: str, array: bool = False) -> None: ...

    def enter_again(self, formulas: Sequence[Formula]) -> None:
        """Retype formulas that another program wrote, so that they find the add-in."""

    def write(self, where: str, rows: Sequence[Sequence[float | str]]) -> None:
        """Text stays text."""

    def read(self, where: str) -> list[list[Any]]:
        """An error is read as its name."""

    def clear(self, where: str) -> None: ...

    def recalculate(self, where: str) -> float:
        """Calculate one formula afresh, and return the seconds that it took."""
