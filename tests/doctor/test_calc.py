"""The doctor, in a real LibreOffice."""

import json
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
