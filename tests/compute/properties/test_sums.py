import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlgini


@given(
    st.lists(st.tuples(st.integers(1, 10**6), st.integers(1, 99)), min_size=1, max_size=9), st.integers(1, 99)
)
def test_any_cut_at_which_cents_cancel(debts, part):
    """The poorest 40% are the debtors and `part` tenths of a person from the next row."""
    owed, debtors = sum(cents * tenths for cents, tenths in debts), sum(tenths for _, tenths in debts)
    x = [*(-cents * part / 100 for cents, _ in debts), owed / 100, 1e12]
    w = [*(tenths / 10 for _, tenths in debts), (part + 0.5) / 10, (1.5 * (debtors + part) - 0.5) / 10]
    with pytest.raises(xlgini.UndefinedError, match="hold nothing"):
        xlgini.palma(x, weights=w)
