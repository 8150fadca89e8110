import pytest

from xlgini.doctor import trial


@pytest.fixture
def short_trial(monkeypatch):
    """The stand-in for Excel takes many seconds over the real number of rows."""
    monkeypatch.setattr(trial, "ROWS", 70)
    monkeypatch.setattr(trial, "TIMED_ROWS", 64)
