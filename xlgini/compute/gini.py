"""The Gini coefficient and its close relatives: all are sums of differences over pairs."""

import math

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, sums, validate
from xlgini.compute.errors import UndefinedError
from xlgini.compute.lorenz import area_below_zero
from xlgini.compute.sample import Sample, order_for, prepare
from xlgini.compute.validate import Floats

NEGATIVES = ("keep", "error", "shift", "zero", "drop")
TRY_RSV = "GINIRSV (gini_rsv) is defined for a zero or negative total"

# A block stays in the processor's cache, and is too short for BLAS to start threads for it.
_BLOCK = 8192
_RAMP = np.arange(2.0 * (_BLOCK - 1), -1.0, -2.0)
_ONES = np.ones(_BLOCK)
_RUN = 16
# A run of weights times this is 2 Wᵢ − wᵢ within the run, sooner than np.cumsum gives it.
_MID_RANKS = np.triu(np.full((_RUN, _RUN), 2.0)) - np.eye(_RUN)
# Above this Gini, the sum by ranks loses at most one digit to cancellation.
_ENOUGH_SPREAD = 0.1


def gini(
    values: ArrayLike,
    *,
    weights: ArrayLike | None = None,
    bias_correct: bool | None = None,
    sorted: bool = False,
    negatives: str = "keep",
) -> float:
    """The Gini coefficient, ΣΣ|xᵢ − xⱼ| / (2 n Σx).

    `bias_correct` multiplies by n/(n−1); the default is True without weights and False with them.
    `sorted` hints that the values are in order, either way; it never changes the result.
    `negatives` is "keep", "error", "shift" (add |min|), "zero" or "drop" (leave their rows out).

    >>> gini([0, 0, 0, 0, 10], bias_correct=False)
    0.8
    """
    frames.warn_of_pandas(values=values, weights=weights)
    treatment = validate.word(negatives, "negatives", NEGATIVES)
    sample = _treat_negatives(prepare(values, weights, order=order_for(sorted)), treatment, weights)
    return gini_of(sample, bias_correct)


def gini_rsv(
    values: ArrayLike,
    *,
    weights: ArrayLike | None = None,
    bias_correct: bool | None = None,
    sorted: bool = False,
) -> float:
    """The Gini over Σ|x| in place of Σx, in [0, 1] with debts (Raffinetti, Siletti and Vernizzi 2015).

    >>> gini_rsv([-5, 0, 0, 5], bias_correct=False)
    0.75
    """
    frames.warn_of_pandas(values=values, weights=weights)
    sample = prepare(values, weights, order=order_for(sorted))
    magnitude = sample.sum(np.abs(sample.x))
    if magnitude == 0:
        raise UndefinedError("every value is 0")
    value = pair_sum(sample.x, sample.w) / sample.size / magnitude
    return validate.result(value * sample.bias_factor(bias_correct))


def gini_ctr(values: ArrayLike, *, weights: ArrayLike | None = None) -> float:
    """G / (1 + 2A), A being the area where the Lorenz curve is below 0.

    Chen, Tsaur and Rhai (1982), as corrected by Berrebi and Silber (1985).

    >>> round(gini_ctr([-1, 2, 5]), 4)
    0.6154
    """
    frames.warn_of_pandas(values=values, weights=weights)
    sample = prepare(values, weights)
    return validate.result(plain_gini(sample) / (1 + 2 * area_below_zero(sample)))


def gini_between(first: ArrayLike, second: ArrayLike) -> float:
    """The Gini between two samples, ΣΣ|xᵢ − yⱼ| / (n m (mean x + mean y)) (Dagum 1987).

    >>> gini_between([1, 3], [2, 6])
    0.4166666666666667
    """
    frames.warn_if_pooled(first=first, second=second)
    x, y = validate.finite(first, "first"), validate.finite(second, "second")
    if not (x.size and y.size):
        raise UndefinedError(f"there are no numbers in {'second' if x.size else 'first'}")
    # Each value meets every value of the other sample, so Σ w x is the denominator.
    meetings = np.repeat([float(y.size), float(x.size)], [x.size, y.size])
    both = prepare(np.concatenate([x, y]), meetings)
    assert both.rows is not None
    x_below = np.cumsum(both.rows[:-1] < x.size, dtype=np.float64)
    y_below = np.arange(1.0, both.x.size) - x_below
    crossings = x_below * (y.size - y_below) + y_below * (x.size - x_below)
    return validate.result(float((np.diff(both.x) * crossings).sum()) / both.total())


