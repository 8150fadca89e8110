from fractions import Fraction

import numpy as np
import pytest

import xlgini
from tests import oracles
from tests.oracles import close


def test_labels():
    names = [" North", "NORTH ", None, "", float("nan"), 1, "1", "01", 2.5]
    table = xlgini.gini_by(range(1, 10), names)
    assert [row[:2] for row in table.groups] == [("North", 2), ("(blank)", 3), (1, 2), ("01", 1), (2.5, 1)]


def test_a_group_whose_rows_all_weigh_nothing_does_not_appear():
    table = xlgini.gini_by([1, 2, 3, 4], np.array([7, 8, 9, 7]), weights=[0, 0, 1, 1])
    assert [row.label for row in table.groups] == [9, 7]


def test_each_group_is_corrected_by_its_own_head_count():
    table = xlgini.gini_by([1, 3, 1, 3], list("aabb"), weights=[2, 2, 0.5, 0.5], bias_correct=True)
    assert table.groups[0].gini == close(Fraction(1, 4) * Fraction(4, 3))
    assert isinstance(table.groups[1].error, xlgini.DomainError)


def test_a_tiny_group_beside_a_huge_one():
    table = xlgini.gini_by([1e-300, 3e-300, 1.7e308, 1.7e308], list("aabb"))
    assert [(row.mean, row.gini) for row in table.groups] == [(close(2e-300), close(0.5)), (1.7e308, 0)]


def test_weights_far_apart_within_a_group():
    x, w = [1e-99, 1e-99, 1e-17], [1e45, 2.0, 1e-20]
    table = xlgini.gini_by([1, *x], list("abbb"), weights=[1, *w])
    assert table.groups[1].gini == close(oracles.gini(x, w))


@pytest.mark.slow
def test_more_groups_than_fit_in_16_bits():
    codes = np.repeat(np.arange(70_000), 2)
    table = xlgini.gini_by(np.tile([1.0, 3.0], 70_000) * (codes + 1), codes)
    assert [row.gini for row in table.groups] == pytest.approx([0.5] * 70_000, rel=1e-12)
