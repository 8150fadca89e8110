"""The poverty measures of Foster, Greer and Thorbecke."""

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, validate
from xlgini.compute.errors import DomainError
from xlgini.compute.sample import prepare

# The most that eight roundings add up to, in calculating the line and an amount. 0.6 * 10.3 is above 6.18.
_ROUNDING = 4 * np.finfo(np.float64).eps


def poverty(values: ArrayLike, line: float, alpha: float = 0.0, *, weights: ArrayLike | None = None) -> float:
    """The mean of ((line − x) / line)^α, counting 0 for x ≥ line (Foster, Greer and Thorbecke 1984).

    α = 0 gives the poverty rate, and α = 1 the poverty gap. An amount that is below the line only by
    rounding is on it.

    >>> poverty([50, 100, 150, 200], 100), poverty([50, 100, 150, 200], 100, 1)
    (0.25, 0.125)
    """
    frames.warn_of_pandas(values=values, weights=weights)
    line, alpha = validate.number(line, "line"), validate.number(alpha, "alpha")
    if line <= 0:
        raise DomainError(f"the poverty line must be above 0, not {line:g}")
    if alpha < 0:
        raise DomainError(f"alpha must not be negative, and is {alpha:g}")
    sample = prepare(values, weights, order="any")
    poor = sample.unscaled < line * (1 - _ROUNDING)
    x = sample.unscaled[poor]
    with np.errstate(over="ignore"):
        # The first form cannot overflow on the way, and the second does not cancel near the line.
        gaps = np.where(x < 0, 1 - x / line, (line - x) / line)
        return validate.result(float((gaps**alpha * sample.weights[poor]).sum()) / sample.size)
