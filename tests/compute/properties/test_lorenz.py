from fractions import Fraction

from hypothesis import assume, given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close
from tests.samples import samples

percents = st.integers(0, 100).map(lambda k: Fraction(k, 100))


@given(samples(debts=True), percents)
def test_the_curve_and_the_top_share_match_the_definition(sample, p):
    x, w = sample
    assume(oracles.total(x, w) > 0)
    rounding = oracles.total(list(map(abs, x)), w) / oracles.total(x, w) / 10**14 if min(x) < 0 or w else 0
    assert xlgini.lorenz(x, float(p), weights=w).income == close(oracles.lorenz(x, p, w), abs=rounding)
    assert xlgini.top_share(x, float(p), weights=w) == close(1 - oracles.lorenz(x, 1 - p, w), abs=rounding)


@given(samples(positive=True), percents, percents.filter(bool))
def test_ratios_match_the_definition(sample, top, bottom):
    x, w = sample

    def ratio(top, bottom):
        return close((1 - oracles.lorenz(x, 1 - top, w)) / oracles.lorenz(x, bottom, w), rel=1e-11)

    assert xlgini.share_ratio(x, float(top), float(bottom), weights=w) == ratio(top, bottom)
    assert xlgini.palma(x, weights=w) == ratio(Fraction(1, 10), Fraction(2, 5))
