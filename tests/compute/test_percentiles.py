"""Weighted percentiles, against a list with one entry for each person."""

import numpy as np
import pytest

import xlgini
from tests.oracles import percentile_of_people
from xlgini import udfs


def test_it_is_numpys_averaged_inverted_cdf():
    x, k = np.random.default_rng(1).lognormal(size=64), np.arange(17) / 16
    assert xlgini.wpercentile(x, k) == pytest.approx(np.quantile(x, k, method="averaged_inverted_cdf"))


def test_the_ends_are_the_lowest_and_the_highest_however_small_their_weights():
    assert xlgini.wpercentile([1, 2, 3], [0, 1], weights=[1e-30, 1, 1e-30]).tolist() == [1, 3]


def test_a_midpoint_does_not_overflow():
    assert xlgini.wpercentile([1.0e308, 1.5e308], 0.5) == 1.25e308


def test_results_have_the_shape_of_k():
    x = [30, 10, 90, 20]
    assert type(xlgini.wpercentile(x, 0.5)) is float
    assert xlgini.wpercentile(x, [[0.25], [0.6]]).tolist() == [[15], [30]]
    assert udfs.WPERCENTILE(x, 0.5) == 25
    assert udfs.WPERCENTILE(x, [["k"], [0.25], ["60%"]]) == [[""], [15], [30]]


@pytest.mark.parametrize(
    ("k", "error", "words"),
    [
        (90, "#NUM!", "90% is 0.9"),
        ([0.5, -0.1], "#NUM!", "item 2 holds -0.1"),
        (1 + 1e-11, "#NUM!", "between 0 and 1"),
        (-1e-11, "#NUM!", "between 0 and 1"),
        (None, "#VALUE!", "no number"),
        ("median", "#VALUE!", "no number"),
    ],
)
def test_a_wrong_k_is_explained(k, error, words):
    result = udfs.WPERCENTILE([1, 2, 3], k)
    assert result == error and words in result.cause


def test_a_running_weight_that_only_comes_near_k_does_not_stop_on_it():
    assert xlgini.wpercentile([10, 20], [0.5 - 1e-13, 0.5, 0.5 + 1e-13]).tolist() == [10, 15, 20]
    assert xlgini.wpercentile([10, 20], 0.5, weights=[100_000, 100_001]) == 20


def test_a_long_running_weight_does_not_drift():
    found = xlgini.wpercentile(np.arange(1, 1001), np.arange(1, 100) / 100, weights=np.full(1000, 0.1))
    assert found.tolist() == [10 * percent + 0.5 for percent in range(1, 100)]


@pytest.mark.parametrize("steps", [20, 100])
def test_k_may_be_made_by_adding_steps(steps):
    k, people = np.cumsum(np.full(steps, 1 / steps)), list(range(100))
    expected = [percentile_of_people(people, percent) for percent in range(0, 101, 100 // steps)]
    assert k[-1] > 1 and xlgini.wpercentile(people, k).tolist() == expected[1:]
    assert xlgini.wpercentile(people, 1 - k[-1]) == 0
