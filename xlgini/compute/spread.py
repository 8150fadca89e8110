"""Indices built on distances from the mean."""

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, sums, validate
from xlgini.compute.sample import Sample, order_for, prepare


def hoover(values: ArrayLike, *, weights: ArrayLike | None = None, bias_correct: bool = False) -> float:
    """The share of the total that must move to make all equal, Σ|x − mean| / (2 Σx) (Hoover 1936).

    >>> hoover([0, 0, 0, 10])
    0.75
    """
    frames.warn_of_pandas(values=values, weights=weights)
    return hoover_of(prepare(values, weights, order="any"), bias_correct)


def hoover_of(sample: Sample, bias_correct: bool = False) -> float:
    total = sample.total()
    distances = np.abs(sample.deviations(total / sample.size))
    return validate.result(sample.sum(distances) / (2 * total) * sample.bias_factor(bias_correct or False))


def bonferroni(values: ArrayLike, *, bias_correct: bool = True, sorted: bool = False) -> float:
    """The mean over i < n of 1 − (mean of the i smallest) / mean (Bonferroni 1930).

    Uncorrected, it is (n−1)/n times that.

    >>> bonferroni([0, 10])
    1.0
    """
    frames.warn_if_pooled(values=values)
    sample = prepare(values, order=order_for(sorted))
    sample.refuse_negatives("the Bonferroni index is not defined for negative values")
    total = sample.total()
    # The gap after the k-th value adds k (1/(k+1) + … + 1/n) to Σ (mean − mean of the i smallest).
    k = np.arange(1.0, sample.x.size)
    shortfall = float((np.diff(sample.x) * k * sums.cumsum_from_end(1 / (k + 1))).sum())
    return validate.result(shortfall / total * sample.bias_factor(bias_correct))
