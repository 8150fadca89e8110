"""Signs that a result, though right by the rules, is not of the cells that the user meant.

One list serves GINICHECK, GINISUMMARY and the command line. A warning never changes a value.
"""

from collections.abc import Iterator

import numpy as np

from xlgini.cells import marks, pairing, strays, years
from xlgini.cells.grid import Grid, column_letters
from xlgini.cells.numbers import Numbers
from xlgini.compute.labels import encode, shown
from xlgini.compute.validate import Indexes, Mask
from xlgini.udfs.arguments import PARTNERS, Arguments, Kind
from xlgini.udfs.quotient import with_sides

_VALUES = (Kind.NUMBERS, Kind.OUTCOMES, Kind.SOURCES)
_AMOUNTS = (*_VALUES, Kind.COUNTS)


def warnings(arguments: Arguments) -> list[str]:
    """Each is a sentence that names the cell and the mend."""
    found: list[str] = []
    with np.errstate(all="ignore"):
        for call in with_sides(arguments):
            for check in (_codes, _totals, _total_column, _headings, _odd_text, _footnotes, *call.checks):
                found += check(call)
    return [f"Warning: {words}." for words in dict.fromkeys(found)]


def _codes(arguments: Arguments) -> Iterator[str]:
    for name in arguments.of_kind(*_VALUES, *PARTNERS):
        grid, (x, positions) = arguments.grids[name], arguments.used(name)
        for index in strays.codes(x):
            at, code = int(positions[index]), f"{x[index]:.15g}"
            how = f"IF(ISNUMBER(range)*(range<>{code}),range)"
            if grid.evidence.from_file:
                how = f'--where "{column_letters(grid.place(at)[1])}<>{code}"'
            cell = arguments.cell(name, at)
            yield f"{cell}, which looks like a code for missing data; if so, leave it out with {how}"


def _totals(arguments: Arguments) -> Iterator[str]:
    (weights,) = arguments.of_kind(Kind.WEIGHTS) or [""]
    w = arguments.values.get(weights)
    for name in arguments.of_kind(*_AMOUNTS):
        by_rows = arguments.kinds[name] is Kind.SOURCES
        x = arguments.values[name].amounts.sum(axis=1) if by_rows else arguments.values[name]
        found = {}
        for index in strays.total_weights(x, w) if w is not None else ():
            found[index] = f"{arguments.cell(weights, arguments.positions[weights][index])}, the sum"
        for index, likeness in strays.totals(x, w):
            # Counts in brackets rise and fall, so one of them is often near their mean.
            if likeness == "the sum" or arguments.kinds[name] is not Kind.COUNTS:
                cell = arguments.cell(name, arguments.positions[name][index])
                found[index] = f"{cell}, {'in a row that is ' * by_rows}{likeness}"
        for index in sorted(found):
            yield f"{found[index]} of the others; if it is a total row or an average, leave it out"


def _total_column(arguments: Arguments) -> Iterator[str]:
    for sources in map(arguments.values.__getitem__, arguments.of_kind(Kind.SOURCES)):
        for index in strays.total_columns(sources.amounts):
            name = shown(sources.names[index])
            yield f'the source "{name[:40]}" is the sum of the others; leave its column out of the range'


def _headings(arguments: Arguments) -> Iterator[str]:
    for name in arguments.of_kind(*_AMOUNTS, *PARTNERS):
        numbers, positions = arguments.numbers[name], arguments.positions[name]
        grid, counted = numbers.grid, positions[positions >= 0]
        if not counted.size:
            continue
        for at, doubt in years.doubts(grid, numbers.values, numbers.skipped_text, counted):
            yield f"{arguments.cell(name, at)}, which {doubt}"
        x, first = numbers.values.ravel()[counted], int(counted[0])
        # "(3)" and "(1000)" are read as debts.
        in_brackets = str(grid.content(first)).startswith("(") and x[0] < 0 and (x[1:] >= 0).all()
        if in_brackets or (strays.looks_like_column_number(x) and arguments.kinds[name] is not Kind.COUNTS):
            mend = "if it is a heading, start the range after it"
            yield f"{arguments.cell(name, first)}, which looks like a column's number or unit; {mend}"


def _footnotes(arguments: Arguments) -> Iterator[str]:
    for name, numbers in arguments.numbers.items():
        if numbers.marks_ignored:
            at = numbers.grid.positions[list(map(marks.is_footnote, numbers.grid.others))]
            for first in at[~np.isnan(numbers.values.flat[at])][:1]:
                mend = "if it is a footnote in place of a value, leave its row out"
                yield f"{arguments.cell(name, first)}, which was read as a number; {mend}"


def _odd_text(arguments: Arguments) -> Iterator[str]:
    """Text among the numbers, or beside one in the range that it is paired with."""
    partners = arguments.of_kind(*PARTNERS)
    for name in arguments.of_kind(*_VALUES, *PARTNERS):
        numbers = arguments.numbers[name]
        text, counted = numbers.skipped_text, numbers.positions
        if not (text.size and counted.size):
            continue
        doubtful = (text > counted[0]) & (text < counted[-1])
        if name == arguments.lead:
            for partner in partners:
                beside = arguments.beside_lead(partner, text)
                doubtful |= _stands_for_a_row(arguments.numbers[partner], beside)
        elif name in partners and arguments.kinds[arguments.lead] is not Kind.SOURCES:
            lead = arguments.numbers[arguments.lead]
            doubtful |= _stands_for_a_row(lead, pairing.positions_beside(lead.grid, numbers.grid, text))
        if (odd := _unusual(numbers.grid, text[doubtful])).size:
            more = f" (and {odd.size - 1:,} more)" if odd.size > 1 else ""
            dash = marks.is_dash(str(numbers.grid.content(int(odd[0]))))
            mend = "if a dash means zero, replace it by 0" if dash else "if it is a value, make it a number"
            yield f"{arguments.cell(name, odd[0])}, which was skipped{more}; {mend}"


def _stands_for_a_row(numbers: Numbers, positions: Indexes) -> Mask:
    """A row whose weight is 0 would be dropped anyway."""
    return np.abs(pairing.numbers_at(numbers.values, positions)) > 0


def _unusual(grid: Grid, positions: Indexes) -> Indexes:
    texts = encode([grid.others[at] for at in np.searchsorted(grid.positions, positions).tolist()])
    usual: Mask = np.array(list(map(marks.is_missing, texts.distinct)), bool)[texts.codes]
    return positions[~usual]
