import pytest

import xlgini


def test_a_cut_that_rounds_past_the_last_zero_is_still_a_division_by_zero():
    assert 0.07 * 100 > 7
    with pytest.raises(xlgini.UndefinedError, match="poorest 7%"):
        xlgini.share_ratio([0] * 7 + [1] * 93, 0.2, 0.07)


def test_the_default_curve_runs_from_corner_to_corner():
    people, income = xlgini.lorenz([0.1, 0.2, 0.7])
    assert (len(people), people[7], people[-1], income[0], income[-1]) == (101, 0.07, 1, 0, 1)


def test_a_fraction_may_be_outside_0_to_1_by_rounding_and_no_more():
    x, whole = [10, 20, 30, 90], 1.0000000000000002  # twenty additions of 0.05
    people, income = xlgini.lorenz(x, [1 - whole, whole])
    assert people.tolist() == income.tolist() == [0, 1]
    assert xlgini.top_share(x, whole) == xlgini.share_ratio(x, whole, whole) == 1
    for outside in (-1e-11, 1 + 1e-11):
        for measure in (xlgini.lorenz, xlgini.top_share):
            with pytest.raises(xlgini.DomainError, match="between 0 and 1"):
                measure(x, outside)
