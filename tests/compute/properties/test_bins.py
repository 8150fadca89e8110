from itertools import accumulate

import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st

from xlgini import gini_bins

widths = st.integers(1, 5) | st.floats(1e-3, 1e3)
heads = st.integers(0, 3) | st.floats(1e-30, 1e30)


@given(
    st.lists(st.tuples(widths, heads), min_size=1, max_size=8),
    st.sampled_from([0, 1e-4, 0.5, 100]),
    st.booleans(),
    st.sampled_from([1e-9, 0.01, 0.5, 0.99, 1]),
)
def test_within_what_the_table_allows(table, start, closed, place):
    """Limits on the mean difference, from how near and how far two people's brackets can put them."""
    counts = [count for _, count in table]
    assume(any(counts))
    edges = np.array(list(accumulate([start, *(width for width, _ in table)])), dtype=float)
    f, lows, highs = np.array(counts) / sum(counts), edges[:-1], edges[1:]
    mean = f @ (lows + place * (highs - lows))
    nearest = f @ np.maximum(lows[:, None] - highs, 0) @ f
    farthest = f @ np.tril(highs[:, None] - lows, -1) @ f + f**2 @ (highs - lows) / 4
    limits = edges if closed else lows
    most = min(farthest / mean, 1) if closed else 1
    assert nearest / mean - 1e-9 <= gini_bins(limits, counts, mean=mean) <= most + 1e-9
    assert (nearest / (f @ highs) if closed else 0) - 1e-9 <= gini_bins(limits, counts) <= 1 + 1e-9
