"""The doctor, in a real LibreOffice."""

import json
import re
import subprocess
import sys

import pytest

from tests.hosts.calc.probes import type_in
from xlgini import udfs
from xlgini.cli import main
from xlgini.drivers import libreoffice
from xlgini.drivers.calc import Calc
from xlgini.install.calc import oxt

pytestmark = [pytest.mark.calc, pytest.mark.usefixtures("home")]


PLANTED = """
import runpy, xlgini.udfs as udfs
theil = udfs.THEIL
udfs.THEIL = lambda *cells: theil(*cells) * 1.000001
runpy.run_module("xlgini.hosts.calc.worker", run_name="__main__")"""


def test_the_trial_passes_in_one_line_before_the_versions(capsys):
    assert main(["doctor"]) == 0
    *_, before, trial, versions = capsys.readouterr().out.splitlines()
    assert before.startswith("ok      Functions") and "LibreOffice Calc" in versions
    assert re.fullmatch(r"ok      Calc: .*70,000 rows.*=GINICOEFF\(A1:A64000\) took [1-9]\d* ms", trial)


def test_one_wrong_result_fails_with_its_functions_name(capsys):
    settings = libreoffice.extension_folder() / "settings.json"
    before = settings.read_text()
    settings.write_text(json.dumps(json.loads(before) | {"command": [sys.executable, "-c", PLANTED]}))
    try:
        assert main(["doctor"]) == 1 and "FAILED  Calc: THEIL is wrong" in capsys.readouterr().out
    finally:
        settings.write_text(before)


def test_a_calc_that_cannot_be_driven_is_not_checked(capsys, monkeypatch):
    monkeypatch.setattr(Calc, "new_book", lambda calc: calc.ask("load", "file:///missing.ods"))
    assert main(["doctor"]) == 0 and "skipped Calc: not checked" in capsys.readouterr().out


def test_a_broken_environment_gives_na_and_the_doctor_explains(home, capsys):
    settings = libreoffice.extension_folder() / "settings.json"
    content = json.loads(settings.read_text())
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", home / "empty"], check=True)
    content["command"][0] = str(home / "empty" / "bin" / "python")
    settings.write_text(json.dumps(content))
    with Calc.start() as calc:
        calc.new_book()
        assert type_in(calc, "=GINICOEFF(A1:A2)") == "#N/A"
        assert "No module named 'xlgini'" in type_in(calc, "=GINICHECK(A1:A2)")
    assert main(["doctor"]) == 1 and "No module named 'xlgini'" in capsys.readouterr().out
    assert main(["install"]) == 0 and main(["doctor"]) == 0


def test_an_extension_that_lacks_a_function_is_named_as_the_cause(home, capsys, monkeypatch):
    with monkeypatch.context() as earlier:
        fewer = {name: function for name, function in udfs.FUNCTIONS.items() if name != "GINISUMMARY"}
        earlier.setattr(oxt, "FUNCTIONS", fewer)
        assert main(["install"]) == 0
    assert main(["doctor"]) == 1 and "of another release" in capsys.readouterr().out
    assert main(["demo", str(home / "mine")]) == 2 and "out of date" in capsys.readouterr().err
    assert not (home / "mine.ods").exists() and main(["install"]) == 0


def test_an_extension_of_another_release_that_works_is_a_warning(capsys, monkeypatch):
    monkeypatch.setattr("xlgini.doctor.calc.version", lambda package: "99")
    assert main(["doctor"]) == 0 and "warning Functions" in capsys.readouterr().out
