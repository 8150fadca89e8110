import pytest

import xlgini
from tests import oracles
from tests.oracles import close


@pytest.mark.parametrize(("x", "w"), [([1, 2, 3, 1e18], None), ([1, 2, 3, 4], [1, 1e18, 1, 2])])
def test_a_row_that_dwarfs_the_others(x, w):
    assert xlgini.gini_se(x, weights=w, bias_correct=False) == close(oracles.gini_se(x, w))


def test_the_correction_is_that_of_the_gini():
    x, w = [1, 2, 4, 9], [1, 2, 3, 4]
    assert xlgini.gini_se(x) == close(oracles.gini_se(x) * 4 / 3)
    assert xlgini.gini_se(x, weights=w, bias_correct=True) == close(oracles.gini_se(x, w) * 10 / 9)


@pytest.mark.parametrize(("confidence", "z"), [(0.95, 1.959963984540054), (0.5, 0.6744897501960817)])
def test_the_interval(confidence, z):
    x = [1, 2, 4, 9]
    gini, error = oracles.gini(x), oracles.gini_se(x)
    assert xlgini.gini_ci(x, confidence, bias_correct=False) == (
        close(gini - z * error),
        close(gini + z * error),
    )


def test_an_undefined_replicate_names_its_row():
    with pytest.raises(xlgini.UndefinedError, match=r"without this one the total is 0 \(values\[1\]\)"):
        xlgini.gini_se([0, 5, 0])
    with pytest.raises(xlgini.DomainError, match="total is negative"):
        xlgini.gini_se([-7, -6, 5, 5, 5])


@pytest.mark.parametrize(
    ("x", "w"), [([1, 2, 3, 5, 4e18, 1e18], None), ([1, 2, 3, 4, 9, 7], [1, 1, 2, 1, 1e18, 3])]
)
def test_a_cluster_that_dwarfs_the_others(x, w):
    design = {"strata": list("aabbbb"), "clusters": [1, 2, 1, 2, 3, 3]}
    assert xlgini.gini_se(x, weights=w, bias_correct=False, **design) == close(
        oracles.design_se(x, w, **design)
    )


def test_the_interval_follows_the_design():
    x, design = [1, 2, 4, 9, 3], {"strata": list("aabbb"), "clusters": [1, 2, 1, 2, 2]}
    lower, upper = xlgini.gini_ci(x, **design)
    assert (upper - lower) / 2 == close(1.959963984540054 * oracles.design_se(x, None, **design) * 5 / 4)


@pytest.mark.parametrize(("label", "shown"), [(2.0, "2"), ("v2.0", "v2.0")])
def test_a_stratum_is_named_as_it_was_written(label, shown):
    with pytest.raises(xlgini.DomainError, match=f'the stratum "{shown}" has one row'):
        xlgini.gini_se([1, 2, 3], strata=["a", "a", label])


def test_a_stratum_with_one_cluster_is_named():
    with pytest.raises(xlgini.DomainError, match='the stratum "North" has one cluster'):
        xlgini.gini_se([1, 2, 3, 4], strata=["South", "South", "North", "north"], clusters=[1, 2, 1, 1])
    with pytest.raises(xlgini.DomainError, match="the sample has one cluster"):
        xlgini.gini_se([1, 2, 3], weights=[1, 1, 0], clusters=[1, 1, 1])


SURVEY = [10, 20, 40, 90, 30, 0, 70, 25, 60, 15, 0, 0]


@pytest.mark.parametrize(
    ("x", "w", "strata", "clusters", "expected"),
    [
        ([1, 2, 4, 9, 3, 5], [1, 1, 1, 1, 0, 0], None, "112233", 0.151898318934261),
        (SURVEY, [1, 2, 1, 3, 0, 0, 1, 2, 0, 0, 0, 0], "aaaaaabbbbbb", "112233112233", 0.095084624140737),
        (SURVEY, [1, 2, 1, 3, 2, 0, 1, 0, 1, 4, 0, 0], "aaaaaabbbbbb", None, 0.0833817070986245),
    ],
)
def test_a_subgroup_gets_the_error_of_r_surveys_subset(x, w, strata, clusters, expected):
    """From survey 4.1-1: withReplicates on a subset() of as.svrepdesign(mse = FALSE)."""
    design = {"strata": strata and list(strata), "clusters": clusters and list(clusters)}
    assert xlgini.gini_se(x, weights=w, **design) == close(expected)


def test_rows_of_weight_0_add_no_heads_and_without_a_design_no_replicates():
    x, w, clusters = [1, 2, 4, 9, 3], [1, 2, 1, 1, 0], [1, 1, 2, 2, 3]
    corrected = xlgini.gini_se(x, weights=w, bias_correct=True, clusters=clusters)
    assert corrected == close(oracles.design_se(x, w, [0] * 5, clusters) * 5 / 4)
    assert xlgini.gini_se(x, weights=w) == close(oracles.gini_se(x[:4], w[:4]))


def test_only_a_stratum_in_use_needs_two_clusters():
    with pytest.raises(xlgini.DomainError, match='the stratum "used" has one row'):
        xlgini.gini_se([1, 2, 3, 4], weights=[0, 1, 1, 1], strata=["unused", "a", "a", "used"])


def test_a_subgroup_in_one_cluster_has_no_standard_error():
    with pytest.raises(xlgini.UndefinedError, match=r"that of this row nobody is left \(values\[1\]\)"):
        xlgini.gini_se([3, 2, 1], weights=[0, 1, 1], clusters=[1, 2, 2])


def test_an_undefined_replicate_of_an_empty_cluster_names_its_row():
    """Without it, the stratum's debts grow by half."""
    with pytest.raises(xlgini.DomainError, match=r"the total is negative \(values\[4\]\)"):
        xlgini.gini_se([-4, -4, 5, 5, 0], weights=[1, 1, 1, 1, 0], strata=list("aabba"))
