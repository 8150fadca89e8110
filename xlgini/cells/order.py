"""Whether a column is in order, which makes a value that is not stand out."""

import numpy as np

from xlgini.compute.validate import Floats


def breaks_order(value: float, others: Floats) -> bool:
    """A table that is in order but for this value."""
    return others.size > 3 and in_order(others) and bool(others.min() < value < others.max())


def out_of_order(x: Floats) -> int | None:
    """The first value that goes against the way in which most of them run."""
    if in_order(x):
        return None
    steps = np.sign(np.diff(x))
    before = int(np.argmax(steps == (-1 if steps.sum() >= 0 else 1)))
    return before if before + 2 < x.size and in_order(np.delete(x[: before + 3], before)) else before + 1


def in_order(x: Floats) -> bool:
    return bool((x[1:] >= x[:-1]).all() or (x[1:] <= x[:-1]).all())
