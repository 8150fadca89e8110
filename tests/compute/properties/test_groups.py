from fractions import Fraction
from itertools import combinations

from hypothesis import assume, given
from hypothesis import strategies as st

import xlgini
from tests import oracles
from tests.oracles import close
from tests.samples import samples

labels = st.lists(st.sampled_from("abcd"), min_size=12, max_size=12)


def split(x, w, names):
    w = w or [1] * len(x)
    return {
        name: tuple([column[i] for i in range(len(x)) if names[i] == name] for column in (x, w))
        for name in names
    }


def at_group_means(x, w, names):
    means = {name: oracles.total(*part) / oracles.size(*part) for name, part in split(x, w, names).items()}
    return [means[name] for name in names]


@given(samples(debts=True), labels)
def test_each_row_matches_its_group_alone(sample, names):
    (x, w), names = sample, names[: len(sample[0])]
    assume(oracles.total(x, w) > 0)
    table = xlgini.gini_by(x, names, weights=w, bias_correct=False)
    parts = split(x, w, names) | {"All": (x, w)}
    for row, (name, part) in zip([*table.groups, table.overall], parts.items(), strict=True):
        people, held = oracles.size(*part), oracles.total(*part)
        assert (row.label, row.rows) == (name, len(part[0]))
        assert row.population_share == close(people / oracles.size(x, w))
        assert (row.mean, row.income_share) == (close(held / people), close(held / oracles.total(x, w)))
        assert row.gini == (close(oracles.gini(*part)) if held > 0 else None)
        assert (row.error is None) == (held > 0)


@given(samples(debts=True), labels)
def test_the_gini_splits_as_defined(sample, names):
    (x, w), names = sample, names[: len(sample[0])]
    assume(oracles.total(x, w) > 0)
    whole, between = oracles.gini(x, w), oracles.gini(at_group_means(x, w, names), w)
    inside = sum(oracles.differences(*part) for part in split(x, w, names).values())
    within = inside / (2 * oracles.size(x, w) * oracles.total(x, w))
    parts = xlgini.gini_decomp(x, names, weights=w)
    assert parts == tuple(
        close(v, abs=1e-13 * whole) for v in (whole, within, between, whole - within - between)
    )
    assert sum(parts[1:]) == close(parts.total)


@given(samples(), labels, st.sampled_from([-1, 0, 0.5, 1, 2]))
def test_entropy_splits_as_defined(sample, names, alpha):
    (x, w), names = sample, names[: len(sample[0])]
    assume(alpha > 0 or min(x) > 0)
    whole, between = oracles.theil(x, alpha, w), oracles.theil(at_group_means(x, w, names), alpha, w)
    parts = xlgini.gini_decomp(x, names, alpha, weights=w)
    rounding = 1e-13 * float(whole) + 1e-100
    assert parts == tuple(close(v, abs=rounding) for v in (whole, whole - between, between, 0))
    assert parts.within + parts.between == close(parts.total)


@given(
    st.lists(st.tuples(st.integers(1, 30), st.integers(1, 3), st.sampled_from("abc")), min_size=2, max_size=9)
)
def test_the_three_parts_are_dagums(rows):
    """Dagum (1997), from the pairs: within, net between, and the intensity of transvariation."""
    groups = [
        [Fraction(x) for x, w, g in rows if g == name for _ in range(w)] for name in {g for *_, g in rows}
    ]
    groups.sort(key=lambda group: sum(group) / len(group))
    people, income = sum(map(len, groups)), sum(map(sum, groups))
    within = between = transvariation = Fraction(0)
    for group in groups:
        within += oracles.gini(group) * len(group) / people * sum(group) / income
    for poorer, richer in combinations(groups, 2):
        gaps = [x - y for x in richer for y in poorer]
        affluence, moment = (
            sum(max(sign * gap, 0) for gap in gaps) / Fraction(len(gaps)) for sign in (1, -1)
        )
        gini = (affluence + moment) / (sum(richer) / len(richer) + sum(poorer) / len(poorer))
        distance = (affluence - moment) / (affluence + moment) if gini else 0
        shares = (len(richer) * sum(poorer) + len(poorer) * sum(richer)) / people / income
        between += gini * shares * distance
        transvariation += gini * shares * (1 - distance)
    x, w, labels = zip(*rows, strict=True)
    parts = xlgini.gini_decomp(x, labels, weights=w)
    assert list(parts[1:]) == [close(part, abs=1e-14) for part in (within, between, transvariation)]
