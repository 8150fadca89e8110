import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.compute.measures import MEASURES, ROW_MEASURES

tables = st.lists(
    st.tuples(st.integers(1, 50), st.integers(1, 4), st.integers(0, 2)), min_size=2, max_size=12
)


def same(got, expected):
    np.testing.assert_allclose(got, expected, rtol=1e-11, atol=1e-14)


@pytest.mark.slow
@pytest.mark.parametrize("name", MEASURES | ROW_MEASURES)
@given(tables, st.randoms(), st.sampled_from([1e-200, 0.37, 1e200]))
def test_order_units_and_the_scale_of_weights_change_nothing(name, table, random, scale):
    measure, (x, w, k) = (MEASURES | ROW_MEASURES)[name], np.array(table, float).T
    order, expected = random.sample(range(x.size), x.size), measure(x, w, k)
    same(measure(x[order], w[order], k[order]), expected)
    same(measure(x * scale, w, k), expected)
    same(measure(x, w * scale, k), expected)


@pytest.mark.slow
@pytest.mark.parametrize("name", MEASURES)
@given(tables)
def test_whole_weights_are_repeated_rows(name, table):
    x, w, k = np.array(table).T
    same(MEASURES[name](x, w, k), MEASURES[name](np.repeat(x, w), None, np.repeat(k, w)))
