"""The check of a host's Python ends, whatever that Python does."""

import sys

import pytest

from xlgini.doctor import checks

# The helper shares the checked Python's output, and lives until it is released or a minute has passed.
HELPER = """
import pathlib, time
for _ in range(1200):
    if pathlib.Path("released").exists():
        break
    time.sleep(0.05)
pathlib.Path("ended").touch()
"""
START_HELPER = f"import subprocess, sys; subprocess.Popen([sys.executable, '-c', {HELPER!r}])"


@pytest.fixture
def check(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def of_module(code):
        (tmp_path / "checked.py").write_text(code)
        return checks.python_check(sys.executable, [], "checked", "Mend it.")

    yield of_module
    (tmp_path / "released").touch()


@pytest.mark.parametrize(("ending", "ok"), [("", True), ("raise ImportError('no numpy')", False)])
def test_a_process_that_python_leaves_behind_is_not_waited_for(check, tmp_path, ending, ok):
    result = check(f"{START_HELPER}\n{ending}")
    assert not (tmp_path / "ended").exists()
    assert result.ok is ok and result.detail.endswith("ImportError: no numpy") is not ok


def test_a_python_that_hangs_is_given_up(check, monkeypatch):
    monkeypatch.setattr(checks, "START_SECONDS", 0.1)
    result = check("import time; time.sleep(60)")
    assert result == ("Python", False, f"{sys.executable} did not load xlgini in 0.1 seconds", "Mend it.")
