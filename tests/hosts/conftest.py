import pytest

from tests.hosts.excel.interpreter import LAUNCH
from xlgini.install.excel import addin


@pytest.fixture(scope="session")
def xlam(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xlgini.xlam"
    addin.build(path, LAUNCH)
    return path
