"""`xlgini demo`, against the stand-in for Excel."""

import pytest
from pyopenvba.apps.excel import ExcelApplication
from xlsxwriter import Workbook

from tests import oracles
from tests.oracles import close
from xlgini.demo import book, command, documents, timing
from xlgini.drivers.excel import Excel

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


def test_the_demo_is_copied_timed_and_shown(pc, demo, tmp_path):
    with Excel.start() as excel:
        copy = command.make_copy(excel, tmp_path / "copy")
        command.write_timings(excel, copy)
        excel.show(copy)
    assert pc.typed[0] == ("Formula2", "=GINICOEFF(A1:A5,,FALSE)")
    assert pc.is_handed_over and [open_book.name for open_book in pc.books] == ["copy.xlsx"]
    saved = ExcelApplication.open(copy).sheet(1).sheet
    for row in (2, 3, 4):
        results = [saved.vba_get("Range", [f"{column}{row}"]).vba_get("Value2") for column in "EG"]
        assert results == [close(oracles.gini(INCOMES[:3]) * 3 / 2), close(oracles.gini(INCOMES) * 5 / 4)]


def test_a_copy_in_the_home_folder_stays_in_use_once_there_is_a_documents(pc, demo, tmp_path, monkeypatch):
    monkeypatch.setattr(documents, "_folders", lambda: [tmp_path / "Documents", tmp_path])
    with Excel.start() as excel:
        first = command.make_copy(excel, None)
        (tmp_path / "Documents").mkdir()
        assert command.make_copy(excel, None) == first == tmp_path / "xlgini-demo.xlsx"
        first.unlink()
        assert command.make_copy(excel, None) == tmp_path / "Documents" / first.name


@pytest.mark.wine
def test_the_demo_goes_to_documents_on_onedrive(with_excel):
    wine = with_excel
    documents = wine.user / "OneDrive - Société" / "Dokumente"
    documents.mkdir(parents=True)
    folders = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Explorer\User Shell Folders"
    with wine.registry({rf"{folders}\Personal": wine.windows(documents)}):
        code, output = wine.xlgini("demo")
    assert code == 0 and wine.windows(documents / "xlgini-demo.xlsx") in output, output
    assert [path.name for path in documents.iterdir()] == ["xlgini-demo.xlsx"]
