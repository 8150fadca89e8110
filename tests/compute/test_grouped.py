import numpy as np
import pytest

from tests.compute.populations import QUANTILES, Population, population
from tests.oracles import close
from xlgini import DomainError, InequalityError, InputError, UndefinedError, gini_bounds, gini_grouped

DECILES, QUINTILES = np.arange(1, 10) / 10, np.arange(1, 5) / 5


@pytest.mark.parametrize("name", QUANTILES)
@pytest.mark.parametrize(
    ("cuts", "error"),
    [
        (DECILES, 0.0003),
        (QUINTILES, 0.0015),
        ([0.1, 0.2, 0.4, 0.6, 0.8, 0.9], 0.0005),
        ([0.5, 0.9, 0.99], 0.003),
    ],
    ids=["deciles", "quintiles", "both", "top shares"],
)
def test_known_distributions(name, cuts, error):
    people = population(name)
    assert gini_grouped(*people.groups(cuts)) == pytest.approx(people.gini, abs=error)


@pytest.mark.parametrize("name", QUANTILES)
def test_deciles_of_samples(name):
    samples = [population(name).sample(2_000, seed) for seed in range(20)]
    assert np.mean([abs(gini_grouped(*s.groups(DECILES)) - s.gini) for s in samples]) < 0.001


@pytest.mark.parametrize("cut", [0.1, 0.5, 0.99])
def test_two_groups_are_enough_for_a_lognormal(cut):
    people = population("lognormal 0.8")
    assert gini_grouped(*people.groups([cut])) == pytest.approx(people.gini, abs=0.001)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda x: np.append(np.zeros(x.size // 3), x),
        lambda x: np.append(np.zeros(x.size), x),
        lambda x: np.round(x * 4),
        lambda x: np.minimum(x, np.quantile(x, 0.97)),
        lambda x: np.sort(np.append(x, 6 * x[::4])),
    ],
    ids=["a quarter at 0", "half at 0", "heaped", "top-coded", "a mixture"],
)
def test_deciles_of_awkward_populations(spoil):
    people = Population(spoil(population("lognormal 0.8").x))
    assert gini_grouped(*people.groups(DECILES)) == pytest.approx(people.gini, abs=0.003)


def test_thousands_of_groups():
    people = population("Dagum")
    assert gini_grouped(*people.groups(np.arange(1, 4_000) / 4_000)) == pytest.approx(people.gini, abs=1e-6)


@pytest.mark.parametrize("unit", [1e-200, 0.37, 1e200])
def test_units_and_empty_groups_do_not_matter(unit):
    means, shares = np.array([2, 5, 9, 30]), np.array([4, 3, 2, 1])
    expected = close(gini_grouped(means, shares), rel=1e-9)
    assert gini_grouped(means * unit, shares / unit) == expected
    assert gini_grouped([*means, unit], [*shares, 0]) == expected


@pytest.mark.parametrize("means", [[0, 0, 1, 3, 9], [0, 0, 0, 0, 1], [1, 2, 2, 2, 7], [1, 2, 5, 5]])
def test_no_jump_at_zeros_or_ties(means):
    nudged = np.array(means) + 1e-15 * np.arange(len(means))
    assert gini_grouped(nudged) == pytest.approx(gini_grouped(means), abs=1e-4)


def test_tied_groups_hold_no_inequality():
    assert gini_grouped([3, 3, 3]) == pytest.approx(0, abs=1e-9)
    assert gini_grouped([1, 1, 3, 3]) == pytest.approx(0.25, abs=1e-9)


def test_one_group_gives_the_middle_of_the_bounds():
    assert gini_grouped([7]) == 0.5


@pytest.mark.parametrize(
    ("means", "shares", "kind"),
    [
        ([], None, UndefinedError),
        ([0, 0], None, UndefinedError),
        ([1, 2], [0, 0], UndefinedError),
        ([1, -2], None, DomainError),
        ([1, np.nan], None, DomainError),
        ([1, 2], [1, -1], DomainError),
        ([1, 2], [1], InputError),
    ],
)
def test_errors_are_those_of_the_bounds(means, shares, kind):
    with pytest.raises(InequalityError) as expected:
        gini_bounds(means, shares)
    with pytest.raises(kind) as raised:
        gini_grouped(means, shares)
    assert str(raised.value) == str(expected.value)
