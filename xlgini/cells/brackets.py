"""A table of counts in income brackets, whose brackets are numbers or the labels that were published."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlgini.cells import bracket_labels, decimal_marks, marks, pairing, strays, text
from xlgini.cells.bracket_labels import Label
from xlgini.cells.errors import NUM, VALUE, Refusal
from xlgini.cells.grid import Grid
from xlgini.cells.numbers import Numbers, read_numbers, read_texts
from xlgini.cells.years import is_year
from xlgini.compute.validate import Floats, Indexes

_AS_NUMBERS = "give the limits as numbers"
# Excel's Histogram tool lists upper limits, and ends them with this word.
_OPEN_TOP = "More"


class BracketTable(NamedTuple):
    """Limits and counts as `gini_bins` takes them, and where each stands in its range; −1 for a blank."""

    limits: Floats
    limit_positions: Indexes
    counts: Floats
    count_positions: Indexes
    unit: float = 1.0  # of the limits: a thousand, for labels such as "10k to 20k"
    after_gaps: tuple[int, ...] = ()  # the positions of labels that start well after the one above them ends
    first_is_zero: bool = False  # the first bracket is "0", for people with nothing

    def limits_for(self, mean: float | None) -> Floats:
        """In the unit of the mean, which may be 17 or 17,000. The least that the counts allow tells which."""
        if mean is None or self.unit == 1:
            return self.limits
        with np.errstate(all="ignore"):
            least = self.counts @ np.abs(self.limits[: self.counts.size]) / self.counts.sum()
            in_full = mean > math.sqrt(self.unit) * (least or self.limits.max())
            return self.limits * self.unit if in_full else self.limits


def read_brackets(grid: Grid, counts: Numbers) -> BracketTable:
    if _has_labels(grid, counts):
        pairing.check_shapes(grid, counts.grid, "the table")
        return _from_labels(grid, counts)
    limits = read_numbers(grid)
    if not pairing.shapes_match(counts.grid, grid):
        _refuse_gaps(limits, None)
        return _apart(limits, counts)
    _refuse_gaps(limits, counts)
    return _side_by_side(limits, _without_worded_rows(limits, counts))


def labels_groups(grid: Grid, means: Numbers) -> bool:
    """Beside group means, enough plain numbers are the limits, whatever heading stands above them."""
    try:
        enough = read_numbers(grid).positions.size >= max(means.positions.size - 1, 1)
    except Refusal:
        enough = False
    return not enough and _has_labels(grid, means)


def _has_labels(grid: Grid, counts: Numbers) -> bool:
    read_texts(grid)
    labels = [at for at, cell in zip(grid.positions, grid.others, strict=True) if _is_label(cell)]
    if not pairing.shapes_match(counts.grid, grid):
        return len(labels) > 1
    # A heading may hold a number, but has no count.
    beside = pairing.positions_beside(counts.grid, grid, np.array(labels, np.intp))
    return bool(np.isin(beside, counts.positions).any())


def _is_label(cell: str) -> bool:
    return any(map(str.isdecimal, cell)) and text.parse(cell) is None


def _from_labels(grid: Grid, counts: Numbers) -> BracketTable:
    """Rows with no number in their label are skipped, as are titles and notes, which have no count."""
    filled = np.union1d(grid.positions, np.flatnonzero(~np.isnan(grid.numbers)))
    cells = list(map(grid.content, filled.tolist()))
    beside = pairing.positions_beside(counts.grid, grid, filled)
    values = pairing.numbers_at(counts.values, beside)
    counted = [
        cell for cell, value in zip(cells, values, strict=True) if isinstance(cell, str) and value >= 0
    ]
    decimal = decimal_marks.in_labels([n for cell in counted for n in bracket_labels.numbers_in(cell)])
    read = [bracket_labels.read_label(cell, decimal) for cell in cells]
    numbered = np.flatnonzero([bool(label.amounts) for label in read])
    first, last = np.flatnonzero(~np.isnan(values[numbered]))[[0, -1]].tolist()
    # A label with no count is an empty bracket if it continues the table.
    meets = [bracket_labels.meet(read[above], read[below]) for above, below in pairwise(numbered)]
    while first and (meets[first - 1] or _is_no_count(counts.grid, int(beside[numbered[first - 1]]))):
        first -= 1
    while last < len(meets) and meets[last]:
        last += 1
    rows = numbered[first : last + 1]
    positions, heads = filled[rows], np.nan_to_num(values[rows])
    if rows[0] and _may_be_a_bracket(float(values[rows[0] - 1]), heads):
        cell = grid.describe(int(filled[rows[0] - 1]))
        raise Refusal(
            VALUE, f"{cell}, which has a count and no limit; put one, such as 0, or leave the row out"
        )

    labels, unit = bracket_labels.in_one_unit(bracket_labels.without_codes([read[row] for row in rows]))
    _refuse_misfits(labels, grid, positions.tolist())
    first_is_zero = _starts_with_nothing(labels)
    limits = np.append(0.0, _limits(labels[1:])) if first_is_zero else _limits(labels)
    limit_positions = np.append(positions, positions[-1])[: limits.size]
    after_gaps = tuple(positions[bracket_labels.gaps(labels)].tolist())
    return BracketTable(limits, limit_positions, heads, beside[rows], unit, after_gaps, first_is_zero)


def _may_be_a_bracket(count: float, heads: Floats) -> bool:
    """Whether the count just above the table is that of "No income", and not a total or a year."""
    with np.errstate(over="ignore"):
        return bool(0 < count < heads.sum()) and not is_year(count) and not strays.is_sum(count, heads)


def _refuse_misfits(labels: list[Label], grid: Grid, positions: list[int]) -> None:
    for at in bracket_labels.overlaps(labels):
        cell = grid.describe(positions[at])
        raise Refusal(
            NUM, f"{cell}, which starts before the label above it ends; sort them, or {_AS_NUMBERS}"
        )
    # "Under 10", "Under 20" and "10+", "20+" look alike, and either may have cumulative counts.
    top = labels[1:3] if _is_zero(labels[0]) else labels[:2]
    one_sided = [len(label.amounts) for label in top] == [1, 1] and top[0].wording and top[0].low
    if one_sided and (top[0].wording == top[1].wording or bracket_labels.gaps(top)):
        cell = grid.describe(positions[labels.index(top[1])])
        raise Refusal(VALUE, f"{cell}, which may be a lower or an upper limit; {_AS_NUMBERS}")


def _is_zero(label: Label) -> bool:
    return not (label.wording or label.low)


def _starts_with_nothing(labels: list[Label]) -> bool:
    """Whether "0" stands above another bracket that starts at 0, such as "Below 100" or "0 to 99"."""
    if len(labels) < 2 or not _is_zero(labels[0]):
        return False
    lows = [label.low for label in labels[1:3]]
    return lows[0] == 0 or (len(lows) == 2 and math.isclose(*lows, rel_tol=0.02))


def _limits(labels: list[Label]) -> Floats:
    """Each label's lowest number, 0 for a first label with only one, and the top if the last has two."""
    first, last = labels[0], labels[-1]
    limits = [label.low for label in labels]
    if len(first.amounts) == 1 and first.wording:
        limits[0] = 0.0
    return np.array([*limits, last.high] if last.high > last.low else limits)


