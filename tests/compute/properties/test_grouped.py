from hypothesis import assume, given
from hypothesis import strategies as st

from tests.oracles import close
from xlgini import gini_bounds, gini_grouped

sizes = st.integers(0, 4) | st.floats(1e-3, 1e3) | st.sampled_from([1e-40, 1e40])
tables = st.lists(st.tuples(sizes | st.sampled_from([1e-300, 1e300]), sizes), min_size=1, max_size=9)


@given(tables)
def test_within_the_bounds_whatever_the_order(table):
    assume(any(mean and share for mean, share in table))
    lower, upper = gini_bounds(*zip(*table, strict=True))
    estimate = gini_grouped(*zip(*table, strict=True))
    assert lower <= estimate <= upper
    assert gini_grouped(*zip(*table[::-1], strict=True)) == close(estimate, abs=1e-9)
