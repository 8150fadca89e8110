"""The usual measures of one sample, from one sort."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, validate
from xlgini.compute.entropy import atkinson_of, theil_of
from xlgini.compute.errors import InequalityError
from xlgini.compute.gini import gini_of
from xlgini.compute.jackknife import standard_error_of
from xlgini.compute.lorenz import Shares
from xlgini.compute.percentiles import percentiles_of
from xlgini.compute.sample import Sample, prepare
from xlgini.compute.spread import hoover_of


class Summary(NamedTuple):
    """Each measure has its function's defaults. One that is undefined is None, and `errors` says why."""

    rows: int
    mean: float
    median: float
    gini: float | None
    standard_error: float | None
    hoover: float | None
    theil: float | None
    atkinson: float | None
    top_10: float | None
    bottom_40: float | None
    palma: float | None
    s80_s20: float | None
    errors: dict[str, InequalityError]


def gini_summary(values: ArrayLike, *, weights: ArrayLike | None = None) -> Summary:
    """The count, mean and median, the Gini with its standard error, and the other common measures.

    >>> summary = gini_summary([-1, 2, 3, 4])
    >>> summary.median, summary.theil, summary.errors["theil"].reason
    (2.5, None, 'generalised entropy is not defined for negative values')
    """
    frames.warn_of_pandas(values=values, weights=weights)
    sample = prepare(values, weights, track=True)
    measures: dict[str, float | None] = {}
    errors = {}
    for name, measure in _measures(sample).items():
        try:
            measures[name] = measure()
        except InequalityError as error:
            measures[name], errors[name] = None, error.with_traceback(None)
    (median,) = percentiles_of(sample, np.array([0.5])).tolist()
    return Summary(sample.x.size, _mean(sample), median, errors=errors, **measures)


def _measures(sample: Sample) -> dict[str, Callable[[], float]]:
    shares = Shares(sample)
    return {
        "gini": lambda: gini_of(sample),
        "standard_error": lambda: standard_error_of(sample),
        "hoover": lambda: hoover_of(sample),
        "theil": lambda: theil_of(sample, 1.0),
        "atkinson": lambda: atkinson_of(sample, 0.5),
        "top_10": lambda: shares.top(0.1),
        "bottom_40": lambda: shares.bottom(0.4),
        "palma": lambda: shares.ratio(0.1, 0.4),
        "s80_s20": lambda: shares.ratio(0.2, 0.2),
    }


def _mean(sample: Sample) -> float:
    mean = sample.net() / sample.size
    return validate.result(math.ldexp(min(max(mean, sample.low), sample.high), sample.exponent))
