"""What the extension reads and changes in a workbook's file, without LibreOffice."""

import io
import os
import zipfile
from pathlib import Path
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
    assert list(tmp_path.iterdir()) == [path]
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


class PowerCut(BaseException):
    """Nothing that the extension does about an OSError happens after this."""


def fail_halfway(monkeypatch, failure, is_hit):
    """The first write to a file that is hit stops in the middle, and no later write gets anywhere."""
    failed, really_open = [], Path.open

    class Failing(io.FileIO):
        def write(self, content):
            if not failed and is_hit(Path(self.name)):
                failed.append(super().write(content[: len(content) // 2]))
            if failed:
                raise failure
            return super().write(content)

    def opened(path, mode="r", *rest, **options):
        return really_open(path, mode, *rest, **options) if mode in ("r", "rb") else Failing(path, mode)

    monkeypatch.setattr(Path, "open", opened)


@pytest.mark.parametrize("in_the_workbook", [True, False])
def test_a_write_that_fails_halfway_leaves_the_workbook_as_it_was_saved(
    tmp_path, monkeypatch, in_the_workbook
):
    path = book_with(tmp_path / "a.xlsx", "=OLD(1)")
    path.chmod(0o640)

    def state():
        return path.read_bytes(), path.stat().st_mtime_ns, path.stat().st_mode, list(tmp_path.iterdir())

    before = state()
    fail_halfway(monkeypatch, OSError("the disk is full"), lambda file: (file == path) == in_the_workbook)
    with pytest.raises(OSError, match="full"):
        files.rename_functions(path, {"OLD": "NEW"})
    assert state() == before


@pytest.mark.skipif(os.name == "nt", reason="a link needs a privilege")
def test_a_failed_write_through_a_link_leaves_its_target_whole(tmp_path, monkeypatch):
    path, link = book_with(tmp_path / "a.xlsx", "=OLD(1)"), tmp_path / "link.xlsx"
    link.symlink_to(path)
    saved = path.read_bytes()
    fail_halfway(monkeypatch, OSError("the disk is full"), path.samefile)
    with pytest.raises(OSError, match="full"):
        files.rename_functions(link, {"OLD": "NEW"})
    assert path.read_bytes() == saved and link.is_symlink()


def test_a_power_cut_leaves_a_whole_copy_beside_the_workbook(tmp_path, monkeypatch):
    path = book_with(tmp_path / "a.xlsx", "=OLD(1)")
    saved = path.read_bytes()
    fail_halfway(monkeypatch, PowerCut, path.samefile)
    with pytest.raises(PowerCut):
        files.rename_functions(path, {"OLD": "NEW"})
    (spare,) = tmp_path.glob("xlgini-copy-*.xlsx")
    assert spare.read_bytes() == saved != path.read_bytes()
