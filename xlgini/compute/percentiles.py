"""Percentiles of a sample with weights."""

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, sums, validate
from xlgini.compute.sample import Sample, prepare
from xlgini.compute.validate import Floats


def wpercentile(values: ArrayLike, k: ArrayLike, *, weights: ArrayLike | None = None) -> float | Floats:
    """The value at which the running weight passes the fraction `k`, or the midpoint if it stops on `k`.

    This is numpy's "averaged_inverted_cdf", and not its default method. An array `k` gives an array.

    >>> wpercentile([10, 20, 30, 90], 0.5), wpercentile([10, 20, 30, 90], 0.5, weights=[1, 1, 1, 4])
    (25.0, 90.0)
    """
    frames.warn_of_pandas(values=values, weights=weights)
    found = percentiles_of(prepare(values, weights), validate.fractions(k, "k"))
    return found.reshape(np.shape(k)) if np.ndim(k) else float(found[0])


def percentiles_of(sample: Sample, fractions: Floats) -> Floats:
    x = sample.unscaled
    running = np.arange(1.0, x.size + 1) if sample.w is None else sums.cumsum(sample.w)
    # 0.07 * 100 is slightly over 7, and the running weight must still count as stopping on it.
    cuts, slack = fractions * running[-1], 4 * np.finfo(np.float64).eps * running[-1]
    lower, upper = (x[np.searchsorted(running[:-1], cut)] for cut in (cuts - slack, cuts + slack))
    found: Floats = np.where(lower == upper, lower, lower / 2 + upper / 2)
    found[fractions == 0], found[fractions == 1] = x[0], x[-1]
    return found + 0.0
