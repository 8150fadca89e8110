"""One variable, ranked by another."""

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, sums, validate
from xlgini.compute.errors import UndefinedError
from xlgini.compute.gini import pair_sum
from xlgini.compute.ordering import sort_rows
from xlgini.compute.sample import Sample, prepare
from xlgini.compute.validate import Floats, Indexes


def conc_index(values: ArrayLike, rank_by: ArrayLike, *, weights: ArrayLike | None = None) -> float:
    """The concentration index, 2 cov(x, fractional rank) / mean. Ties share their mid-rank.

    >>> conc_index([3, 1], [10, 20])
    -0.25
    """
    frames.warn_of_pandas(values=values, rank_by=rank_by, weights=weights)
    array = validate.as_floats(values, "values")
    sample = prepare(array, weights, order="any", track=True)
    keys = validate.paired(rank_by, "rank_by", array.shape)[sample.rows]
    total = sample.total()
    return validate.result(_ranked_pair_sum(sample, keys) / sample.size / total)


def gini_model(outcome: ArrayLike, score: ArrayLike, *, weights: ArrayLike | None = None) -> float:
    """How well `score` ranks `outcome`: its concentration index, over that of a perfect ranking.

    For outcomes of 0 and 1 this is 2·AUC − 1. Ties are averaged, and a score that ranks backwards gives a
    negative result.

    >>> gini_model([0, 1, 0, 1], [0.1, 0.4, 0.6, 0.9])
    0.5
    """
    frames.warn_of_pandas(outcome=outcome, score=score, weights=weights)
    array = validate.as_floats(outcome, "outcome")
    sample = prepare(array, weights, names=("outcome", "weights"), track=True)
    keys = validate.paired(score, "score", array.shape)[sample.rows]
    if sample.low == sample.high:
        raise UndefinedError("every outcome is the same, so no ranking is better than another")
    # Rounding must not carry a perfect score past 1.
    ratio = _ranked_pair_sum(sample, keys) / pair_sum(sample.x, sample.w)
    return min(max(validate.result(ratio), -1.0), 1.0)


def leads(w: Floats, firsts: Indexes) -> Floats:
    """For each row in rank order, the weight below it less the weight above. Ties start at `firsts`."""
    tied = np.add.reduceat(w, firsts)
    return np.repeat(sums.cumsum(tied) - sums.cumsum_from_end(tied), np.diff(firsts, append=w.size))


def excesses(sample: Sample) -> Floats:
    """w (x − mean) for each row."""
    return sums.products(sample.deviations(sample.sum(sample.x) / sample.size), sample.w)


def _ranked_pair_sum(sample: Sample, keys: Floats) -> float:
    """Σ wᵢ wⱼ (xⱼ − xᵢ) over the pairs in which j has the higher key."""
    keys, order = sort_rows(keys)
    firsts = np.flatnonzero(np.concatenate([[True], keys[1:] != keys[:-1]]))
    return float((excesses(sample)[order] * leads(sample.weights[order], firsts)).sum())
