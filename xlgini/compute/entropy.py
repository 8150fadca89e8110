"""Generalised entropy, and the Atkinson index, which is a transform of it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, validate
from xlgini.compute.errors import DomainError
from xlgini.compute.sample import Sample, prepare
from xlgini.compute.validate import Floats

# Nearer to the mean than this, in logs, the closed form cancels and its series takes over.
_NEAR = 0.01
_SERIES_TERMS = 8


def theil(values: ArrayLike, alpha: float = 1.0, *, weights: ArrayLike | None = None) -> float:
    """Generalised entropy, (mean of (x/mean)^α − 1) / (α(α − 1)) (Shorrocks 1980).

    Its limits are Theil's T at α = 1 and the mean log deviation at α = 0.

    >>> theil([1, 3], 2)
    0.125
    """
    frames.warn_of_pandas(values=values, weights=weights)
    alpha = validate.number(alpha, "alpha")
    return theil_of(prepare(values, weights, order="any"), alpha)


def theil_of(sample: Sample, alpha: float) -> float:
    check_domain(sample, alpha)
    return validate.result(entropy(sample, alpha))


def atkinson(values: ArrayLike, epsilon: float = 0.5, *, weights: ArrayLike | None = None) -> float:
    """1 − (the power mean of order 1 − ε) / mean (Atkinson 1970).

    >>> round(atkinson([1, 3], 2), 4)
    0.25
    """
    frames.warn_of_pandas(values=values, weights=weights)
    if validate.number(epsilon, "epsilon") < 0:
        raise DomainError(f"epsilon must not be negative, and is {epsilon:g}")
    return atkinson_of(prepare(values, weights, order="any"), float(epsilon))


def atkinson_of(sample: Sample, epsilon: float) -> float:
    alpha = 1.0 - epsilon
    sample.refuse_negatives("the Atkinson index is not defined for negative values")
    sample.total()
    if alpha <= 0 and not sample.unscaled.all():
        return 1.0
    spread = entropy(sample, alpha)
    if alpha == 0:
        return validate.result(-math.expm1(-spread))
    excess = -epsilon * (alpha * spread)  # the mean of (x/mean)^α, less 1
    if -0.5 < excess < math.inf:
        return validate.result(-math.expm1(math.log1p(excess) / alpha))
    # The powers overflow or all but vanish: take them relative to the one that counts most.
    logs = _relative(sample)[1]
    lead = float(logs.min() if alpha < 0 else logs.max())
    with np.errstate(over="ignore"):
        rest = sample.sum(np.exp(alpha * (logs - lead))) / sample.size
    return validate.result(-math.expm1(lead + math.log(rest) / alpha))


def check_domain(sample: Sample, alpha: float) -> None:
    sample.refuse_negatives("generalised entropy is not defined for negative values")
    sample.total()
    if alpha <= 0:
        sample.refuse(lambda values: values == 0, "a value of 0 needs an alpha above 0")


def entropy(sample: Sample, alpha: float) -> float:
    """The index of a sample that is known to be in its domain; it may overflow."""
    with np.errstate(over="ignore"):
        return sample.sum(divergences(*_relative(sample), alpha)) / sample.size


def log_ratios(excess: Floats, values: Floats, log_mean: Floats | float) -> Floats:
    """log(x/mean), given `excess` = x/mean − 1, which has no digits left for an x near 0."""
    with np.errstate(divide="ignore"):
        logs = np.log1p(np.maximum(excess, -1.0))
        far = np.flatnonzero(excess < -0.99)
        logs[far] = np.log(values[far]) - np.broadcast_to(log_mean, values.shape)[far]
    return logs


def divergences(excess: Floats, logs: Floats, alpha: float) -> Floats:
    """(r^α − 1 − α(r − 1)) / (α(α − 1)) for each r = 1 + excess = exp(logs).

    The added α(r − 1) sums to 0 and makes every term non-negative, so nothing cancels in their mean.
    """
    with np.errstate(over="ignore", invalid="ignore"):
        # Each form stays accurate as alpha nears its own removable pole, 0 or 1.
        if alpha < 0.5:
            terms = (_box_cox(logs, alpha) - excess) / (alpha - 1)
        else:
            terms = (np.exp(logs) * _box_cox(logs, alpha - 1) - excess) / alpha
    if alpha > 0:
        terms[logs == -np.inf] = 1 / alpha
    reach = max(1.0, abs(alpha))
    near = np.flatnonzero(np.abs(logs) < _NEAR / reach)
    # Σ_{k≥2} t^k (1 + α + … + α^(k−2)) / k!, in powers of t * reach so that no factor overflows.
    factors = [
        sum((alpha / reach) ** j * (1 / reach) ** (k - j) for j in range(k + 1)) / math.factorial(k + 2)
        for k in reversed(range(_SERIES_TERMS))
    ]
    terms[near] = logs[near] ** 2 * np.polyval(factors, logs[near] * reach)
    return terms


def _box_cox(logs: Floats, power: float) -> Floats:
    return logs if abs(power) < 1e-200 else np.expm1(power * logs) / power


def _relative(sample: Sample) -> tuple[Floats, Floats]:
    mean = sample.total() / sample.size
    excess = sample.deviations(mean) / mean
    return excess, log_ratios(excess, sample.unscaled, math.log(mean) + sample.exponent * math.log(2))
