import pytest

from tests.support.fixtures import home, machine, pc, wine
from xlgini.doctor import trial


@pytest.fixture
def short_trial(monkeypatch):
    """Use fewer rows, because the stand-in for Excel is slow."""
    monkeypatch.setattr(trial, "ROWS", 70)
    monkeypatch.setattr(trial, "TIMED_ROWS", 64)
