from hypothesis import given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close
from tests.samples import samples


@given(samples(debts=True), st.integers(0, 3))
def test_matches_the_definition(sample, alpha):
    x, w = sample
    line = sorted(map(abs, x))[-2]  # often one of the values, which is then not poor
    assert xlgini.poverty(x, line, alpha, weights=w) == close(oracles.poverty(x, line, alpha, w))
