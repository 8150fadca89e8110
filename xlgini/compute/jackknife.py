"""The sampling uncertainty of the Gini, by the exact jackknife."""

import math
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, sums, validate
from xlgini.compute.design import Design, Grouping, read_design
from xlgini.compute.errors import DomainError, InequalityError, UndefinedError
from xlgini.compute.gini import gini_of, pair_sum, plain_gini
from xlgini.compute.sample import Sample, prepare
from xlgini.compute.validate import Floats

# A cluster that makes up this much of a sum cannot be taken out of it by subtraction. At most four do.
_DOMINANT = 0.9
# Nor can one whose removal leaves a total this small beside the amounts, which may be rounding alone.
_CANCELLED = 1e-9


class Interval(NamedTuple):
    """A confidence interval."""

    lower: float
    upper: float


def gini_se(
    values: ArrayLike,
    *,
    weights: ArrayLike | None = None,
    bias_correct: bool | None = None,
    strata: Grouping = None,
    clusters: Grouping = None,
) -> float:
    """The jackknife standard error of `gini`, √((n−1)/n Σ (G₋ᵢ − mean G₋ᵢ)²), in O(n log n).

    Each replicate drops one row with its weight. With `strata` or `clusters`, which are labels, this is R
    survey's JKn: it drops one of a stratum's nₕ clusters, multiplies the stratum's other weights by
    nₕ/(nₕ−1), and counts for (nₕ−1)/nₕ in the sum. Rows of weight 0 then still belong to the design, so give
    that weight to the rows outside a subgroup.

    >>> round(gini_se([1, 2, 3, 4], bias_correct=False), 4)
    0.0875
    """
    frames.warn_of_pandas(values=values, weights=weights, strata=strata, clusters=clusters)
    return standard_error_of(prepare(values, weights, track=True), bias_correct, strata, clusters)


def gini_ci(
    values: ArrayLike,
    confidence: float = 0.95,
    *,
    weights: ArrayLike | None = None,
    bias_correct: bool | None = None,
    strata: Grouping = None,
    clusters: Grouping = None,
) -> Interval:
    """`gini` ∓ z `gini_se`. The interval is not cut off at 0 or 1.

    >>> gini_ci([5, 5, 5])
    Interval(lower=0.0, upper=0.0)
    """
    frames.warn_of_pandas(values=values, weights=weights, strata=strata, clusters=clusters)
    if not 0 < validate.number(confidence, "confidence") < 1:
        raise DomainError(f"confidence must lie between 0 and 1 (95% is 0.95), not {confidence:g}")
    sample = prepare(values, weights, track=True)
    error, value = standard_error_of(sample, bias_correct, strata, clusters), gini_of(sample, bias_correct)
    margin = -NormalDist().inv_cdf((1 - confidence) / 2) * error
    return Interval(validate.result(value - margin), validate.result(value + margin))


def standard_error_of(
    sample: Sample, bias_correct: bool | None = None, strata: Grouping = None, clusters: Grouping = None
) -> float:
    value = validate.result(plain_gini(sample))
    if sample.x.size == 1 and strata is None and clusters is None:
        raise UndefinedError("a standard error needs at least two rows")
    design = read_design(sample, strata, clusters)
    factor = sample.bias_factor(bias_correct)
    with np.errstate(over="ignore", invalid="ignore", divide="ignore"):
        shifts = _shifts(sample, design, value)
        counts_for = (1 - 1 / design.clusters_in)[design.stratum_of]  # 0 for a stratum's only cluster
        squares = counts_for * (shifts - shifts[counts_for > 0].mean()) ** 2
        return validate.result(math.sqrt(squares.sum()) * factor)


def _shifts(sample: Sample, design: Design, value: float) -> Floats:
    """Each replicate's Gini less the sample's, worked out as a difference because they agree in most digits.

    The pair sum is P(w) = Q(w, w) / 2, with Q(u, v) = ΣΣ uᵢ vⱼ |xᵢ − xⱼ|. A replicate's weights are w + d,
    where d = a·(the stratum's weights) − (1 + a)·(the cluster's), so P changes by Q(w, d) + P(d).
    """
    w, size, total = sample.weights, sample.size, sample.total()
    people, held, pairs = (design.by_cluster(terms) for terms in (w, w * sample.x, w * _distances(sample)))
    # With one stratum, a is a factor on all the weights, which changes no Gini.
    a = 1 / np.maximum(design.clusters_in - 1, 1)[design.stratum_of] if design.stratified else 0.0

    def change(cluster_sums: Floats) -> Floats:
        if not design.stratified:
            return -cluster_sums
        return a * design.by_stratum(cluster_sums) - (1 + a) * cluster_sums

    more_people, more_held, more_pairs = change(people), change(held), change(pairs)
    if design.stratified:
        with_stratum = design.by_cluster(w * design.distances_in_stratum(sample))
        more_pairs += a * (a * design.by_stratum(with_stratum) / 2 - (1 + a) * with_stratum)
    if design.clustered:
        more_pairs += (1 + a) ** 2 * design.pair_sums(sample)
    rest = total + more_held
    shifts = (more_pairs - value * (more_people * rest + size * more_held)) / ((size + more_people) * rest)

    magnitudes = design.by_cluster(w * np.abs(sample.x))
    dominant = (people > _DOMINANT * size) | (magnitudes > _DOMINANT * magnitudes.sum())
    dominant |= pairs > _DOMINANT * value * size * total + np.finfo(np.float64).tiny
    doubtful = np.flatnonzero(dominant | (rest < _CANCELLED * magnitudes.sum()))
    for cluster in doubtful[np.argsort(rest[doubtful])]:  # an undefined one, if any, comes first
        try:
            shifts[cluster] = _replicate(sample, design, cluster) - value
        except InequalityError as error:
            unit, this = ("cluster", "that of this row") if design.clustered else ("row", "this one")
            reason = f"the jackknife leaves out each {unit} in turn, and without {this} {error.reason}"
            raise type(error)(reason, "values", int(design.first_row_of[cluster]), error.mend) from None
    return shifts


def _distances(sample: Sample) -> Floats:
    """Σⱼ wⱼ |xᵢ − xⱼ| for each row."""
    below, above = sums.sides(sample.weights)
    gaps, distances = np.diff(sample.x), np.zeros(sample.x.size)
    distances[1:] = sums.cumsum(gaps * below)
    distances[:-1] += sums.cumsum_from_end(gaps * above)
    return distances


def _replicate(sample: Sample, design: Design, cluster: int) -> float:
    """One replicate's Gini, the long way."""
    weights = np.where(design.cluster_of == cluster, 0.0, sample.weights)
    if design.stratified:
        stratum = design.stratum_of[cluster]
        n = design.clusters_in[stratum]
        weights *= np.where(design.strata == stratum, n, n - 1)  # as n/(n−1) does, but whole weights stay so
    if not weights.any():
        raise UndefinedError("nobody is left")
    left = prepare(sample.unscaled, weights)
    return pair_sum(left.x, left.w) / left.size / left.total()
