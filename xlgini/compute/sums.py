"""Sums that keep their accuracy over millions of terms and under cancellation."""

import math

import numpy as np

from xlgini.compute.validate import Floats

# A sum this much smaller than its terms has lost too many digits to trust to 1e-12.
CANCELLATION = 64.0
# The most that a number changes, relatively, when it is stored.
_ROUNDING = 2.0**-53


def cumsum_parts(terms: Floats) -> tuple[Floats, Floats]:
    """Running sums and the rounding error of each, by Knuth's TwoSum.

    A plain cumsum of a million equal weights drifts by 1e-11.
    """
    sums = np.cumsum(terms)
    lost = np.zeros_like(sums)
    added = sums[1:] - sums[:-1]
    np.subtract(terms[1:], added, out=lost[1:])
    added -= sums[1:]
    added += sums[:-1]
    lost[1:] += added
    return sums, np.cumsum(lost, out=lost)


def cumsum(terms: Floats) -> Floats:
    sums, lost = cumsum_parts(terms)
    sums += lost
    return sums


def cumsum_from_end(terms: Floats) -> Floats:
    return cumsum(terms[::-1])[::-1]


def sides(w: Floats) -> tuple[Floats, Floats]:
    """The weight below and the weight above each gap between neighbours."""
    return cumsum(w[:-1]), cumsum_from_end(w[1:])


def products(x: Floats, w: Floats | None) -> Floats:
    return x if w is None else x * w


def product_error(x: Floats, w: Floats) -> Floats:
    """What rounding took from each x * w, exactly (Dekker 1971)."""
    (x_high, x_low), (w_high, w_low) = _halves(x), _halves(w)
    return (x_high * w_high - x * w) + x_high * w_low + x_low * w_high + x_low * w_low


def signed_sum(x: Floats, w: Floats | None, unscaled: Floats) -> float:
    """Σ w x for values of either sign: exact where it nearly cancels, and 0 where only rounding is left."""
    terms = products(x, w)
    total = float(terms.sum())
    if abs(total) * CANCELLATION >= np.abs(terms).sum():
        return total
    exact = terms if w is None else np.concatenate([terms, product_error(x, w)])
    return float(without_noise(math.fsum(exact.data), roundings(x, w, unscaled).sum()))


def roundings(x: Floats, w: Floats | None, unscaled: Floats) -> Floats:
    """How far each w x may be from what was meant. A whole number is exact, and any other was rounded."""
    rounded_factors = (unscaled != np.rint(unscaled)).astype(np.float64)
    if w is not None:
        rounded_factors += w != np.rint(w)
    bounds: Floats = np.abs(products(x, w)) * rounded_factors * _ROUNDING
    return bounds


def without_noise(totals: Floats | float, rounding: Floats | float) -> Floats:
    """0.1 + 0.2 − 0.3 is 0, and must not be divided by. Tiny terms have tiny roundings, and so are kept."""
    return np.where(np.abs(totals) <= rounding, 0.0, totals)


def _halves(values: Floats) -> tuple[Floats, Floats]:
    spread = values * (2.0**27 + 1)
    high = spread - (spread - values)
    return high, values - high
