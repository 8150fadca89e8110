"""If the packages of the `test` extra are missing, pytest runs only the core tests, and says so."""

import re
import tomllib
from importlib.util import find_spec
from pathlib import Path

TESTS = Path(__file__).parent
CORE = [*TESTS.glob("compute/test_*.py"), TESTS / "udfs" / "test_udfs.py"]

_project = tomllib.loads(TESTS.with_name("pyproject.toml").read_text("utf-8"))["project"]
# A requirement with a condition is one that some Pythons do without.
_needed = (re.match(r"\w+", line)[0] for line in _project["optional-dependencies"]["test"] if ";" not in line)
MISSING = [name for name in _needed if not find_spec(name)]

if "hypothesis" not in MISSING:
    from hypothesis import HealthCheck, settings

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


def pytest_ignore_collect(collection_path):
    if MISSING and not any(path.is_relative_to(collection_path) for path in CORE):
        return True
    return None


def pytest_terminal_summary(terminalreporter):
    if MISSING:
        terminalreporter.write_line(
            "Only the core was tested. For the add-in, files, workbooks and random searches too, run: "
            'pip install ".[test]"'
        )
