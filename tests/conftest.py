import pytest
from hypothesis import HealthCheck, settings

from tests.hosts.excel.interpreter import LAUNCH
from xlgini.install.excel import addin

# The same examples on every run. For a longer search: pytest --hypothesis-profile=long
settings.register_profile(
    "quick",
    max_examples=40,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("long", settings.get_profile("quick"), max_examples=3000, derandomize=False)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def xlam(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xlgini.xlam"
    addin.build(path, LAUNCH)
    return path
