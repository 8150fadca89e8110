from hypothesis import given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close
from tests.samples import samples


@given(samples(positive=True), st.sampled_from([-2, -1, 0, 1e-9, 0.3, 0.5, 1 - 1e-9, 1, 1 + 1e-9, 2, 5]))
def test_theil_matches_the_definition(sample, alpha):
    x, w = sample
    assert xlgini.theil(x, alpha, weights=w) == close(oracles.theil(x, alpha, w), abs=1e-100)


@given(samples(), st.sampled_from([0.1, 0.5, 1, 2]))
def test_zeros_count_when_alpha_is_positive(sample, alpha):
    x, w = sample
    assert xlgini.theil(x, alpha, weights=w) == close(oracles.theil(x, alpha, w), abs=1e-100)


@given(samples(positive=True), st.sampled_from([0, 1e-9, 0.5, 1 - 1e-9, 1, 2, 10, 500]))
def test_atkinson_matches_the_definition(sample, epsilon):
    x, w = sample
    assert xlgini.atkinson(x, epsilon, weights=w) == close(oracles.atkinson(x, epsilon, w), abs=1e-100)
