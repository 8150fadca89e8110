"""`xlgini demo`, against the stand-in for Excel."""

from unittest.mock import Mock, call

import pytest
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.formula._calc import registry
from xlsxwriter import Workbook

from tests import oracles
from tests.demo.small import INCOMES, write_small_demo
from tests.hosts.released import NEW_FORMULAS, write_demo_with
from tests.oracles import close
from tests.support.wine import moved
from xlgini.cells.errors import NA, CellError
from xlgini.cli import main
from xlgini.demo import book, command, documents, timing
from xlgini.drivers.excel import Excel
from xlgini.hosts.errors import HostError

OURS = timing.RIVALS[-1:]


@pytest.fixture
def demo(monkeypatch, tmp_path):
    """A small demo. Only the three ordinary formulas are timed."""
    path = write_small_demo(tmp_path / "shipped.xlsx")
    monkeypatch.setattr(book, "path", lambda: path)
    monkeypatch.setattr(timing, "SIZES", (3, 5))
    monkeypatch.setattr(timing, "RIVALS", timing.RIVALS[:3])
    return path


@pytest.mark.slow
@pytest.mark.parametrize(("refused", "used"), [(set(), "Formula2"), ({"Formula2"}, "Formula")])
def test_the_demo_is_copied_timed_and_shown(pc, demo, tmp_path, refused, used):
    pc.refused = refused
    with Excel.start() as excel:
        copy = command.make_copy(excel, tmp_path / "copy")
        command.write_timings(excel, copy)
        excel.show(copy)
    assert pc.typed[0] == (used, "=GINICOEFF(A1:A5,,FALSE)")
    assert pc.has_quit and not pc.discarded and not pc.settings["Visible"]
    first, *_, last = pc.windows.mock_calls
    assert (first, last) == (call.ends_within(60), call.double_click(tmp_path / "copy.xlsx"))
    saved = ExcelApplication.open(copy).sheet(1).sheet
    for row in (2, 3, 4):
        results = [saved.vba_get("Range", [f"{column}{row}"]).vba_get("Value2") for column in "EG"]
        assert results == [close(oracles.gini(INCOMES[:3]) * 3 / 2), close(oracles.gini(INCOMES) * 5 / 4)]


def test_the_times_are_printed(pc, demo, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(timing, "RIVALS", OURS)
    monkeypatch.setattr(timing, "recalculation_time", Mock(side_effect=[0.0042, 1.5]))
    with Excel.start() as excel:
        command.write_timings(excel, command.make_copy(excel, tmp_path / "copy"))
    *_, title, headings, times = capsys.readouterr().out.strip().splitlines()
    assert title.startswith("Milliseconds for one Gini in Microsoft Excel")
    assert (headings.split()[1::2], times.split()) == (["3", "5"], ["GINICOEFF", "4.2", "1,500"])


@pytest.mark.parametrize(
    ("function", "result"), [("GINICOEFF", CellError(NA)), ("GINICOEFF", 0.5), ("HOOVER", CellError(NA))]
)
def test_a_copy_with_a_wrong_result_is_not_kept(pc, demo, tmp_path, function, result):
    right = pc.answer
    pc.answer = lambda name, arguments: result if name == function else right(name, arguments)
    with pytest.raises(HostError, match=f"{function}.* gave {result}"), Excel.start() as excel:
        command.make_copy(excel, tmp_path / "copy")
    assert list(tmp_path.iterdir()) == [demo] and pc.has_quit


@pytest.mark.parametrize("formula", NEW_FORMULAS)
def test_an_add_in_without_a_function_of_the_demo_is_sent_to_the_doctor(pc, demo, tmp_path, formula):
    write_demo_with(demo, formula)
    del registry.FUNCTIONS["WPERCENTILE"]
    with pytest.raises(HostError, match=r"WPERCENTILE.* gave #NAME.*xlgini doctor"), Excel.start() as excel:
        command.make_copy(excel, tmp_path / "copy")
    assert list(tmp_path.iterdir()) == [demo] and pc.has_quit


def test_print_says_where_the_workbook_is(demo, capsys):
    with Workbook(demo) as small:
        sheet = small.add_worksheet()
        sheet.write_formula("A1", "=GINICOEFF({1,3})", small.add_format({"num_format": "0.0000"}))
    assert main(["demo", "--print"]) == 0
    first, *rest = capsys.readouterr().out.splitlines()
    assert first.endswith(str(demo)) and ["=GINICOEFF({1,3})", "0.5000"] in map(str.split, rest)


def test_timing_saves_no_errors_over_a_good_copy(pc, demo, tmp_path, monkeypatch):
    monkeypatch.setattr(timing, "RIVALS", OURS)
    with Excel.start() as excel:
        copy = command.make_copy(excel, tmp_path / "copy")
        before, pc.answer = copy.read_bytes(), lambda name, arguments: CellError(NA)
        with pytest.raises(HostError, match="GINICOEFF gave #N/A"):
            command.write_timings(excel, copy)
    assert copy.read_bytes() == before


def test_a_copy_in_the_home_folder_stays_in_use_once_there_is_a_documents(pc, demo, tmp_path, monkeypatch):
    monkeypatch.setattr(documents, "_folders", lambda: [tmp_path / "Documents", tmp_path])
    with Excel.start() as excel:
        first = command.make_copy(excel, None)
        (tmp_path / "Documents").mkdir()
        assert command.make_copy(excel, None) == first == tmp_path / "xlgini-demo.xlsx"
        first.unlink()
        assert command.make_copy(excel, None) == tmp_path / "Documents" / first.name


@pytest.mark.wine
def test_the_demo_goes_to_documents_on_onedrive_past_a_dialog_and_is_double_clicked(wine):
    documents = wine.user / "OneDrive - Société" / "Dokumente"
    documents.mkdir(parents=True)
    folders = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Explorer\User Shell Folders"
    shipped = wine.python.parents[1] / "Lib" / "site-packages" / "xlgini" / "demo" / "xlgini-demo.xlsx"
    with (
        wine.excel("--dialog", "SaveAs"),
        wine.registry({rf"{folders}\Personal": wine.windows(documents)}),
        moved(shipped),
    ):
        write_small_demo(shipped)
        code, output = wine.xlgini("demo")
    copy = wine.windows(documents / "xlgini-demo.xlsx")
    assert code == 0 and copy in output and "Excel has not answered for 15 seconds" in output, output
    assert [path.name for path in documents.iterdir()] == ["xlgini-demo.xlsx"]
    assert wine.double_clicked() == copy
