"""The Lorenz curve, linear between observations, and the shares read off it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, sums, validate
from xlgini.compute.errors import DomainError, UndefinedError
from xlgini.compute.sample import Sample, prepare
from xlgini.compute.validate import Floats


class LorenzCurve(NamedTuple):
    """The poorest `population` share of people hold the `income` share of the total."""

    population: Floats
    income: Floats


def lorenz(
    values: ArrayLike, points: ArrayLike | None = None, *, weights: ArrayLike | None = None
) -> LorenzCurve:
    """The Lorenz curve at `points` and in their shape; by default at 0, 0.01, … 1.

    >>> lorenz([1, 3], [0.5, 0.75]).income.tolist()
    [0.25, 0.625]
    """
    frames.warn_of_pandas(values=values, weights=weights)
    sample = prepare(values, weights)
    given = np.arange(101) / 100 if points is None else validate.as_floats(points, "points")
    population = validate.fractions(given, "points")
    return LorenzCurve(population.reshape(given.shape), Shares(sample).held(population).reshape(given.shape))


def top_share(values: ArrayLike, top: float = 0.1, *, weights: ArrayLike | None = None) -> float:
    """The share of the total held by the richest `top` of the population, 1 − L(1 − top).

    >>> top_share([1, 3], 0.5)
    0.75
    """
    frames.warn_of_pandas(values=values, weights=weights)
    return Shares(prepare(values, weights)).top(top)


def share_ratio(
    values: ArrayLike, top: float = 0.2, bottom: float = 0.2, *, weights: ArrayLike | None = None
) -> float:
    """The share of the richest `top` over that of the poorest `bottom`; S80/S20 by default.

    >>> share_ratio([1, 3], 0.5, 0.5)
    3.0
    """
    frames.warn_of_pandas(values=values, weights=weights)
    return Shares(prepare(values, weights)).ratio(top, bottom)


def palma(values: ArrayLike, *, weights: ArrayLike | None = None) -> float:
    """The share of the richest 10% over that of the poorest 40% (Cobham and Sumner 2013).

    >>> palma([5] * 10)
    0.25
    """
    return share_ratio(values, 0.1, 0.4, weights=weights)


class Shares:
    """What any fraction of a sorted sample holds. The running sums from each end are made once."""

    def __init__(self, sample: Sample) -> None:
        self._sample = sample
        self._running: dict[bool, tuple[Floats, Floats]] = {}

    def top(self, top: float) -> float:
        return float(self.held(_fraction(top, "top"), richest=True)[0])

    def bottom(self, bottom: float) -> float:
        return float(self.held(_fraction(bottom, "bottom"))[0])

    def ratio(self, top: float, bottom: float) -> float:
        rich, poor = self.top(top), self.bottom(bottom)
        if poor == 0:
            raise UndefinedError(f"the poorest {100 * bottom:g}% hold nothing", "values")
        if poor < 0:
            raise DomainError(f"the poorest {100 * bottom:g}% hold a negative share", "values")
        return validate.result(rich / poor)

    def held(self, fractions: Floats, richest: bool = False) -> Floats:
        """The share held by each fraction of the population, counted from the poorest or the richest."""
        sample, turn = self._sample, slice(None, None, -1 if richest else 1)
        total, x = sample.total(), sample.x[turn]
        if richest not in self._running:
            w = None if sample.w is None else sample.w[turn]
            people = np.arange(x.size + 1.0) if w is None else np.concatenate([[0.0], sums.cumsum(w)])
            self._running[richest] = people, _running_total(x, w)
        people, amounts = self._running[richest]
        cuts = fractions * people[-1]
        # 0.07 * 100 is a hair over 7. Such a cut is at the seventh row, and takes nothing of the eighth.
        slack = 4 * np.finfo(np.float64).eps * cuts
        whole = np.searchsorted(people, cuts + slack, side="right") - 1
        rest = cuts - people[whole]
        rest[rest <= slack] = 0.0
        cut_row = x[np.minimum(whole, x.size - 1)]
        held = amounts[whole] + rest * cut_row
        if sample.low < 0:
            of_rows = np.cumsum(sums.roundings(sample.x, sample.w, sample.unscaled)[turn])
            of_cut = np.where(rest > 0, slack * np.abs(cut_row), 0.0)
            held = sums.without_noise(held, np.append(0.0, of_rows)[whole] + of_cut)
        with np.errstate(over="ignore"):
            shares: Floats = held / total
        shares[fractions == 1] = 1.0
        validate.result(np.abs(shares).max(initial=0.0))
        return shares + 0.0


def area_below_zero(sample: Sample) -> float:
    """The area between the Lorenz curve and the axis, where debts hold the curve below it."""
    if sample.low >= 0:
        return 0.0
    debt = -_running_total(sample.x, sample.w)
    # The curve is convex and ends above the axis, so it crosses once, inside row `last`.
    owing = np.flatnonzero(debt[:-1] > 0)
    last = int(owing[-1]) if owing.size else 0
    trapezia = ((debt[:last] + debt[1 : last + 1]) * sample.weights[:last]).sum()
    triangle = debt[last] ** 2 / sample.x[last]
    return float(trapezia + triangle) / 2 / sample.size / sample.total()


def _fraction(value: float, name: str) -> Floats:
    number = validate.number(value, name)
    try:
        return validate.fractions(number, name)
    except DomainError:  # one number needs no index
        raise DomainError(f"{name} must lie between 0 and 1 (10% is 0.1), not {number:.15g}") from None


def _running_total(x: Floats, w: Floats | None) -> Floats:
    """0, then Σ w x up to each row."""
    running, lost = sums.cumsum_parts(sums.products(x, w))
    if w is not None and min(x[0], x[-1]) < 0:
        lost += np.cumsum(sums.product_error(x, w))
    return np.concatenate([[0.0], running + lost])
