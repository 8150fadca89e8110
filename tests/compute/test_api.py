"""What holds for every measure."""

import doctest
import importlib
import pkgutil
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlgini
from xlgini import DomainError, InputError, UndefinedError

# Each as a function of values, weights and a key for groups or ranks.
MEASURES = {
    "gini": lambda x, w, k: xlgini.gini(x, weights=w, bias_correct=False),
    "gini_rsv": lambda x, w, k: xlgini.gini_rsv(x, weights=w, bias_correct=False),
    "gini_ctr": lambda x, w, k: xlgini.gini_ctr(x, weights=w),
    "hoover": lambda x, w, k: xlgini.hoover(x, weights=w),
    "lorenz": lambda x, w, k: xlgini.lorenz(x, weights=w).income,
    "top_share": lambda x, w, k: xlgini.top_share(x, weights=w),
    "share_ratio": lambda x, w, k: xlgini.share_ratio(x, weights=w),
    "palma": lambda x, w, k: xlgini.palma(x, weights=w),
    "theil": lambda x, w, k: xlgini.theil(x, weights=w),
    "atkinson": lambda x, w, k: xlgini.atkinson(x, weights=w),
    "conc_index": lambda x, w, k: xlgini.conc_index(x, k, weights=w),
    "poverty": lambda x, w, k: xlgini.poverty(x, 0.713 * np.nanmax(x), 2, weights=w),
    "gini_sources": lambda x, w, k: [
        row.share for row in xlgini.gini_sources(np.column_stack([x, x * (k + 1)]), weights=w).sources
    ],
    "gini_by": lambda x, w, k: [
        (row.population_share, row.income_share, row.gini)
        for row in sorted(xlgini.gini_by(x, k, weights=w, bias_correct=False).groups)
    ],
    "gini_decomp": lambda x, w, k: xlgini.gini_decomp(x, k, weights=w),
    "theil_decomp": lambda x, w, k: xlgini.gini_decomp(x, k, 1, weights=w),
}
# For these a weight is not the same as repeating the row, or there are no weights.
ROW_MEASURES = {
    "gini_se": lambda x, w, k: xlgini.gini_se(x, weights=w),
    "gini_ci": lambda x, w, k: xlgini.gini_ci(x, weights=w),
    "gini_bounds": lambda x, w, k: xlgini.gini_bounds(x, w),
    "bonferroni": lambda x, w, k: xlgini.bonferroni(x),
    "gini_between": lambda x, w, k: xlgini.gini_between(x, x * 2),
}
tables = st.lists(
    st.tuples(st.integers(1, 50), st.integers(1, 4), st.integers(0, 2)), min_size=2, max_size=12
)


def same(got, expected):
    np.testing.assert_allclose(got, expected, rtol=1e-11, atol=1e-14)


@pytest.mark.slow
@pytest.mark.parametrize("name", MEASURES | ROW_MEASURES)
@given(tables, st.randoms(), st.sampled_from([1e-200, 0.37, 1e200]))
def test_order_units_and_the_scale_of_weights_change_nothing(name, table, random, scale):
    measure, (x, w, k) = (MEASURES | ROW_MEASURES)[name], np.array(table, float).T
    order, expected = random.sample(range(x.size), x.size), measure(x, w, k)
    same(measure(x[order], w[order], k[order]), expected)
    same(measure(x * scale, w, k), expected)
    same(measure(x, w * scale, k), expected)


@pytest.mark.slow
@pytest.mark.parametrize("name", MEASURES)
@given(tables)
def test_whole_weights_are_repeated_rows(name, table):
    x, w, k = np.array(table).T
    same(MEASURES[name](x, w, k), MEASURES[name](np.repeat(x, w), None, np.repeat(k, w)))


@pytest.mark.parametrize("name", MEASURES | ROW_MEASURES)
def test_inputs_are_never_changed_and_nan_is_named(name):
    measure, table = (MEASURES | ROW_MEASURES)[name], np.array([[3.0, 1, 2], [1, 2, 3], [1, 0, 1]])
    table.flags.writeable = False
    measure(*table)
    with pytest.raises(ValueError, match=r"NaN \((sources\[2|\w+\[1)\]\)"):
        measure(np.array([3, np.nan, 2]), *table[1:])


