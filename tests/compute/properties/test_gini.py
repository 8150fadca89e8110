import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close
from tests.samples import samples


@pytest.mark.parametrize("name", ["gini", "gini_rsv", "hoover"])
@given(samples(debts=True))
def test_matches_the_definition(name, sample):
    x, w = sample
    assume(name == "gini_rsv" or oracles.total(x, w) > 0)
    function, exact, n = getattr(xlgini, name), getattr(oracles, name)(x, w), oracles.size(x, w)
    assert function(x, weights=w, bias_correct=False) == close(exact)
    if n > 1.01:
        assert function(x, weights=w, bias_correct=True) == close(exact * n / (n - 1))


@given(samples(weighted=False))
def test_bonferroni_matches_the_definition(sample):
    x, n = sample[0], len(sample[0])
    assert xlgini.bonferroni(x) == close(oracles.bonferroni(x))
    assert xlgini.bonferroni(x, bias_correct=False) == close(oracles.bonferroni(x) * (n - 1) / n)


@given(samples(debts=True))
def test_ctr_matches_the_definition(sample):
    assume(oracles.total(*sample) > 0)
    assert xlgini.gini_ctr(sample[0], weights=sample[1]) == close(oracles.gini_ctr(*sample))


@given(samples(debts=True, weighted=False), st.integers(1, 11))
def test_between_matches_the_definition(sample, cut):
    x, y = sample[0][:cut], sample[0][cut:]
    assume(y and len(y) * oracles.total(x) + len(x) * oracles.total(y) > 0)
    assert xlgini.gini_between(x, y) == close(oracles.gini_between(x, y))


@given(samples(), st.lists(st.integers(0, 4), min_size=12, max_size=12))
def test_concentration_matches_the_definition(sample, keys):
    (x, w), keys = sample, keys[: len(sample[0])]
    expected = close(oracles.conc_index(x, keys, w), abs=1e-13 * oracles.gini(x, w))
    assert xlgini.conc_index(x, keys, weights=w) == expected


@given(samples())
def test_the_sorted_hint_never_changes_a_bit(sample):
    x, w = sample
    rising = np.argsort(x)
    for order in (rising, rising[::-1], np.arange(len(x))):
        values, weights = np.array(x)[order], w and np.array(w)[order]
        assert xlgini.gini(values, weights=weights, sorted=True) == xlgini.gini(values, weights=weights)
