from hypothesis import given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close


@given(
    st.lists(st.tuples(st.integers(0, 6) | st.floats(0.1, 100), st.floats(0.01, 1)), min_size=1, max_size=9)
)
def test_the_smallest_bound_is_that_of_the_papers_recursion(groups):
    means, shares = [*(m for m, _ in groups), 3], [*(s for _, s in groups), 0.2]
    lower, upper = xlgini.gini_bounds(means, shares)
    assert lower == close(oracles.gini(means, shares))
    assert upper - lower == close(oracles.largest_within(means, shares), abs=1e-15)
    assert upper <= xlgini.gini_bounds(means, shares, method="quick").upper + 1e-15
