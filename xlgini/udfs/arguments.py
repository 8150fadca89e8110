"""From the cells that a host passes to the values that a kernel takes."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Any

import numpy as np

from xlgini.cells import options, pairing, years
from xlgini.cells.brackets import BracketTable, labels_groups, read_brackets
from xlgini.cells.errors import VALUE, Refusal
from xlgini.cells.grid import Grid, to_grid
from xlgini.cells.numbers import Numbers, logicals_as_numbers, read_numbers
from xlgini.cells.points import Points
from xlgini.cells.sources import read_sources, row_positions
from xlgini.compute.validate import Floats, Indexes, Mask


class Kind(Enum):
    """How an argument's cells are read."""

    NUMBERS = auto()  # amounts, in a range of their own
    OUTCOMES = auto()  # the same, with TRUE and FALSE as 1 and 0
    SOURCES = auto()  # a block of amounts, whose rows are kept together
    LIMITS = auto()  # numbers that are no amounts, in a range of their own
    BRACKETS = auto()  # limits, or the labels of a published table
    COUNTS = auto()  # how many are in each of those brackets
    WEIGHTS = auto()  # how many each row of the first argument stands for
    PAIRED = auto()  # other numbers beside those of the first argument
    SCORES = auto()  # the same, or nothing but TRUE and FALSE
    LABELS = auto()  # group labels beside the first argument
    POINTS = auto()  # numbers that each get an answer
    FLAG = auto()
    NUMBER = auto()
    WORD = auto()
    NEGATIVES = auto()  # a word, of which "drop" leaves out the rows below 0
    WORD_OR_NUMBER = auto()
    UNREAD = auto()  # passed on as it came


PARTNERS = (Kind.WEIGHTS, Kind.PAIRED, Kind.SCORES)  # numbers beside those of the first argument
_BESIDE = (*PARTNERS, Kind.LABELS)
_SWITCHES = (-1, 0, 1, 2)  # what the originals and their users pass as an option
_OPTION_READERS = {
    Kind.FLAG: options.read_flag,
    Kind.NUMBER: options.read_number,
    Kind.WORD: options.read_word,
    Kind.NEGATIVES: options.read_word,
    Kind.WORD_OR_NUMBER: options.read_word_or_number,
}


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    help: str
    default: object = inspect.Parameter.empty

    @property
    def required(self) -> bool:
        return self.default is inspect.Parameter.empty

    @property
    def is_range(self) -> bool:
        """Whether it takes a sheet's data, and not an option or a few points."""
        return self.kind not in (*_OPTION_READERS, Kind.POINTS, Kind.UNREAD)


