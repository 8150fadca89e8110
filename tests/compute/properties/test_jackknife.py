import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close
from tests.samples import samples


@given(samples(debts=True, min_size=3))
def test_matches_deleting_each_row_in_turn(sample):
    x, w = sample
    whole = oracles.total(x, w)
    assume(whole > 0 and all(whole > a * b for a, b in oracles.rows(x, w)))
    expected = close(oracles.gini_se(x, w), rel=1e-9, abs=1e-13 * oracles.gini(x, w))
    assert xlgini.gini_se(x, weights=w, bias_correct=False) == expected


@pytest.mark.slow
@given(samples(min_size=6), st.randoms(), st.booleans(), st.booleans())
def test_a_design_matches_dropping_each_cluster_in_turn(sample, random, stratified, clustered):
    x, w = sample
    x = [a or max(x) / 7 for a in x]
    # The first rows give each stratum two clusters, whose labels repeat from one stratum to the next.
    strata = [*"aabb", *random.choices("ab", k=len(x) - 4)] if stratified else None
    clusters = [1, 2, 1, 2, *random.choices([1, 2, 3], k=len(x) - 4)] if clustered else None
    expected = oracles.design_se(x, w, strata or [0] * len(x), clusters or range(len(x)))
    got = xlgini.gini_se(x, weights=w, bias_correct=False, strata=strata, clusters=clusters)
    assert got == close(expected, rel=1e-9, abs=1e-13 * oracles.gini(x, w))


# Stratum c has no member. Nor has d, which has one cluster of one row.
OUTSIDERS = st.lists(st.tuples(st.sampled_from("abc"), st.integers(1, 5)), max_size=8)


@given(samples(positive=True, min_size=4), OUTSIDERS, st.randoms(), st.sampled_from(["s", "c", "sc"]))
def test_rows_of_weight_0_belong_to_the_design(sample, outsiders, random, given_as):
    x, w = sample
    members = [("a", 1), ("a", 2), ("b", 1), *((random.choice("ab"), random.randint(1, 3)) for _ in x[3:])]
    units = [*members, ("b", 2), ("d", 1), *outsiders]
    nothing = [0] * (len(units) - len(x))
    rows = random.sample(
        list(zip(x + nothing, (w or [1] * len(x)) + nothing, units, strict=True)), len(units)
    )
    x, w, units = map(list, zip(*rows, strict=True))
    strata = [stratum for stratum, _ in units] if "s" in given_as else None
    clusters = [cluster for _, cluster in units] if "c" in given_as else None
    expected = oracles.design_se(x, w, strata or [0] * len(x), clusters or range(len(x)))
    got = xlgini.gini_se(x, weights=w, strata=strata, clusters=clusters)
    assert got == close(expected, rel=1e-9, abs=1e-13 * oracles.gini(x, w))