def gini_of(sample: Sample, bias_correct: bool | None = None) -> float:
    """`gini` of a sorted sample."""
    value = plain_gini(sample)
    if sample.w is None and sample.x.size == 1 and sample.corrects(bias_correct):
        return 1.0  # 0/0 by the formula; the VBA and XLL originals both return 1
    return validate.result(value * sample.bias_factor(bias_correct))


def plain_gini(sample: Sample) -> float:
    """The uncorrected Gini of a sorted sample."""
    if sample.w is not None and sample.x.size > _BLOCK and sample.low >= 0 and sample.high > 0:
        value = _weighted_ranked_gini(sample.x, sample.w)
        if value > _ENOUGH_SPREAD:
            return value
    total = sample.total(TRY_RSV if sample.low < 0 else "")
    return pair_sum(sample.x, sample.w) / sample.size / total


def pair_sum(x: Floats, w: Floats | None) -> float:
    """Σ_{i<j} wᵢ wⱼ (xⱼ − xᵢ) for ascending x, from terms that are never negative."""
    if w is None:
        return _folded_pair_sum(x)
    below, above = sums.sides(w)
    return float((np.diff(x) * below * above).sum())


def _weighted_ranked_gini(x: Floats, w: Floats) -> float:
    """Σ wᵢ xᵢ (2 Wᵢ − wᵢ) / (W Σ w x) − 1, where Wᵢ is the weight up to row i. It cancels as G nears 0.

    A running sum of weights drifts, so it starts again in each short run of rows, and only the runs' totals
    are summed with care.
    """
    within, held, people = [], [], []
    for start in range(0, x.size, _BLOCK):
        values, weights = (_in_runs(column[start : start + _BLOCK]) for column in (x, w))
        amounts = values * weights
        within.append(np.vdot(amounts, weights @ _MID_RANKS))
        held.append(amounts @ _ONES[:_RUN])
        people.append(weights @ _ONES[:_RUN])
    amounts, weights = np.concatenate(held), np.concatenate(people)
    running = sums.cumsum(weights)
    ranked = math.fsum(within) + 2 * float((amounts[1:] * running[:-1]).sum())
    return ranked / float(running[-1]) / float(amounts.sum()) - 1


def _in_runs(column: Floats) -> Floats:
    spare = -column.size % _RUN
    return (np.append(column, np.zeros(spare)) if spare else column).reshape(-1, _RUN)


def _folded_pair_sum(x: Floats) -> float:
    """Σ_{i ≤ n/2} (n + 1 − 2i)(x₍ₙ₊₁₋ᵢ₎ − x₍ᵢ₎); in a block the factor is a constant plus a ramp."""
    half, mirrored, total = x.size // 2, x[::-1], 0.0
    for start in range(0, half, _BLOCK):
        stop = min(start + _BLOCK, half)
        spans = mirrored[start:stop] - x[start:stop]
        total += spans.dot(_RAMP[start - stop :]) + spans.dot(_ONES[start - stop :]) * (x.size + 1 - 2 * stop)
    return float(total)


def _treat_negatives(sample: Sample, treatment: str, weights: ArrayLike | None) -> Sample:
    if treatment == "keep" or sample.unscaled[0] >= 0:
        return sample
    if treatment == "error":
        sample.refuse_negatives('a value is negative, and negatives is "error"')
    if treatment == "drop":
        kept = slice(int(np.searchsorted(sample.unscaled, 0.0)), None)
        if not sample.unscaled[kept].size:
            raise UndefinedError('every value is negative, and negatives is "drop"')
        if weights is not None and sample.rows is not None:
            weights = validate.as_floats(weights, "weights").ravel()[sample.rows[kept]]
        return prepare(sample.unscaled[kept], weights, order="hinted")
    if treatment == "shift":
        return sample.with_values(sample.x - sample.low)
    return sample.with_values(np.maximum(sample.unscaled, 0.0))
