import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close


@given(
    st.lists(
        st.tuples(st.integers(0, 9), st.integers(3, 6), st.integers(-2, 0), st.integers(1, 4)),
        min_size=2,
        max_size=10,
    ),
    st.sampled_from([1, 2.0**1000, 2.0**-1000]),
)
def test_each_figure_matches_its_definition(rows, scale):
    *columns, w = map(list, zip(*rows, strict=True))
    totals = [sum(row[:3]) for row in rows]
    assume(len(set(totals)) > 1 and all(len(set(column)) > 1 for column in columns))
    table = xlgini.gini_sources(np.array(columns).T * scale, weights=w)
    gini = oracles.gini(totals, w)
    assert table.total == (1, close(gini), 1, 1, 0)
    for column, row in zip(columns, table.sources, strict=True):
        share, own = oracles.total(column, w) / oracles.total(totals, w), oracles.gini(column, w)
        correlation = oracles.conc_index(column, totals, w) / own
        contribution = share * own * correlation / gini
        assert row == tuple(
            close(f, abs=1e-13) for f in (share, own, correlation, contribution, contribution - share)
        )
