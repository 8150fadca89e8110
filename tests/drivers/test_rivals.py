"""The VBA that GINICOEFF is timed against."""

import random

import pytest
from pyopenvba.apps.excel import ExcelApplication

from tests import oracles
from tests.hosts.excel.analysis import findings
from tests.oracles import close
from xlgini.drivers.excel import RIVALS
from xlgini.hosts.excel.project import write_project


@pytest.mark.parametrize("n", [2, 3, 8, 37])
def test_the_rival_functions_of_the_timing_sheet(tmp_path, n):
    write_project(tmp_path / "rivals.xlsm", {"Rivals": RIVALS.read_text("ascii")})
    assert findings(tmp_path / "rivals.xlsm") == []
    app, x = ExcelApplication.open(tmp_path / "rivals.xlsm"), random.Random(n).choices(range(1, 20), k=n)
    for row, value in enumerate(x, 1):
        app.sheet(1).set_value(f"A{row}", value)
    cells = app.sheet(1).sheet.vba_get("Range", [f"A1:A{n}"])
    assert (
        app.run("PairwiseGini", cells) == app.run("SortedGini", cells) == close(oracles.gini(x) * n / (n - 1))
    )
