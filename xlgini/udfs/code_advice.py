"""How to leave out the codes for missing data, and no other value."""

from itertools import compress

import numpy as np

from xlgini.cells import text
from xlgini.cells.grid import Grid, column_letters
from xlgini.compute.labels import shown
from xlgini.compute.validate import Floats, Indexes, Mask
from xlgini.udfs.arguments import Argument, Arguments
from xlgini.udfs.kinds import AMOUNTS, LABELS, PARTNERS, Kind

_CLEAR = "clear the cells that hold the codes"


def how_to_leave_out(arguments: Arguments, column: Argument, is_code: Mask) -> str:
    """`is_code` marks some of the column's numbers in use, all at one end."""
    x, positions = arguments.used(column)
    from_file = column.grid.evidence.from_file
    if arguments.of_kind(Kind.DESIGN):
        # A row stays in a survey's design as long as it has a weight, and --where would remove that too.
        if not arguments.of_kind(Kind.WEIGHTS):
            return "add weights, with 0 for the rows with codes and 1 for the others"
        if from_file or column.kind is Kind.WEIGHTS:
            return "give the rows with codes a weight of 0, which keeps them in the design"
    if from_file:
        return _in_a_file(arguments, column.grid, x[is_code], positions[is_code])
    return _in_a_formula(column, x, is_code)


def _in_a_formula(column: Argument, x: Floats, is_code: Mask) -> str:
    if column.numbers.from_text:  # ISNUMBER would remove the numbers that are stored as text
        return _CLEAR
    codes = x[is_code]
    condition = f"<{codes.min():.15g}" if is_code[x.argmax()] else f">{codes.max():.15g}"
    otherwise = ',""' if column.kind is Kind.OUTCOMES else ""  # there FALSE would count as 0
    return f"leave the codes out with IF(ISNUMBER(range)*(range{condition}),range{otherwise})"


def _in_a_file(arguments: Arguments, grid: Grid, codes: Floats, cells: Indexes) -> str:
    """A condition for each code in each column. One such as B<9999 would also remove the rows blank in B."""
    if not (_is_one_table(arguments) and _are_plain(grid, cells)):
        return _CLEAR
    rows, columns = _places(grid, cells)
    conditions = " ".join(
        f'--where "{column_letters(column)}<>{_unambiguous(code)}"'
        for column, code in sorted(set(zip(columns.tolist(), codes.tolist(), strict=True)))
    )
    if _amounts_in(arguments, rows) > cells.size:
        return f"{_CLEAR}, because {conditions} would also remove the other amounts in their rows"
    return f"leave the codes out with {conditions}"


def _is_one_table(arguments: Arguments) -> bool:
    """Whether the ranges are columns that stand side by side, since --where removes rows of a sheet."""
    grids = [column.grid for column in arguments.columns(*AMOUNTS, *PARTNERS, *LABELS)]
    tops = {(grid.evidence.sheet, grid.origin and grid.origin[0]) for grid in grids}
    return len(tops) == 1 and all(grid.shape[0] > 1 for grid in grids)


def _are_plain(grid: Grid, cells: Indexes) -> bool:
    """--where does not take the text "999,999" or "999999 b" for 999999."""
    spellings = set(compress(grid.others, np.isin(grid.positions, cells).tolist()))
    return all(number and not number.is_doubtful for number in map(text.parse, spellings))


def _amounts_in(arguments: Arguments, rows: Indexes) -> int:
    """How many of the amounts in use are in these rows of the sheet."""
    count = 0
    for amounts in arguments.of_kind(*AMOUNTS):
        _, cells = arguments.used(amounts)
        their_rows, _ = _places(amounts.grid, cells)
        count += int(np.isin(their_rows, rows).sum())
    return count


def _places(grid: Grid, cells: Indexes) -> tuple[Indexes, Indexes]:
    """The rows and the columns on the sheet."""
    top, left = grid.origin or (1, 1)
    rows, columns = np.divmod(grid.indexes(cells), grid.shape[1])
    return top + rows, left + columns


def _unambiguous(code: float) -> str:
    """--where refuses 999.999, in which the point could separate thousands."""
    number = text.parse(shown(code))
    return f"{code:.4f}" if number and number.is_doubtful else shown(code)
