"""The lowest and the highest Gini that grouped data allow."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, sums, validate
from xlgini.compute.chain import solve_chain
from xlgini.compute.errors import DomainError, UndefinedError
from xlgini.compute.gini import plain_gini
from xlgini.compute.limits import Limits, from_list
from xlgini.compute.sample import Sample, prepare
from xlgini.compute.validate import Floats

METHODS = ("smallest", "quick")
_LOSSES = "count a bracket of losses as 0, leave it out, or merge it with the next"

# Cumulative shares come from sums and divisions in a sheet; this much is rounding, not data.
_ROUNDING = 1e-11
_PUBLISHED = 0.01 + _ROUNDING  # how far from the whole published shares may end


class Bounds(NamedTuple):
    """Every population with these groups has an uncorrected Gini from `lower` to `upper`."""

    lower: float
    upper: float


def gini_bounds(
    means: ArrayLike,
    shares: ArrayLike | None = None,
    *,
    brackets: ArrayLike | None = None,
    method: str = "smallest",
) -> Bounds:
    """Gastwirth's (1972) lower bound and an upper bound, from group means and population shares.

    With `brackets` (m−1 inner limits, m lower limits or m+1 edges) the upper bound is Gastwirth's.
    Without, it is Shi and Zhang's "smallest" one, or their looser "quick" one.

    >>> gini_bounds([1, 3], brackets=[2])
    Bounds(lower=0.25, upper=0.4375)
    """
    frames.warn_of_pandas(means=means, shares=shares)
    if brackets is None:
        return bounds_of(means, shares, None, method)
    count = validate.as_floats(means, "means").size
    return bounds_of(means, shares, from_list(np.sort(validate.finite(brackets, "brackets")), count), method)


def bounds_of(means: ArrayLike, shares: ArrayLike | None, limits: Limits | None, method: str) -> Bounds:
    """`gini_bounds` from both limits of each bracket, if they are known."""
    method = validate.word(method, "method", METHODS)
    groups = prepare(means, shares, track=True, names=("means", "shares"))
    groups.refuse_negatives("a group's mean must not be negative", "means", _LOSSES)
    lower = plain_gini(groups)
    # Tied groups keep the caller's order, on which the quick bound depends.
    assert groups.rows is not None
    order = np.lexsort((groups.rows, groups.unscaled))
    f = groups.weights[order] / groups.size
    if limits is not None:
        within = f**2 * _bracket_spread(groups, limits)[order]
    else:
        reach = solve_chain(groups.x, f) if method == "smallest" else _tight_chain(f)
        within = np.diff(groups.x, prepend=0.0) * reach**2
    return Bounds(lower, validate.result(lower + float(within.sum()) * groups.size / groups.total()))


def lorenz_bounds(population: ArrayLike, income: ArrayLike) -> Bounds:
    """`gini_bounds` from points of the Lorenz curve, with or without its two ends.

    Each argument is read as percentages if any of its values is above 1. Shares that end within 1% of
    the whole are rescaled to end on it.

    >>> lorenz_bounds([50], [25]).lower
    0.25
    """
    frames.warn_of_pandas(population=population, income=income)
    given = validate.as_floats(population, "population")
    held, people = validate.paired(income, "income", given.shape), validate.finite(given, "population")
    if not people.size:
        raise UndefinedError("there are no numbers")
    people_whole, held_whole = _wholes(people, held)
    held, people = _cumulative(held / held_whole, "income"), _cumulative(people / people_whole, "population")
    order = np.lexsort((held, people))
    widths = np.diff(people[order], prepend=0.0, append=1.0)
    rises = np.diff(held[order], prepend=0.0, append=1.0)
    ends_at = np.append(order, order[-1])

    def refuse(faulty: validate.Mask, reason: str) -> None:
        if faulty.any():
            raise DomainError(reason, "income", int(ends_at[faulty.argmax()]))

    refuse(rises < -_ROUNDING, "cumulative income shares must not fall")
    refuse((widths == 0) & (rises > _ROUNDING), "the curve must run from (0, 0) to (1, 1) without a jump")
    ends_at, rises, widths = ends_at[widths > 0], rises[widths > 0], widths[widths > 0]
    bends = rises[:-1] * widths[1:] - rises[1:] * widths[:-1]
    refuse(bends > _ROUNDING * (widths[1:] + widths[:-1]), "the points are not convex, as a Lorenz curve is")
    return gini_bounds(np.maximum(rises, 0.0) / widths, widths)


def _wholes(people: Floats, held: Floats) -> tuple[float, float]:
    """What stands for 100% in each. Published shares are rounded, so their sum may miss it a little."""
    ends = float(people.max()), float(held.max())
    wholes = [100.0 if end > 1 + _PUBLISHED else 1.0 for end in ends]
    everyone, everything = (end / whole for end, whole in zip(ends, wholes, strict=True))
    nearly_whole = max(abs(everyone - 1), abs(everything - 1)) <= _PUBLISHED
    # A point just short of the end, and below the diagonal, is a point like any other.
    if nearly_whole and (everyone > 1 - _ROUNDING or everything >= everyone):
        return ends
    return 100.0 if ends[0] > 1 + _ROUNDING else 1.0, 100.0 if ends[1] > 1 + _ROUNDING else 1.0


def _cumulative(shares: Floats, name: str) -> Floats:
    outside = (shares < -_ROUNDING) | (shares > 1 + _ROUNDING)
    validate.refuse(outside, "cumulative shares must lie between 0 and 1, or 0 and 100", name)
    return np.where(shares > 1 - _ROUNDING, 1.0, np.where(shares < 1e-100, 0.0, shares))


def _tight_chain(f: Floats) -> Floats:
    """rᵢ = fᵢ − rᵢ₊₁, up to sign. This is zᵢ − pᵢ₋₁ in Shi and Zhang's equation 25."""
    return sums.cumsum_from_end(f * (-1.0) ** np.arange(f.size))


def _bracket_spread(groups: Sample, limits: Limits) -> Floats:
    """(hi − mean)(mean − lo) / (hi − lo) for each group, or mean − lo for an open top."""
    means = groups.unscaled
    assert groups.rows is not None
    by_mean = np.argsort(np.argsort(groups.given, kind="stable"))[groups.rows]
    # An empty group's mean is often a placeholder, and then only its row says which bracket it has.
    for place in (groups.rows, by_mean):
        low, high = limits.lows[place], limits.highs[place]
        # A total divided by a count can miss an exact amount by rounding.
        slack = np.where(low == high, _ROUNDING * means, 0.0)
        outside = (means < low - slack) | (means - slack > high)
        if not outside.any():
            with np.errstate(over="ignore", divide="ignore"):
                low, high = np.ldexp(low, -groups.exponent), np.ldexp(high, -groups.exponent)
                spread: Floats = 1 / (1 / np.abs(groups.x - low) + 1 / np.abs(high - groups.x))
            return np.where(low == high, 0.0, spread)
    first = outside.argmax()
    reason = f"a mean lies outside its bracket, {low[first]:g} to {high[first]:g}"
    raise DomainError(reason, "means", int(groups.rows[first]))
