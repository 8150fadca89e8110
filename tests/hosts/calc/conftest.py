from pathlib import Path

import pytest

from tests.support.fixtures import home
from xlgini.drivers.calc import Calc


@pytest.fixture(scope="class")
def running(home):
    """One office for the tests of a class. A test outside any class gets its own."""
    with Calc.start(script=Path(__file__).with_name("remote.py")) as calc:
        yield calc


@pytest.fixture
def calc(running):
    running.new_book()
    yield running
    running.close_book()
