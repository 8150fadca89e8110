"""One range divided by another, such as totals by head counts. In a spreadsheet the host does this."""

from dataclasses import dataclass, field

import numpy as np

from xlgini.cells.errors import DIV0, Refusal
from xlgini.cells.grid import Grid
from xlgini.udfs.arguments import Arguments, Kind, Parameter

_SIDES = (Parameter("the dividend", Kind.NUMBERS, ""), Parameter("the divisor", Kind.WEIGHTS, ""))


@dataclass(frozen=True)
class Divided(Grid):
    """The quotients, in the places of their dividends."""

    sides: Arguments = field(kw_only=True)  # they have an account and warnings of their own

    def address(self, position: int) -> str:
        (beside,) = self.sides.beside_lead("the divisor", np.array([position]))
        divisor = self.sides.grids["the divisor"].address(beside)
        return f"{super().address(position)}/{divisor.removeprefix('cell ')}"


def divide(dividend: object, divisor: object) -> Divided | Refusal:
    """The two pair as data and weights do. 0/0 is an empty group, and is skipped."""
    try:
        sides = Arguments(_SIDES, {"the dividend": dividend, "the divisor": divisor})
    except Refusal as refusal:
        return refusal
    above, below = sides.values.values()
    if (faulty := (below == 0) & (above != 0)).any():
        cell = sides.locate("the divisor", sides.positions["the divisor"][faulty.argmax()])
        return Refusal(DIV0, f"an amount is divided by 0: {cell}")
    grid = sides.grids[sides.lead]
    numbers = np.full(grid.numbers.shape, np.nan)
    with np.errstate(all="ignore"):
        numbers.flat[sides.positions[sides.lead]] = above / below
    return Divided(
        grid.shape,
        numbers,
        grid.positions[:0],
        (),
        grid.offset,
        grid.origin,
        evidence=grid.evidence,
        sides=sides,
    )


def with_sides(arguments: Arguments) -> list[Arguments]:
    return [arguments, *(grid.sides for grid in arguments.grids.values() if isinstance(grid, Divided))]
