"""Read ranges of a CSV or TSV file, as if a spreadsheet had opened it in the locale that saved it."""

import csv
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from pathlib import Path

from xlgini.cells import text
from xlgini.cells.errors import Refusal
from xlgini.cells.evidence import Evidence
from xlgini.cells.grid import SHEET_ROWS, Grid
from xlgini.cells.marks import meaning, number_in
from xlgini.hosts.errors import HostError
from xlgini.hosts.files import dialect
from xlgini.hosts.files.encoding import find_encoding
from xlgini.hosts.files.formula import Argument, Name, Reference
from xlgini.hosts.files.headings import Layout
from xlgini.hosts.files.progress import Progress
from xlgini.hosts.files.source import LOGICALS, TOP_ROWS, FileOptions, Rows, Source
from xlgini.hosts.files.window import KEY_STEP, Window

_SAMPLE_LINES, _SAMPLE_SIZE = 200, 1 << 20


class _Fields:
    """Turns one window's fields into cells. Those like 1,200 wait until the decimal mark is known."""

    def __init__(self, window: Window, ignore_marks: bool) -> None:
        self.window, self._ignore_marks = window, ignore_marks
        self.marks: set[str | None] = set()  # the decimal marks that the fields show
        self.waiting: list[tuple[int, str]] = []
        self._cell = lru_cache(maxsize=1024)(self._read)  # labels and marks for missing data repeat

    def add(self, key: int, field: str) -> None:
        if (plain := text.PLAIN.fullmatch(field)) and not _stays_text(field):
            self.marks.add(plain["mark"])
            self.window.add(key, float(field.replace(",", ".")))
        elif (cell := self._cell(field)) is None:
            self.waiting.append((key, field))
        else:
            self.window.add(key, cell)

    def _read(self, field: str) -> float | str | bool | None:
        found = meaning(field)
        number = number_in(found) if self._ignore_marks or isinstance(found, text.TextNumber) else None
        if number is None or _stays_text(field):
            return LOGICALS.get(field.strip(), field)
        self.marks.add(number.mark_shown)
        value = number.value(None)
        # The cell rules ignore a mark, and name an infinity as it was written.
        return field if value is not None and (number is not found or math.isinf(value)) else value

    def settle(self, mark: str | None) -> None:
        for key, field in self.waiting:
            number = text.parse(field)
            value = number.value(mark) if number else None
            self.window.add(key, field if value is None else value)


def _stays_text(field: str) -> bool:
    """000 may be a heading, and a long serial number has more digits than a float."""
    return field == "000" or (len(field) > 15 and field.isdecimal())


class Delimited(Source):
    def __init__(self, path: Path, options: FileOptions, many_columns: bool) -> None:
        """`many_columns` says that the formula reads beyond column A."""
        super().__init__()
        self._path, self._options = path, options
        self._encoding = find_encoding(path, options.encoding)
        self.notes += filter(None, [self._encoding.guess])
        with self._encoding.open(path) as file:
            lines = file.readlines(_SAMPLE_SIZE)[:_SAMPLE_LINES]
        declared = dialect.declared_delimiter(lines[0]) if lines else None
        self._first_line = 1 if declared else 0  # a spreadsheet does not show that line either
        lines = lines[self._first_line :]
        self._delimiter = options.delimiter or declared or dialect.find_delimiter(lines, many_columns)
        self._sample = dialect.split(lines, self._delimiter)

    def sheet(self, name: str | None) -> None:
        if name not in (None, self._path.stem):
            raise HostError("A CSV file has no sheets; give a column, as in B:B.")

    def resolve(self, name: Name) -> Argument:
        raise HostError(f"A CSV file has no defined names; give a column, as in B:B or [{name.name}].")

    def top(self, sheet: str | None) -> Rows:
        return [list(row) for row in self._sample[:TOP_ROWS]]

    def doubts(self, labels: Sequence[str]) -> list[str]:
        return self._encoding.doubts(labels)

    def read(self, references: Sequence[Reference]) -> list[Grid | Refusal]:
        readers = [_Fields(Window(reference), self._options.ignore_marks) for reference in references]
        for reader in readers:
            self.sheet(reader.window.reference.sheet)
            reader.window.expect(1, 1, self._encoding.lines, max(map(len, self._sample), default=0))
        width = None
        if self._delimiter == "," and not self._options.delimiter:
            width = dialect.table_width(self._sample, Layout(self.top(None)).first_data_row)
        with self._encoding.open(self._path) as file:
            lines = islice(file, self._first_line, None)
            rows = csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True, strict=True)
            last_row = self._scan(rows, readers, width)
        return [self._finish(reader, max(last_row, SHEET_ROWS)) for reader in readers]

    def _scan(self, rows: Iterator[list[str]], readers: list[_Fields], width: int | None) -> int:
        number = 0
        with Progress(self._encoding.lines) as progress:
            while not any(reader.window.refusal for reader in readers):
                before = number
                try:
                    for number, row in enumerate(islice(rows, 2000), before + 1):
                        if width and len(row) > width:
                            dialect.check_width(row, number, width)
                        for reader in readers:
                            window = reader.window
                            if window.top <= number <= window.bottom:
                                first = number * KEY_STEP + window.left
                                for key, field in enumerate(row[window.left - 1 : window.right], first):
                                    if field:
                                        reader.add(key, field)
                except csv.Error as error:
                    raise HostError(
                        f"Row {number + 1:,} cannot be read, perhaps for a stray quote: {error}."
                    ) from None
                if number == before:
                    break
                for reader in readers:
                    reader.window.check()
                progress.at(number)
        return number

    def _finish(self, reader: _Fields, last_row: int) -> Grid | Refusal:
        mark = self._decimal_mark(reader) if reader.waiting else None
        reader.settle(mark)
        grid = reader.window.finish(last_row)
        return replace(grid, evidence=Evidence(decimal=mark)) if isinstance(grid, Grid) else grid

    def _decimal_mark(self, reader: _Fields) -> str | None:
        """Go by the user, the range's own numbers, the file's, and last by what its delimiter implies."""
        in_file = (
            number.mark_shown for row in self._sample for field in row if (number := text.parse(field))
        )
        all_commas = all("," in field for _, field in reader.waiting)
        implied = "." if self._delimiter == "," else "," if self._delimiter == ";" and all_commas else None
        return text.agreed_mark([self._options.decimal], reader.marks, in_file, [implied])
