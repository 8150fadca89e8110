"""Numbers that are probably a survey's codes for missing data, such as 9999999 or −9."""

import re
from collections.abc import Iterator

import numpy as np

from xlgini.compute.validate import Floats, Mask

# Surveys write nines, perhaps ending in 6, 7 or 8, or one digit over and over.
_LONG = re.compile(r"9{3,}[6-9](?:\.9+)?|999\.9+|(\d)\1{4,}")
_SHORT = re.compile(r"99?[6-9]|([6-8])\1{1,3}")
_NEGATIVE = [*range(-9, 0), -66, -77, -88, -97, -98, -99, -777, -888, -997, -998, -999]


def at_the_ends(x: Floats) -> Iterator[tuple[int, Mask]]:
    """The index of the highest or lowest value if it is a code, and which values are codes at that end."""
    for end, reaches in ((np.argmax, np.greater_equal), (np.argmin, np.less_equal)):
        rest, innermost = x, None
        while rest.size and _is_spelled_as_a_code(value := float(rest[end(rest)])):
            rest = rest[rest != value]
            if rest.size and _stands_apart(value, float(rest[end(rest)]), x, rest):
                innermost = value
        if innermost is not None:
            yield int(end(x)), reaches(x, innermost)


def _is_spelled_as_a_code(value: float) -> bool:
    digits = f"{abs(value):.15g}"
    return bool(_LONG.fullmatch(digits) or _SHORT.fullmatch(digits)) or value in _NEGATIVE


def _stands_apart(value: float, nearest: float, x: Floats, rest: Floats) -> bool:
    """The more often chance gives such a number, the further it must be from the `rest`."""
    digits = f"{abs(value):.15g}"
    if _LONG.fullmatch(digits):
        return not 1 / 1.5 < nearest / value < 3
    if _SHORT.fullmatch(digits) and abs(value) >= 3 * np.abs(rest).max():
        return True
    if value not in _NEGATIVE or nearest < 0 or rest.max() <= 0:
        return False
    # One small debt is less of a sign than several.
    debts = x[x < 0]
    far_larger = min(-200 * debts.min(), 500) if debts.size < 3 else min(-20 * debts.min(), 180)
    return bool(np.median(rest[rest > 0]) >= far_larger)
