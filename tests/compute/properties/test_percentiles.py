import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import xlgini
from tests.oracles import percentile_of_people

tables = st.lists(st.tuples(st.integers(-50, 50), st.integers(0, 6)), min_size=1, max_size=12)


@given(tables.filter(lambda rows: any(w for _, w in rows)), st.sampled_from([1, 0.1, 1 / 3, 412.7, 1e-200]))
def test_weights_of_any_scale_give_the_percentiles_of_the_people(rows, scale):
    x, w = np.array(rows).T
    people = np.repeat(x, w).tolist()
    expected = [percentile_of_people(people, percent) for percent in range(101)]
    k = np.arange(101) / 100
    assert xlgini.wpercentile(x, k, weights=w * scale).tolist() == expected
    assert xlgini.wpercentile(people, k).tolist() == expected
