from hypothesis import assume, given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close
from tests.samples import samples


@given(
    st.lists(st.tuples(st.integers(0, 1), st.integers(-3, 3), st.floats(0.01, 50)), min_size=2, max_size=14)
)
def test_the_model_gini_counts_pairs(rows):
    outcome, score, w = map(list, zip(*rows, strict=True))
    assume(len(set(outcome)) == 2)
    assert xlgini.gini_model(outcome, score) == close(2 * oracles.auc(outcome, score) - 1, abs=1e-14)
    assert xlgini.gini_model(outcome, score, weights=w) == close(
        2 * oracles.auc(outcome, score, w) - 1, abs=1e-14
    )


@given(samples(debts=True), st.randoms())
def test_for_amounts_it_is_the_concentration_index_over_its_maximum(sample, random):
    x, w = sample
    assume(len(set(x)) > 1 and oracles.total(x, w))
    score = random.choices(range(4), k=len(x))
    expected = oracles.conc_index(x, score, w) / oracles.conc_index(x, x, w)
    assert xlgini.gini_model(x, score, weights=w) == close(expected, rel=1e-9, abs=1e-12)
