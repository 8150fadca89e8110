from fractions import Fraction

import numpy as np

import xlgini
from tests import oracles
from tests.oracles import close


def test_the_marginal_effect_is_what_a_small_rise_does():
    wages, benefits, step = [0, 50, 120, 400], [60, 55, 10, 0], Fraction(1, 10**12)
    before, after = (
        oracles.gini([a + b * f for a, b in zip(wages, benefits, strict=True)]) for f in (1, 1 + step)
    )
    row = xlgini.gini_sources(np.array([wages, benefits]).T).sources[1]
    assert row.marginal_effect == close((after / before - 1) / step, rel=1e-9)


def test_totals_that_differ_by_rounding_alone_are_tied():
    tenths = xlgini.gini_sources([[0.1, 0.2], [0.3, 0], [0.5, 0.4]]).sources
    assert tenths == [tuple(map(close, row)) for row in xlgini.gini_sources([[1, 2], [3, 0], [5, 4]]).sources]


def test_what_would_divide_by_zero_is_none():
    _, nothing, flat = xlgini.gini_sources([[1, 0, 2], [3, 0, 2]]).sources
    assert (nothing, flat) == ((0, None, None, 0, 0), (0.5, 0, None, 0, -0.5))
    equal = xlgini.gini_sources([[1, 3], [3, 1]])
    assert equal.sources[0] == (0.5, 0.25, 0, None, None) and equal.total.gini == 0