@pytest.mark.parametrize("name", ["gini", "gini_rsv", "gini_ctr", "hoover", "theil", "atkinson", "gini_se"])
@pytest.mark.parametrize("w", [None, [0.1, 0.7, 3, 0.3, 1, 1, 1]])
def test_equal_values_give_exactly_zero(name, w):
    assert getattr(xlgini, name)([0.1] * 7, weights=w) == 0


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: xlgini.gini([]), UndefinedError, "no numbers"),
        (lambda: xlgini.gini([-1, 1]), UndefinedError, "total is 0"),
        (lambda: xlgini.gini([-2, 1]), DomainError, "GINIRSV"),
        (lambda: xlgini.gini([1, np.nan, 3], sorted=True), DomainError, "NaN"),
        (lambda: xlgini.gini([1, np.inf]), DomainError, "infinity"),
        (lambda: xlgini.gini([1, None]), DomainError, "NaN"),
        (lambda: xlgini.gini(["1", "2"]), InputError, "real numbers"),
        (lambda: xlgini.gini([[1], [2, 3]]), InputError, "real numbers"),
        (lambda: xlgini.gini(np.ma.array([1, 2], mask=[0, 1])), InputError, "masked"),
        (lambda: xlgini.gini([1, 2], bias_correct="False"), InputError, "bias_correct"),
        (lambda: xlgini.gini([1, 2], negatives="omit"), InputError, "keep, error, shift, zero, drop"),
        (lambda: xlgini.gini([3, -1, -2], negatives="error"), DomainError, r"values\[1\]"),
        (lambda: xlgini.gini([1, 2], weights=[1]), InputError, "weights must have the shape"),
        (lambda: xlgini.gini([1, 2], weights=[1, -1]), DomainError, r"weights\[1\]"),
        (lambda: xlgini.gini([1, 2], weights=[0, 0]), UndefinedError, "all weights are 0"),
        (lambda: xlgini.gini([1, 2], weights=[1e-200, 1e200]), DomainError, "times the smallest"),
        (lambda: xlgini.gini(range(9), weights=[1 / 9] * 9, bias_correct=True), DomainError, "head counts"),
        (lambda: xlgini.bonferroni([5]), UndefinedError, "two values"),
        (lambda: xlgini.gini_rsv([0, 0]), UndefinedError, "every value is 0"),
        (lambda: xlgini.theil([1, 0], 0), DomainError, r"values\[1\]"),
        (lambda: xlgini.atkinson([1, 2], -1), DomainError, "epsilon"),
        (lambda: xlgini.gini_ci([1, 2, 3], 95), DomainError, "0.95"),
        (lambda: xlgini.top_share([1, 2], 10), DomainError, "top"),
        (lambda: xlgini.lorenz([1, 2], [0.5, 2]), DomainError, r"points\[1\]"),
        (lambda: xlgini.share_ratio([-1, 1, 2, 3, 4]), DomainError, "negative share"),
        (lambda: xlgini.gini([-1, -2], negatives="drop"), UndefinedError, "every value is negative"),
        (lambda: xlgini.gini_model([1, 1], [1, 2]), UndefinedError, "every outcome is the same"),
        (lambda: xlgini.gini_sources([1, 2]), InputError, "a column for each source"),
        (lambda: xlgini.poverty([1, 2], 0), DomainError, "line must be above 0"),
        (lambda: xlgini.poverty([1, 2], 1, -1), DomainError, "alpha"),
        (lambda: xlgini.gini_se([1, 2], strata=["a"]), InputError, "strata"),
        (lambda: xlgini.gini_by([1, 2], ["a"]), InputError, "groups"),
        (lambda: xlgini.gini_decomp([1, 2], "ab"), InputError, "groups"),
        (lambda: xlgini.gini_bounds([1, -2]), DomainError, r"means\[1\]"),
        (lambda: xlgini.gini_bounds([1, 3], brackets=[4]), DomainError, "outside its bracket"),
        (lambda: xlgini.gini_bounds([1, 3], brackets=[0, 1, 2, 4]), InputError, "3 edges"),
        (lambda: xlgini.lorenz_bounds([0.5], [0.6]), DomainError, "not convex"),
        (lambda: xlgini.lorenz_bounds([0.5, 1], [0.2, 0.9]), DomainError, "without a jump"),
    ],
)
def test_errors_name_the_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_the_examples_in_the_docstrings():
    names = [f"xlgini.compute.{module.name}" for module in pkgutil.iter_modules(xlgini.compute.__path__)]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["xlgini", *names]]
    assert sum(r.failed for r in results) == 0 < sum(r.attempted for r in results)


def test_importing_loads_numpy_and_the_standard_library_alone():
    code = "import sys; old = set(sys.modules); import xlgini; print(*set(sys.modules) - old)"
    loaded = {
        name.partition(".")[0]
        for name in subprocess.check_output([sys.executable, "-c", code], text=True).split()
    }
    assert {name for name in loaded - sys.stdlib_module_names if "cython" not in name} == {"numpy", "xlgini"}
