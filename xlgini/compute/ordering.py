"""Sort values and keep their rows, at little more than the cost of sorting values alone."""

import math

import numpy as np

from xlgini.compute.validate import Floats, Indexes


def sort_rows(x: Floats) -> tuple[Floats, Indexes]:
    """`x[order]` in ascending order, and `order`.

    np.sort is much quicker than np.argsort, so each value's last bits are replaced by its row and those keys
    are sorted. Values that differ only in the lost bits may come out of order, and are sorted again.
    """
    low = float(x.min(initial=np.inf))
    if not math.isfinite(low):
        order = np.argsort(x)
        return x[order], order
    row_bits = (1 << (x.size - 1).bit_length()) - 1
    # Measured from the lowest, values are in the order of their bits, and 1e9 + noise differs in the first.
    with np.errstate(over="ignore"):
        keys = (x - low).view(np.int64)
    keys &= ~row_bits
    order = np.arange(x.size)
    keys |= order
    keys.sort()
    np.bitwise_and(keys, row_bits, out=order, casting="same_kind")
    ascending = x.take(order)
    falls = np.flatnonzero(ascending[1:] < ascending[:-1])
    if falls.size:
        near_ties = np.unique(keys[falls] & ~row_bits)
        starts = np.searchsorted(keys, near_ties)
        lengths = np.searchsorted(keys, near_ties | row_bits, side="right") - starts
        unsettled = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths) + np.arange(lengths.sum())
        again = unsettled[np.argsort(ascending[unsettled])]
        ascending[unsettled], order[unsettled] = ascending[again], order[again]
    return ascending, order
