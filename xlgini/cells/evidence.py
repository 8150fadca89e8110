"""What the reader of a file was told, and saw around a range. It decides nothing by it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

# The first rows of a sheet, all of one length. None is a blank, or a mark for missing data.
Top = Sequence[Sequence[float | str | None]]


class Evidence(NamedTuple):
    """A function in a cell sees only its range, and has these defaults."""

    from_file: bool = False
    decimal: str | None = None  # --decimal
    ignore_marks: bool = False  # --ignore-marks
    heading_row: int = 0  # the sheet's row that holds the heading by which the range was asked for
    top: Callable[[], Top] = list
    row_labels: Callable[[tuple[int, ...]], dict[int, str]] = lambda rows: {}  # the first text in each row
    # Of a text file.
    delimiter: str | None = None
    first_fields: Sequence[str] = ()  # of all columns
    marks_shown: frozenset[str] = frozenset()  # the decimal marks in those of its fields that are now numbers
