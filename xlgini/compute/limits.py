"""The two limits of each bracket, which the estimate and the bounds both work from."""

from typing import NamedTuple

import numpy as np

from xlgini.compute.errors import InputError
from xlgini.compute.validate import Floats


class Limits(NamedTuple):
    """Brackets that follow one another, lowest first. Their order is checked where they are read.

    A bracket with equal limits holds exactly that amount. Any other ends where the next one starts.
    """

    lows: Floats
    highs: Floats  # the last is infinite for an open top


def from_list(numbers: Floats, count: int) -> Limits:
    """The limits of `count` brackets, from their inner limits, their lower limits or all their edges."""
    if abs(numbers.size - count) > 1:
        raise InputError(
            f"brackets must hold {count - 1} inner limits, {count} lower limits or {count + 1} edges, "
            f"not {numbers.size} numbers"
        )
    opening = [0.0] if numbers.size < count else []
    edges = np.concatenate([opening, numbers, [np.inf]])
    return Limits(edges[:count], edges[1 : count + 1])
