"""The demo workbook that ships with the package."""

import re
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

from xlgini.demo.shipped import shipped
from xlgini.drivers.spreadsheet import Formula
from xlgini.hosts.files import xmlstream
from xlgini.hosts.files.workbook import Workbook
from xlgini.udfs import FUNCTIONS

NAME = "xlgini-demo"
# Users keep their copies, so these defined names must stay.
INCOMES, TIMING_HOST, TIMING_TABLE = "Incomes", "TimingHost", "TimingTable"


def path() -> Path:
    return shipped(f"{NAME}.xlsx")


class Part(NamedTuple):
    """A cell of a call's result, counted from 1."""

    call: str
    row: int = 1
    column: int = 1


def part_of(call: str, row: int, column: int) -> str:
    """The formula for one cell of a table. `as_part` reads it back."""
    return f"=INDEX({call.removeprefix('=')},{row},{column})"


def as_part(formula: str) -> Part:
    indexed = re.fullmatch(r"=INDEX\((.*),(\d+),(\d+)\)", formula)
    return Part(f"={indexed[1]}", int(indexed[2]), int(indexed[3])) if indexed else Part(formula)


def our_formulas(nested: bool = False) -> list[Formula]:
    """The formulas that show a call of ours or a part of it, and with `nested` all that hold one."""
    call = re.compile(f"={'.*' if nested else ''}({'|'.join(FUNCTIONS)})[(]")
    found = []
    with ZipFile(path()) as archive:
        for sheet, part in Workbook(archive).part_of.items():
            if part is not None:
                formulas = _Formulas(sheet)
                xmlstream.read(archive, part, formulas)
                found += formulas.found
    return [formula for formula in found if call.match(as_part(formula.text).call)]


class _Formulas(xmlstream.Handler):
    """Lists a sheet's formulas."""

    def __init__(self, sheet: str) -> None:
        super().__init__()
        self.found: list[Formula] = []
        self._sheet, self._where, self._array = sheet, "", False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self._where = attributes["r"]
        elif tag == "f":
            self._array, self.text = attributes.get("t") == "array", ""
            self._where = attributes["ref"] if self._array else self._where

    def end(self, tag: str) -> None:
        if tag == "f":
            self.found.append(Formula(f"{self._sheet}!{self._where}", f"={self.take_text()}", self._array))
