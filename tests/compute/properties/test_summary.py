import statistics

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close
from tests.samples import samples


@given(samples(positive=True, min_size=3))
def test_each_measure_is_that_of_its_own_function(sample):
    x, w = sample
    summary = xlgini.gini_summary(x, weights=w)
    functions = (xlgini.gini, xlgini.gini_se, xlgini.hoover, xlgini.theil, xlgini.atkinson, xlgini.top_share)
    assert summary[3:9] == tuple(close(function(x, weights=w), rel=1e-11) for function in functions)
    assert summary.bottom_40 == close(oracles.lorenz(x, 0.4, w))
    assert (summary.palma, summary.s80_s20) == (
        close(xlgini.palma(x, weights=w)),
        close(xlgini.share_ratio(x, weights=w)),
    )
    assert (summary.rows, summary.mean) == (len(x), close(oracles.total(x, w) / oracles.size(x, w)))


@given(
    st.lists(st.tuples(st.integers(-5, 20), st.integers(1, 3)), min_size=1, max_size=9),
    st.sampled_from([1, 0.1]),
)
def test_the_median_is_that_of_the_repeated_rows(rows, scale):
    x, w = np.array(rows).T
    assert xlgini.gini_summary(x, weights=w * scale).median == statistics.median(np.repeat(x, w).tolist())
