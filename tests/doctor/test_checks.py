"""The check of a host's Python, which must always finish, and the overall outcome of the checks."""

import subprocess
import sys

import numpy as np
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
        return checks.python_check(sys.executable, [], "checked", "Fix it.")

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
    assert result == checks.Check(
        "Python", False, f"{sys.executable} did not load xlgini in 0.1 seconds", "Fix it."
    )


@pytest.mark.parametrize("ending", ["", "raise ImportError"])
def test_the_exit_handlers_of_an_earlier_release_do_not_run(check, tmp_path, ending):
    assert check(f"import atexit, os; atexit.register(os.mkdir, 'ran')\n{ending}").ok is not bool(ending)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8"])
def test_an_error_on_a_russian_pc_is_readable(check, monkeypatch, encoding):
    monkeypatch.setattr("locale.getencoding", lambda: "cp1251")
    message = "Не найден указанный модуль"
    assert check(f"import os; os.write(2, {message.encode(encoding)}); os._exit(1)").detail.endswith(message)


def test_a_package_that_windows_will_not_load_is_named(check, tmp_path):
    """The last line of numpy's error is misleading, because it blames the user's folder."""
    (tmp_path / "site-packages" / "numpy").mkdir(parents=True)
    (tmp_path / "site-packages" / "numpy" / "__init__.py").write_text(
        "reason = 'DLL load failed while importing _umath: Gesperrt.'\n"
        "try:\n    raise ImportError(reason)\n"
        "finally:\n    raise ImportError('do not import numpy from its source directory')"
    )
    result = check("import sys; sys.path.insert(0, 'site-packages'); import numpy")
    assert result.ok is False and "will not load numpy" in result.detail and "Gesperrt" in result.detail
    assert "IT department" in result.fix


def test_a_warning_passes_and_what_was_not_checked_does_not(capsys):
    fine, warning = checks.Check("A", True, "", program="Calc 1"), checks.Check("B", None, "", "Fix it.")
    skipped, failed = checks.not_checked("C", ""), checks.Check("D", False, "")
    assert checks.show([fine, warning]) is True and checks.show([skipped, fine]) is None
    assert checks.show([fine, skipped, failed, warning]) is False
    *_, last_check, removal, versions = capsys.readouterr().out.splitlines()
    assert last_check.startswith("FAILED  D") and "Calc 1" in versions and np.__version__ in versions
    assert "xlgini uninstall" in removal


def test_without_numpy_the_commands_start_and_the_api_gives_the_cause(tmp_path):
    (tmp_path / "numpy.py").write_text("raise ImportError('numpy is blocked')")
    code = "import xlgini.cli, xlgini.doctor.calc, xlgini.drivers.excel; print('started'); xlgini.gini"
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "started\n" and done.stderr.endswith("ImportError: numpy is blocked\n")