class Arguments:
    """One call's arguments, and a record of the cell behind each value."""

    def __init__(
        self, parameters: Sequence[Parameter], given: Mapping[str, object], checks: Sequence["Check"] = ()
    ) -> None:
        self.lead, self.checks = parameters[0].name, checks
        self.kinds = {parameter.name: parameter.kind for parameter in parameters}
        self.values: dict[str, Any] = {parameter.name: parameter.default for parameter in parameters}
        self.grids: dict[str, Grid] = {}
        self.numbers: dict[str, Numbers] = {}
        self.positions: dict[str, Indexes] = {}
        self.table: BracketTable | None = None
        self.unpaired = 0  # numbers of the first argument that were dropped for want of a partner
        for parameter in parameters:
            with _blame(parameter.name):
                self._read(parameter, given.get(parameter.name))
        if beside := self.of_kind(*_BESIDE):
            self._align(beside)
        for name in self.of_kind(Kind.BRACKETS):
            with _blame(name):
                self._read_brackets(name)

    def of_kind(self, *kinds: Kind) -> list[str]:
        """The names of the arguments that were given."""
        return [name for name in self.grids if self.kinds[name] in kinds]

    def cell(self, name: str, position: int) -> str:
        """For a warning, which names any argument but the first."""
        return self.locate(name, position).removeprefix(f"in {self.lead}, ")

    @cached_property
    def left_out(self) -> dict[str, Mask]:
        """The rows that the kernel gets and does not count, by the reason. No row has two."""
        rows = {}
        for name, kind in self.kinds.items():
            if kind is Kind.WEIGHTS and self.values[name] is not None:
                rows["of zero weight"] = self.values[name] == 0
            elif kind is Kind.NEGATIVES and self.values[name].strip().lower() == "drop":
                rows["below 0"] = (self.values[self.lead] < 0) & ~rows.get("of zero weight", np.False_)
        return rows

    def used(self, name: str) -> tuple[Floats, Indexes]:
        """The numbers of an argument that count, and their cells."""
        if self.kinds[name] in (Kind.SOURCES, Kind.POINTS):
            cells = self.numbers[name].positions
            return self.numbers[name].values.ravel()[cells], cells
        counts = self.positions[name] >= 0
        for rows in self.left_out.values() if name == self.lead or self.kinds[name] in PARTNERS else ():
            counts &= ~rows
        return self.values[name][counts], self.positions[name][counts]

    def locate(self, name: str, position: int) -> str:
        return f"in {name}, {self.grids[name].describe(int(position))}"

    def beside_lead(self, name: str, positions: Indexes) -> Indexes:
        """For positions in the first argument, those beside them in another; −1 outside its used part."""
        if self.kinds[self.lead] is Kind.SOURCES:
            return row_positions(self.grids[self.lead], self.grids[name], positions)
        pairing.check_shapes(self.grids[name], self.grids[self.lead], self.lead)
        return pairing.positions_beside(self.grids[name], self.grids[self.lead], positions)

    def _read(self, parameter: Parameter, cells: object) -> None:
        name, kind = parameter.name, parameter.kind
        if kind is Kind.UNREAD:
            self.values[name] = cells
            return
        if cells is None and not parameter.required:
            return
        grid = to_grid(cells)
        if not parameter.required and options.is_omitted(grid):
            return
        grid = self.grids[name] = years.with_headings_as_text(grid) if parameter.is_range else grid
        if kind in _OPTION_READERS:
            self._read_option(name, kind)
        elif kind is Kind.LABELS:
            self.values[name] = pairing.read_labels(grid)
        elif kind is not Kind.BRACKETS:  # those are read with the rest of their table
            # Among numbers, a FALSE in a score is what IF leaves of a row that it ruled out.
            counts_logicals = kind is Kind.OUTCOMES or (kind is Kind.SCORES and np.isnan(grid.numbers).all())
            self.numbers[name] = read_numbers(logicals_as_numbers(grid) if counts_logicals else grid)
            self._take_numbers(name, kind, is_array=isinstance(cells, list | tuple | np.ndarray))

    def _read_option(self, name: str, kind: Kind) -> None:
        value = self.values[name] = _OPTION_READERS[kind](self.grids[name])
        if kind is Kind.FLAG:
            if value not in _SWITCHES and self.grids[self.lead].shape == (1, 1):
                raise Refusal(
                    VALUE,
                    f"{self.grids[name].describe(0)}, which is no switch; unlike SUM, this function takes "
                    "all its numbers as one range, such as A2:A4",
                )
            self.values[name] = bool(value)

    def _take_numbers(self, name: str, kind: Kind, is_array: bool) -> None:
        numbers = self.numbers[name]
        if kind is Kind.SOURCES:
            self.values[name], self.positions[name] = read_sources(numbers)
        elif kind not in _BESIDE:
            flat, positions = numbers.values.ravel(), numbers.positions
            values = flat if positions.size == flat.size else flat[positions]
            self.values[name], self.positions[name] = values, positions
            if kind is Kind.POINTS:
                scalar = numbers.grid.shape == (1, 1) and not is_array
                self.values[name] = Points(values, positions, numbers.grid, scalar)

    def _read_brackets(self, name: str) -> None:
        """They go with counts, or else with the groups' means. Each bracket then has a row, even if empty."""
        (beside,) = self.of_kind(Kind.COUNTS) or [self.lead]
        grid, numbers = self.grids[name], self.numbers[beside]
        if beside == self.lead and not labels_groups(grid, numbers):
            self.numbers[name] = read_numbers(grid)
            self._take_numbers(name, Kind.LIMITS, is_array=True)
            return
        table = self.table = read_brackets(grid, numbers)
        rows = table.count_positions
        for weights in (name for name, kind in self.kinds.items() if kind is Kind.WEIGHTS):
            shares = np.ones(rows.size)
            if weights in self.numbers:
                self.positions[weights] = self.beside_lead(weights, rows)
                shares = pairing.numbers_at(self.numbers[weights].values, self.positions[weights])
            self.values[weights] = np.where(np.isin(rows, self.positions[beside]), shares, 0.0)
        self.values[name], self.positions[name] = table.limits, table.limit_positions
        self.values[beside], self.positions[beside] = table.counts, rows

    def _align(self, beside: list[str]) -> None:
        """Drop a position from every paired range when any of them has no number there."""
        kept = np.ones(self.positions[self.lead].size, dtype=bool)
        for name in beside:
            with _blame(name):
                self.positions[name] = self.beside_lead(name, self.positions[self.lead])
            if name in self.numbers:
                self.values[name] = pairing.numbers_at(self.numbers[name].values, self.positions[name])
                kept &= ~np.isnan(self.values[name])
        self.unpaired = kept.size - int(np.count_nonzero(kept))
        for name in (self.lead, *beside):
            if self.unpaired:
                self.positions[name] = self.positions[name][kept]
            if name not in self.numbers:
                self.values[name] = pairing.labels_at(self.values[name], self.positions[name])
            elif self.unpaired:
                self.values[name] = self.values[name][kept]


# Yields warnings. Each names the cell and the mend.
Check = Callable[[Arguments], Iterator[str]]


@contextmanager
def _blame(name: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(refusal.error, f"in {name}, {refusal}", refusal.error.reason) from None
