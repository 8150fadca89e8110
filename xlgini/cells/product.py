"""Ranges that are multiplied and divided row by row. In a spreadsheet, the spreadsheet does this."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlgini.cells import pairing, years
from xlgini.cells.errors import DIV0, NUM, VALUE, Refusal
from xlgini.cells.grid import Grid, column_letters, to_grid
from xlgini.cells.numbers import Numbers, read_numbers
from xlgini.compute.validate import Floats, Mask

Powers = Sequence[tuple[Floats, float]]


@dataclass(frozen=True)
class Product:
    formula: str  # as the user wrote it
    grid: Grid  # the results, in the places of the first factor's cells
    factors: list[Numbers]

    @property
    def skipped(self) -> int:
        """How many rows have a number in some factor, but no result."""
        filled = np.unique(np.concatenate([factor.grid.indexes(factor.positions) for factor in self.factors]))
        return filled.size - int(np.count_nonzero(~np.isnan(self.grid.numbers)))


def calculate(formula: str, powers: Sequence[tuple[object, float]]) -> Product | float | Refusal:
    """The product of numbers and ranges, each to its power. A negative power divides."""
    numbers = [(np.array([cells]), power) for cells, power in powers if isinstance(cells, float)]
    constant = float(_product(numbers)[0])
    if not math.isfinite(constant):
        divides_by_zero = any(x[0] == 0 and power < 0 for x, power in numbers)
        return Refusal(DIV0 if divides_by_zero else NUM, f"the numbers in {formula:.60} have no result")
    try:
        ranges = [(to_grid(cells), power) for cells, power in powers if not isinstance(cells, float)]
        return _by_rows(formula, numbers, ranges) if ranges else constant
    except Refusal as refusal:
        return refusal


def _by_rows(formula: str, numbers: Powers, ranges: Sequence[tuple[Grid, float]]) -> Product:
    factors = [read_numbers(years.with_headings_as_text(grid)) for grid, _ in ranges]
    first, positions = factors[0].grid, factors[0].positions
    for factor in factors:
        if not pairing.shapes_match(factor.grid, first):
            sizes = f"{_size(first)}, but {_size(factor.grid)}"
            raise Refusal(VALUE, f"the sizes of the ranges in {formula:.100} must match; {sizes}")
        positions = positions[~np.isnan(pairing.numbers_beside(factor, first, positions))]
    columns = [
        (pairing.numbers_beside(factor, first, positions), power)
        for factor, (_, power) in zip(factors, ranges, strict=True)
    ]
    results = _product([*numbers, *columns])

    def refuse(faulty: Mask, error: str, factor: Numbers, fault: str) -> None:
        for position in pairing.positions_beside(factor.grid, first, positions[faulty][:1]).tolist():
            raise Refusal(error, f"{factor.grid.describe(position)}, {fault}")

    is_empty = np.zeros(positions.size, bool)  # 0/0 is an empty group, and is skipped
    for factor, (x, power) in zip(factors, columns, strict=True):
        refuse((x < 0) & (power % 1 != 0), NUM, factor, f"which cannot be raised to the power {abs(power):g}")
        if power < 0:
            refuse((x == 0) & np.isinf(results), DIV0, factor, "and an amount is divided by it")
            is_empty |= x == 0
    refuse(~np.isfinite(results) & ~is_empty, NUM, factors[0], "and the result for that row is too large")
    values = np.full(first.numbers.shape, np.nan)
    values.flat[positions] = results
    grid = replace(first, numbers=values, positions=positions[:0], others=(), logicals=None)
    return Product(formula, grid, factors)


def _size(grid: Grid) -> str:
    """Where a range is, and how large."""
    rows, columns = grid.shape
    size = f"has {rows:,} × {columns:,} cells"
    if grid.origin is None:
        return f"a constant {size}"
    top, left = grid.origin
    letters = ":".join(map(column_letters, sorted({left, left + columns - 1})))
    sheet = f" of the sheet {grid.evidence.sheet}" if grid.evidence.sheet else ""
    return f"the range in column {letters}{sheet} starts in row {top} and {size}"


def _product(powers: Powers) -> Floats:
    """It divides once, so that 999999/3 is exact."""
    with np.errstate(all="ignore"):
        above = math.prod((x**power for x, power in powers if power >= 0), start=np.ones(1))
        return above / math.prod((x**-power for x, power in powers if power < 0), start=np.ones(1))
