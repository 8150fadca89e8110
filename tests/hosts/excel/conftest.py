import pytest

from tests.hosts.excel.interpreter import Interpreter


@pytest.fixture
def vba(xlam):
    return Interpreter(xlam)
