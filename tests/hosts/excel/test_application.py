"""The code that drives Excel, against a stand-in that is German, on OneDrive and often busy."""

import pytest
from pyopenvba.apps.excel import ExcelApplication
from xlsxwriter import Workbook

from tests import oracles
from tests.oracles import close
from xlgini.demo import book, command, documents, timing
from xlgini.drivers import automation
from xlgini.drivers.excel import Excel
from xlgini.hosts.errors import HostError

INCOMES = [4.0, 1.0, 9.0, 2.0, 7.0]


@pytest.fixture
def demo(monkeypatch, tmp_path):
    """A small demo in place of the real one, with the three native rivals to time."""
    path = tmp_path / "shipped.xlsx"
    with Workbook(path) as small:
        sheet = small.add_worksheet()
        sheet.write_column("A1", INCOMES)
        sheet.write_formula("B1", "=GINICOEFF(A1:A5,,FALSE)")
        for name, cells in (
            (book.INCOMES, "$A$1:$A$5"),
            (book.TIMING_HOST, "$D$1"),
            (book.TIMING_TABLE, "$D$2:$G$4"),
        ):
            small.define_name(name, f"=Sheet1!{cells}")
    monkeypatch.setattr(book, "path", lambda: path)
    monkeypatch.setattr(timing, "SIZES", (3, 5))
    monkeypatch.setattr(timing, "RIVALS", timing.RIVALS[:3])
    return path


def opened_by_the_user(pc, path):
    return pc.model.application.vba_get("Workbooks").vba_get("Open", [str(path)])


def is_handed_over(pc):
    seen = pc.settings["Visible"] and pc.settings["UserControl"] and pc.settings["DisplayAlerts"]
    return seen and not pc.has_quit and not pc.discarded


def test_the_demo_is_copied_timed_and_shown(pc, demo, tmp_path):
    with Excel.start() as excel:
        copy = command.make_copy(excel, tmp_path / "copy")
        command.write_timings(excel, copy)
        excel.show(copy)
    assert pc.typed[0] == ("Formula2", "=GINICOEFF(A1:A5,,FALSE)")
    assert is_handed_over(pc) and [open_book.name for open_book in pc.books] == ["copy.xlsx"]
    saved = ExcelApplication.open(copy).sheet(1).sheet
    for row in (2, 3, 4):
        results = [saved.vba_get("Range", [f"{column}{row}"]).vba_get("Value2") for column in "EG"]
        assert results == [close(oracles.gini(INCOMES[:3]) * 3 / 2), close(oracles.gini(INCOMES) * 5 / 4)]


def test_text_stays_text_and_errors_are_read_by_name(pc):
    pc.missing = {"Formula2"}
    with Excel.start() as excel:
        excel.new_book()
        excel.write("A1:B1", [["=1+1", 2.5]])
        excel.enter("Sheet1!C1", "=1/0")
        assert excel.read("A1:C1") == [["=1+1", 2.5, "#DIV/0!"]]
    assert pc.typed == [("Formula", "=1/0")]
    assert pc.has_quit and not pc.books and not pc.settings["Visible"]


def test_a_workbook_that_the_user_opens_meanwhile_is_handed_over(pc, demo):
    with pytest.raises(KeyboardInterrupt), Excel.start() as excel:
        excel.new_book()
        theirs = opened_by_the_user(pc, demo)
        assert pc.settings["DisplayAlerts"]  # or closing it by hand would lose their changes
        raise KeyboardInterrupt
    assert is_handed_over(pc) and pc.books == [theirs]


def test_so_is_one_in_protected_view(pc):
    with Excel.start():
        pc.protected_view = 1
    assert is_handed_over(pc)


def test_a_copy_that_the_user_has_open_is_neither_opened_again_nor_closed(pc, demo):
    with Excel.start() as excel:
        theirs = opened_by_the_user(pc, demo)
        with pytest.raises(HostError, match=r"shipped\.xlsx is open in Excel"):
            command.write_timings(excel, demo)
        excel.show(demo)
    assert is_handed_over(pc) and pc.books == [theirs]


def test_a_read_only_copy_is_refused(pc, demo):
    with pytest.raises(HostError, match="open elsewhere or read-only"), Excel.start() as excel:
        excel.open(demo.rename(demo.with_name("read-only.xlsx")))
    assert pc.has_quit and not pc.books


def test_an_excel_that_stays_busy_is_given_up_and_left_running(pc, monkeypatch):
    with pytest.raises(HostError, match="stayed busy"), Excel.start() as excel:
        monkeypatch.setattr(automation, "PATIENCE_SECONDS", 0)
        pc.busy_every = 1
        excel.blank_book()
    assert not pc.has_quit


def test_an_error_of_excel_is_reported_in_its_words(pc, monkeypatch):
    monkeypatch.setattr(automation, "US_ENGLISH", 0)  # the locale that pywin32 would send
    with pytest.raises(HostError, match=r"enthält einen Fehler \(0x800A03EC\)"), Excel.start() as excel:
        excel.blank_book()
        excel.enter("A1", "=SUM(1,2)", array=True)


def test_no_macro_workbook_is_opened_where_excel_would_ask_about_it(pc):
    pc.settings["AutomationSecurity"] = 2
    with Excel.start() as excel:
        excel.new_book()
        assert [open_book.name for open_book in pc.books] == ["Book1"]
    pc.settings["AutomationSecurity"] = 3
    with pytest.raises(HostError, match="macros off"), Excel.start():
        pass


def test_a_copy_in_the_home_folder_stays_in_use_once_there_is_a_documents(pc, demo, tmp_path, monkeypatch):
    monkeypatch.setattr(documents, "_folders", lambda: [tmp_path / "Documents", tmp_path])
    with Excel.start() as excel:
        first = command.make_copy(excel, None)
        (tmp_path / "Documents").mkdir()
        assert command.make_copy(excel, None) == first == tmp_path / "xlgini-demo.xlsx"
        first.unlink()
        assert command.make_copy(excel, None) == tmp_path / "Documents" / first.name
