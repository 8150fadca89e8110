"""Write a workbook or an add-in that holds VBA, without Excel."""

from collections.abc import Mapping
from pathlib import Path

from pyopenvba import ExcelFile


def write_project(path: Path, modules: Mapping[str, str], workbook_code: str = "") -> None:
    with ExcelFile.create_new(path) as book:
        project = book.vba_project()
        for name, code in modules.items():
            project.add_module(name, code.replace("\n", "\r\n"))
        project.delete_module("Module1")
        book.set_module("ThisWorkbook", book.get_module("ThisWorkbook") + workbook_code.replace("\n", "\r\n"))
        book.save()
