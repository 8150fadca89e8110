"""What changing one income in the demo costs, in a headless LibreOffice Calc. This is not an Excel timing."""

import shutil
from collections.abc import Iterator
from functools import partial
from itertools import count

from benchmarks.measure import Ratio, race
from tests.support.calc import fresh_profile
from workbook.build import SHEETS
from xlgini.demo import book
from xlgini.drivers.calc import Calc
from xlgini.install.calc.installer import install

_NEW_INCOMES = count(30_000)


def _change(calc: Calc, cell: str, results: list[str]) -> None:
    """Calc calculates a result only when it is read."""
    calc.write(cell, [[next(_NEW_INCOMES)]])
    for area in results:
        calc.read(area)


def _costs(calc: Calc) -> tuple[float, float]:
    everything, gini = [f"{sheet}!B1:P70" for sheet in SHEETS], ["Debts!Y1"]
    # Writing and reading take time too. Changing a cell that nothing reads shows how much.
    demo, demo_idle, alone, alone_idle = race(
        partial(_change, calc, "Start!A1", everything),
        partial(_change, calc, "Start!X1", everything),
        partial(_change, calc, "Debts!Z1", gini),
        partial(_change, calc, "Debts!X1", gini),
        seconds=10,
    )
    return demo - demo_idle, alone - alone_idle


def run() -> Iterator[Ratio]:
    with fresh_profile() as home:
        install()
        with Calc.start() as calc:
            calc.open(shutil.copyfile(book.path(), home / "demo.xlsx"))
            # The yardstick is the same change to a copy of the incomes, which only one GINICOEFF reads.
            calc.write("Debts!Z1:Z64000", calc.read(book.INCOMES))
            calc.enter("Debts!Y1", "=GINICOEFF(Z1:Z64000)")
            yield Ratio("Changing one income: the demo / one GINICOEFF", partial(_costs, calc), 12)
