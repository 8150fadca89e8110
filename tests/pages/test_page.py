"""The page that every workbook of ours is written on."""

import openpyxl
from xlsxwriter import Workbook

from xlgini.pages.page import Page


def test_text_stays_text(tmp_path):
    labels = ["=1+1", "<r>a & b</r>", "<r><t>x</t></r>", "https://example.invalid"]
    with Workbook(str(tmp_path / "page.xlsx")) as book:
        Page(book, "Labels").down("A1", labels, "text")
    cells = openpyxl.load_workbook(tmp_path / "page.xlsx").active["A"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(label, "s") for label in labels]
