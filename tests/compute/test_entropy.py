import math

import pytest

import xlgini
from tests import oracles
from tests.oracles import close


def test_atkinson_with_zeros():
    assert xlgini.atkinson([0, 0, 0, 4]) == close(oracles.atkinson([0, 0, 0, 4], 0.5))
    assert xlgini.atkinson([0, 1, 3], 1) == xlgini.atkinson([0, 1, 3], 3) == 1


def test_the_two_ends_of_the_float_range_together():
    assert xlgini.theil([1e-300, 1e300], 0) == close(300 * math.log(10) - math.log(2))
    assert xlgini.theil([1e-300, 1e300]) == close(math.log(2))
    with pytest.raises(xlgini.DomainError, match="too large"):
        xlgini.theil([1e-300, 1e300], -2)
