import pytest

from tests.hosts.excel.interpreter import Interpreter
from tests.support.fixtures import machine, wine


@pytest.fixture
def vba(xlam):
    return Interpreter(xlam)
