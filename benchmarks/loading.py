"""What the extension adds to opening and saving a workbook that does not use it, in a headless Calc."""

import statistics
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from xlsxwriter import Workbook

from benchmarks.measure import Ratio, in_turns, incomes, seconds_of
from tests.support.calc import fresh_profile
from xlgini.drivers.calc import Calc
from xlgini.install.calc.installer import install
from xlgini.pages.page import keep_saved_results

ROUNDS = 15
# The rows, and in each the numbers and the formulas.
BOOKS = {"100 cells": (20, 4, 1), "80,000 numbers": (10_000, 8, 0), "30,000 formulas": (10_000, 2, 3)}


def _write(path: Path, rows: int, numbers: int, formulas: int) -> None:
    with Workbook(str(path)) as book:
        keep_saved_results(book)  # a recalculation would hide the extension's time
        sheet = book.add_worksheet()
        for row, values in enumerate(incomes(rows * numbers).round(2).reshape(rows, numbers).tolist()):
            sheet.write_row(row, 0, values)
            for k in range(formulas):
                sheet.write_formula(row, numbers + k, f"=IF(A{row + 1}>{k},ROUND(B{row + 1},1),0)", None, 1)


def _opening(calc: Calc, path: Path) -> float:
    seconds = seconds_of(partial(calc.open, path))
    calc.close_book()
    return seconds


def _saving(calc: Calc, path: Path) -> float:
    calc.open(path)
    seconds = seconds_of(partial(calc.save_as, path.with_stem("saved")))
    calc.close_book()
    return seconds


def _books(folder: Path, calc: Calc) -> list[Path]:
    """Each of BOOKS as .xlsx, and the last as .ods too."""
    paths = [folder / f"{label}.xlsx" for label in BOOKS]
    for path, shape in zip(paths, BOOKS.values(), strict=True):
        _write(path, *shape)
    calc.open(paths[-1])
    paths.append(paths[-1].with_suffix(".ods"))
    calc.save_as(paths[-1])
    calc.close_book()
    return paths


def _median(timer: Callable[[Calc, Path], float], offices: list[Calc], books: list[Path]) -> list[float]:
    ratios = []
    for path in books:
        top, bottom = in_turns(*(partial(timer, calc, path) for calc in offices), rounds=ROUNDS)
        print(f"    {path.name}: {top:.0f} / {bottom:.0f} ms = {top / bottom:.2f}", flush=True)
        ratios.append(top / bottom)
    return [statistics.median(ratios), 1]


def run() -> Iterator[Ratio]:
    with ExitStack() as stack:
        home = stack.enter_context(fresh_profile())
        install()
        extended = stack.enter_context(Calc.start())
        stack.enter_context(fresh_profile())
        offices = [extended, stack.enter_context(Calc.start())]
        books = _books(home, extended)
        for step, timer in (("Opening", _opening), ("Saving", _saving)):
            median = partial(_median, timer, offices, books)
            yield Ratio(f"{step}: with the extension / without, the median", median, 1.15, unit="  ")
