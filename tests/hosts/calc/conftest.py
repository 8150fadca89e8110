"""Each module of tests gets a fresh LibreOffice profile with the extension in it."""

from pathlib import Path

import pytest

from tests.beds.calc import fresh_profile
from xlgini.cli import main
from xlgini.drivers.calc import Calc


@pytest.fixture(scope="module")
def home():
    with fresh_profile() as home:
        assert main(["doctor"]) == 1
        assert main(["install"]) == 0
        yield home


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
