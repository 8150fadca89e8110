"""What the extension reads and changes in a workbook's file, without LibreOffice."""

import itertools
import os
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import pytest

from tests.hosts.calc.as_excel import excel_book
from xlgini.hosts.calc.extension import xlgini_files as files


def book_with(path, formula):
    with excel_book(path) as book:
        book.add_worksheet().write_formula("A1", formula)
    return path


def test_a_call_is_found_across_two_chunks(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "_CHUNK", 3)
    with zipfile.ZipFile(book_with(tmp_path / "a.xlsx", "=1+Palma(B:B)+THEIL")) as archive:
        assert files.may_call(archive, ["THEIL", "PALMA"]) and not files.may_call(archive, ["THEIL"])


def test_renaming_keeps_the_file_and_its_date(tmp_path):
    path = book_with(tmp_path / "a.xlsx", '=OLD.NAME(1)&"OLD.NAME("&NOT.OLD.NAME(2)')
    os.utime(path, (1e9, 1e9))
    before = path.stat()
    files.rename_functions(path, {"OLD.NAME": "NEW"})
    assert (path.stat().st_ino, path.stat().st_mtime) == (before.st_ino, 1e9)
    with zipfile.ZipFile(path) as archive:
        assert b'<f>NEW(1)&amp;"OLD.NAME("&amp;NOT.OLD.NAME(2)</f>' in archive.read(
            "xl/worksheets/sheet1.xml"
        )


@pytest.mark.parametrize("escapes", [{}, {'"': "&quot;", "'": "&apos;"}])
@pytest.mark.parametrize(
    "beside",
    ["'27\" TV'!A1", "'It''s OLD(1)'!A1", '"it\'s"', '"""OLD("', 'T[27" TV]', "T[[#Data],[OLD(1) '[''€]]"],
)
def test_no_quote_in_a_name_or_a_text_hides_a_call(tmp_path, beside, escapes):
    path = tmp_path / "a.xlsx"
    stored = escape(f"{beside}&OLD(1)<{beside}", escapes)
    with excel_book(path, edit=lambda xml: xml.replace("HERE", stored)) as book:
        book.add_worksheet().write_formula("A1", "=HERE")
    files.rename_functions(path, {"OLD": "NEW"})
    assert openpyxl.load_workbook(path).active["A1"].value == f"={beside}&NEW(1)<{beside}"


def rename_on_a_full_disk(path, monkeypatch, failing):
    """The writes are of the spare copy, of the file, and of the file as it was."""
    writes = itertools.count()

    def fsync(descriptor):
        if next(writes) in failing:
            raise OSError("the disk is full")

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(OSError, match="full"):
        files.rename_functions(path, {"OLD": "NEW"})


@pytest.mark.parametrize("failing", [0, 1])
def test_a_failed_write_leaves_the_file_as_it_was_saved(tmp_path, monkeypatch, failing):
    path = book_with(tmp_path / "a.xlsx", "=OLD(1)")
    before = path.read_bytes(), path.stat().st_mtime_ns
    rename_on_a_full_disk(path, monkeypatch, [failing])
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before and list(tmp_path.iterdir()) == [path]


def test_the_spare_copy_stays_if_the_file_cannot_be_put_back(tmp_path, monkeypatch):
    rename_on_a_full_disk(book_with(tmp_path / "a.xlsx", "=OLD(1)"), monkeypatch, [1, 2])
    (spare,) = tmp_path.glob("xlgini-copy-*.xlsx")
    assert b"<f>NEW(1)</f>" in zipfile.ZipFile(spare).read("xl/worksheets/sheet1.xml")
