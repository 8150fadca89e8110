"""What only Excel can show. After install.bat, on a computer with Excel: pytest -m excel"""

import pytest

from tests import oracles
from tests.demo.saved import approximately, saved_cells
from tests.oracles import close
from xlgini import udfs
from xlgini.demo import book, command, timing
from xlgini.drivers.excel import Excel
from xlgini.hosts.files.formula import parse

pytestmark = pytest.mark.excel


@pytest.fixture(scope="module")
def running():
    with Excel.start() as excel:
        yield excel


@pytest.fixture
def excel(running):
    running.new_book()
    yield running
    running.close_book()


def type_in(excel, formula, rows=1, columns=1):
    where = f"N1:{chr(ord('N') + columns - 1)}{rows}"
    excel.enter(where, formula, array=True)
    cells = excel.read(where)
    excel.clear(where)
    return cells if rows * columns > 1 else cells[0][0]


@pytest.mark.parametrize("function", udfs.FUNCTIONS.values(), ids=udfs.FUNCTIONS)
def test_every_function(excel, function):
    formula = f"={function.name}({function.example})"
    expected = function.run(parse(formula).arguments).result
    shape = (len(expected), len(expected[0])) if isinstance(expected, list) else (1, 1)
    assert type_in(excel, formula, *shape) == expected


def test_messy_whole_columns_and_real_errors(excel):
    excel.write("A3:B8", [["Income", "w"], [1, 1], ["", 9], [" $2.0 ", 2], ["n/a", 9], [4, 3]])
    assert type_in(excel, "=GINICOEFF(A:A,,,B:B)") == close(oracles.gini([1, 2, 4], [1, 2, 3]))
    assert type_in(excel, "=GINICOEFF(A:A,Z1,Z1)") == close(oracles.gini([1, 2, 4]) * 3 / 2)
    assert type_in(excel, '=IFERROR(GINICOEFF({-5,1}),"none")') == "none"
    assert type_in(excel, "=ERROR.TYPE(GINICOEFF((A4,A8)))") == 3
    excel.enter("A5", "=NA()")
    assert type_in(excel, "=ISNA(GINICOEFF(A:A))") is True


def test_more_than_65536_rows_in_and_out(excel):
    assert type_in(excel, "=GINICOEFF(ROW(A1:A70000))") == close(1 / 3)
    assert type_in(excel, "=ROWS(LORENZ({1,3},ROW(A1:A70000)/70000))") == 70_000


def test_arrays_spill(excel):
    """Needs Excel 2021 or 365."""
    excel.enter("A1", '=GINIBY({1,3,4},{"=1+1","=1+1","b"})')
    assert excel.read("A2:F3") == [["=1+1", 2, 2 / 3, 2, 0.5, 0.5], ["b", 1, 1 / 3, 4, 0.5, "#DIV/0!"]]


def test_the_function_wizard_has_its_help(excel):
    assert excel.help_outcome() == "registered"


def test_the_demo_opens_alive_and_can_be_timed(running, tmp_path, monkeypatch):
    monkeypatch.setattr(timing, "_PATIENCE_SECONDS", 2)
    copy = command.make_copy(running, tmp_path / "copy")
    command.write_timings(running, copy)
    running.open(copy)
    assert running.read("Start!D6:D9") == approximately([[row[3]] for row in saved_cells()["Start"][5:9]])
    results = [row[1] for row in running.read(book.TIMING_TABLE)]
    running.close_book()
    assert results == pytest.approx([results[-1]] * len(timing.RIVALS), rel=1e-4)
