import numpy as np

import xlgini


def test_a_perfect_a_backward_and_a_useless_score():
    x = np.random.default_rng(0).lognormal(size=5000)
    assert 1 - 1e-14 < xlgini.gini_model(x, x) <= 1 and -1 <= xlgini.gini_model(x, -x) < -1 + 1e-14
    assert xlgini.gini_model(x, np.ones(5000)) == 0
