"""Signs that a result, though right by the rules, is not of the cells that the user meant.

One list serves GINICHECK, GINISUMMARY and the command line. A warning never changes a value.
"""

from collections.abc import Iterator

import numpy as np

from xlgini.cells import marks, pairing, strays, years
from xlgini.cells.grid import Grid, column_letters
from xlgini.cells.numbers import Numbers
from xlgini.compute.labels import encode, shown
from xlgini.compute.validate import Floats, Indexes, Mask
from xlgini.udfs.arguments import PARTNERS, Arguments, Kind

_VALUES = (Kind.NUMBERS, Kind.OUTCOMES, Kind.SOURCES)
_AMOUNTS = (*_VALUES, Kind.COUNTS)


def warnings(arguments: Arguments) -> list[str]:
    """Each is a sentence that names the cell and the mend."""
    checks = (_codes, _totals, _headings, _odd_text, _footnotes, _brackets, *arguments.checks)
    with np.errstate(all="ignore"):
        return list(dict.fromkeys(f"Warning: {words}." for check in checks for words in check(arguments)))


def _amounts(arguments: Arguments, name: str) -> Floats:
    values = arguments.values[name]
    amounts: Floats = values.amounts.sum(axis=1) if arguments.kinds[name] is Kind.SOURCES else values
    return amounts


def _cell(arguments: Arguments, name: str, index: int) -> str:
    return arguments.named(name, arguments.grids[name].describe(int(arguments.positions[name][index])))


def _codes(arguments: Arguments) -> Iterator[str]:
    for name in arguments.of_kind(*_VALUES, *PARTNERS):
        grid, (x, positions) = arguments.grids[name], arguments.used(name)
        for index in strays.codes(x):
            at, code = int(positions[index]), f"{x[index]:.15g}"
            if grid.evidence.from_file and grid.shape[1] == 1:
                how = f'--where "{column_letters(grid.place(at)[1])}<>{code}"'
            else:
                how = f"IF(ISNUMBER(range)*(range<>{code}),range)"
            mend = f"if it is one, leave it out with {how}"
            yield arguments.named(
                name, f"{grid.describe(at)}, which looks like a code for missing data; {mend}"
            )


def _totals(arguments: Arguments) -> Iterator[str]:
    weighted_by = arguments.of_kind(Kind.WEIGHTS)
    w = arguments.values[weighted_by[0]] if weighted_by else None
    for name in arguments.of_kind(*_AMOUNTS):
        x = _amounts(arguments, name)
        found = {}
        for index, likeness in strays.totals(x, w):
            # Counts in brackets rise and fall, so one of them is often near their mean.
            if likeness == "the sum" or arguments.kinds[name] is not Kind.COUNTS:
                of = "in a row that is " * (arguments.kinds[name] is Kind.SOURCES)
                found[index] = f"{_cell(arguments, name, index)}, {of}{likeness} of the others"
        for index in _total_weights(x, w) if w is not None else ():
            found.setdefault(index, f"{_cell(arguments, weighted_by[0], index)}, the sum of the others")
        for index in sorted(found):
            yield f"{found[index]}; if it is a total row or an average, leave it out of the range"
    for name in arguments.of_kind(Kind.SOURCES):
        yield from _total_column(arguments.values[name].amounts, arguments.values[name].names)


def _total_weights(x: Floats, w: Floats) -> Iterator[int]:
    for index, _ in (total for total in strays.totals(w, None) if total.likeness == "the sum"):
        others = np.delete(x, index)
        # The poorer half, beside the middle 40% and the top 10%, is no total.
        half = w[index] in (0.5, 50) and not others.min() <= x[index] <= others.max()
        if not half:
            yield index


def _total_column(amounts: Floats, names: list[str | float]) -> Iterator[str]:
    sums = amounts.sum(axis=0)
    for index in (0, sums.size - 1) if sums.size > 2 and amounts.shape[0] > 1 else ():
        others = np.delete(amounts, index, axis=1).sum(axis=1)
        if sums[index] and np.allclose(
            amounts[:, index], others, rtol=0.01, atol=0.001 * np.abs(others).mean()
        ):
            name = shown(names[index])
            yield f'the source "{name[:40]}" is the sum of the others; leave its column out of the range'


def _headings(arguments: Arguments) -> Iterator[str]:
    for name in arguments.of_kind(*_AMOUNTS, *PARTNERS):
        numbers, positions = arguments.numbers[name], arguments.positions[name]
        grid, counted = numbers.grid, positions[positions >= 0]
        if not counted.size:
            continue
        for doubt in years.doubts(grid, numbers.values, numbers.skipped_text, counted):
            yield arguments.named(name, doubt)
        x, first = numbers.values.ravel()[counted], int(counted[0])
        # "(3)" and "(1000)" are read as debts.
        in_brackets = str(grid.content(first)).startswith("(") and x[0] < 0 and (x[1:] >= 0).all()
        if in_brackets or (strays.looks_like_column_number(x) and arguments.kinds[name] is not Kind.COUNTS):
            mend = "if it is a heading, start the range after it"
            yield arguments.named(
                name, f"{grid.describe(first)}, which looks like a column's number or unit; {mend}"
            )


def _footnotes(arguments: Arguments) -> Iterator[str]:
    for name, numbers in arguments.numbers.items():
        grid = numbers.grid
        for at, cell in (
            zip(grid.positions.tolist(), grid.others, strict=True) if numbers.marks_ignored else ()
        ):
            if marks.is_footnote(cell) and not np.isnan(numbers.values.flat[at]):
                mend = "if it is a footnote in place of a value, leave its row out"
                yield arguments.named(
                    name, f"{grid.describe(at)}, which was read as {cell.strip('[ ]')}; {mend}"
                )
                break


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
            cell = numbers.grid.describe(int(odd[0]))
            yield arguments.named(name, f"{cell}, which was skipped{more}; {_mend(numbers.grid, odd)}")


def _brackets(arguments: Arguments) -> Iterator[str]:
    for name in arguments.of_kind(Kind.COUNTS):
        numbers, table = arguments.numbers[name], arguments.values[arguments.lead]
        for at in np.setdiff1d(numbers.positions, table.count_positions).tolist():
            if not strays.is_sum(numbers.values.flat[at], table.counts):
                cell = numbers.grid.describe(at)
                yield f"in {name}, {cell}, which was skipped; if it counts a bracket, give its label a number"
                break
        for at in np.intersect1d(numbers.skipped_text, table.count_positions).tolist():
            if not marks.is_dash(str(numbers.grid.content(at))):
                cell = numbers.grid.describe(at)
                yield f"in {name}, {cell}, which was taken for 0; if the bracket is not empty, give its count"
                break
        for at in table.after_gaps[:1]:
            cell = arguments.grids[arguments.lead].describe(at)
            yield f"{cell}, which starts well after the label above it ends; add the bracket between them"


def _stands_for_a_row(numbers: Numbers, positions: Indexes) -> Mask:
    """A row whose weight is 0 would be dropped anyway."""
    return np.abs(pairing.numbers_at(numbers.values, positions)) > 0


def _unusual(grid: Grid, positions: Indexes) -> Indexes:
    texts = encode([grid.others[at] for at in np.searchsorted(grid.positions, positions).tolist()])
    usual: Mask = np.array(list(map(marks.is_missing, texts.distinct)), bool)[texts.codes]
    return positions[~usual]


def _mend(grid: Grid, odd: Indexes) -> str:
    if marks.is_dash(str(grid.content(int(odd[0])))):
        return "if a dash means zero, replace it by 0"
    return "if it stands for a value, replace it by a number"