def _refuse_gaps(limits: Numbers, counts: Numbers | None) -> None:
    """One limit fewer would pass for another way of giving them. A row with no count either is no gap."""
    positions = limits.positions
    gaps = np.setdiff1d(np.arange(positions[0], positions[-1]), positions) if positions.size else positions
    if counts is not None:
        gaps = gaps[np.isin(pairing.positions_beside(counts.grid, limits.grid, gaps), counts.positions)]
    if gaps.size:
        raise Refusal(VALUE, f"{limits.grid.describe(int(gaps[0]))}, where a limit is needed")


def _without_worded_rows(limits: Numbers, counts: Numbers) -> Numbers:
    """One count more, such as that of "Not stated", would turn lower limits into upper ones."""
    worded = [at for at in limits.skipped_text.tolist() if limits.grid.content(at) != _OPEN_TOP]
    beside = pairing.positions_beside(counts.grid, limits.grid, np.array(worded, np.intp))
    values = counts.values.copy()
    values.flat[beside[beside >= 0]] = np.nan
    return replace(counts, values=values)


def _side_by_side(limits: Numbers, counts: Numbers) -> BracketTable:
    """Closing up the gap of a missing count would move every later count into the wrong bracket."""
    beside = pairing.positions_beside(counts.grid, limits.grid, limits.positions)
    values = pairing.numbers_at(counts.values, beside)
    uncounted = np.isnan(values)
    # The last limit may be the top edge, and then has no count.
    if uncounted[:-1].any():
        if uncounted[0] and not _is_no_count(counts.grid, int(beside[0])):
            limit = limits.grid.describe(int(limits.positions[0]))
            raise Refusal(VALUE, f"{limit} and has no count; put each count beside its lower limit, or put 0")
        if not np.isin(counts.positions, beside).all():
            return _apart(limits, counts)
        lows = limits.values.ravel()[limits.positions]
        return BracketTable(lows, limits.positions, np.nan_to_num(values), beside)
    return _as_they_are(limits, counts)


def _apart(limits: Numbers, counts: Numbers) -> BracketTable:
    """Here only their number tells which limits are meant, so no count may be missing."""
    grid, positions = counts.grid, counts.positions
    exact = abs(max(grid.shape) - max(limits.grid.shape)) == 1
    for at in np.flatnonzero(np.isnan(counts.values)).tolist() if positions.size else ():
        if (
            positions[0] < at < positions[-1]
            or _is_no_count(grid, at)
            or (exact and grid.content(at) is None)
        ):
            raise Refusal(VALUE, f"among the counts, {grid.describe(at)}; put 0 for an empty bracket")
    return _as_they_are(limits, counts)


def _as_they_are(limits: Numbers, counts: Numbers) -> BracketTable:
    limit_values, count_values = (numbers.values.ravel()[numbers.positions] for numbers in (limits, counts))
    return BracketTable(limit_values, limits.positions, count_values, counts.positions)


def _is_no_count(grid: Grid, position: int) -> bool:
    """A dash or the like, which a heading is not."""
    cell = grid.content(position) if position >= 0 else None
    return isinstance(cell, str) and (marks.is_dash(cell) or (len(cell) > 1 and marks.is_missing(cell)))
