"""The one sheet: each function at work, and how to take them along.

A name travels with a copied sheet that uses it, so the sheet calls all six.

LibreOffice shows an error for any call of a LAMBDA, whatever result was saved with it. So the calls stand to
the right of the page, and the shaded cells repeat them. Those cells also name the data, or LibreOffice would
go on showing the saved result after an income had changed.
"""

from typing import Any

import numpy as np
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from workbook.portable.names import PREFIX
from xlgini import udfs
from xlgini.pages.page import GREY, Page
from xlgini.udfs.declare import as_table

NAME = "xlgini"
# Invented households: the income of each, and how many households it stands for.
HOUSEHOLDS: tuple[tuple[float | str, float], ...] = (
    (31_200, 140), (8_400, 90), (54_800, 120), (22_500, 160), ("n/a", 110), (142_000, 40), (17_900, 150),
    (38_600, 130), (26_300, 170), (71_500, 80), (12_700, 120), (45_100, 110), (96_400, 60), (19_800, 140),
    (34_000, 150), (4_900, 50), (61_200, 90), (28_700, 160), (238_000, 20), (15_300, 130), (41_900, 100),
)  # fmt: skip
INCOMES, WEIGHTS, SHARES, FIFTHS = "B5:B26", "C5:C26", "K6:K26", "L29:L33"
CELLS: dict[str, list[list[Any]]] = {
    INCOMES: [["Income"], *([income] for income, _ in HOUSEHOLDS)],
    WEIGHTS: [["Weight"], *([weight] for _, weight in HOUSEHOLDS)],
    SHARES: [[step / 20] for step in range(21)],
}
CELLS[FIFTHS] = np.diff(as_table(udfs.LORENZ(CELLS[INCOMES], CELLS[SHARES][::4])), axis=0).tolist()
Arguments = tuple[str | float | bool | None, ...]
EXAMPLES: tuple[tuple[str, Arguments, str], ...] = (
    ("GINICOEFF", (INCOMES,), "0 when all are equal, 1 when one has everything."),
    ("GINICOEFF", (INCOMES, None, False), "The same without the correction by n/(n−1)."),
    ("GINICOEFF", (INCOMES, None, None, WEIGHTS), "With survey weights."),
    ("GINIRSV", (INCOMES,), "Stays within 0 to 1 when there are debts."),
    ("HOOVER", (INCOMES,), "The share that must move to make all equal."),
    ("BONFERRONI", (INCOMES,), "Like the Gini, with more weight on the poorest."),
    ("LORENZ", (INCOMES, 0.5), "The share that the poorer half holds."),
    ("GINIBOUNDS", (FIFTHS,), "The lowest Gini that the shares by fifths allow."),
)
STEPS = (
    "1. Open this file and your own workbook in Excel for Windows or Mac.",
    "2. Right-click this sheet's tab, choose Move or Copy, pick your workbook and tick Create a copy.",
    "3. The functions come along. You can then delete the copied sheet, and they stay.",
    "On the web or an iPad, save a copy of this file and add your data to it on a new sheet.",
)
LIMITS = (
    "Blanks, headings and n/a are skipped. A number stored as text gives #VALUE!, so convert it first.",
    "GINIBOUNDS takes up to 200 groups, and its brackets as numbers.",
    "The formulas were tested in other spreadsheet engines, and have not been run in Excel itself.",
)
ASIDE = (
    "The calls themselves. The shaded cells repeat them, so that",
    "a spreadsheet without LAMBDA still shows the saved results.",
)


def fill(page: Page) -> None:
    page.layout([2, 10, 9, 3, 44, 10, 46, 3, 56, 3, 10, 10, 3, 10, 10, 10], "A1:L33")
    page.title(
        "B1",
        "xlgini portable: inequality with nothing to install",
        "Six functions that live in this workbook. They need Excel 365 or 2024, and no macros.",
        "The households below are invented. Change an income, and every shaded result follows.",
    )
    page.across("B5", ["Income", "Weight"], "head right")
    for row, household in enumerate(HOUSEHOLDS, 6):
        page.across(f"B{row}", household, "whole")
    _examples(page)
    page.section("E16", "Take them into your own workbook", *STEPS)
    page.put("E22", "The arguments", "section")
    for row, name in enumerate(dict.fromkeys(name for name, _, _ in EXAMPLES), 23):
        page.across(f"E{row}", [PREFIX + udfs.FUNCTIONS[name].usage, "", ""], "code")
    page.down("E30", LIMITS, "note")
    _curve(page)
    page.down("N2", ASIDE, "note")
    page.across("N5", ["Result", "", "Hold"], "head right")


def _examples(page: Page) -> None:
    page.across("E5", ["Formula", "Result", "What it means"], "head", "head right", "head")
    second_bound = "The highest. The formula gives both, side by side."
    page.across(f"E{6 + len(EXAMPLES)}", ["", "", second_bound], "code", "aside")
    for row, (name, arguments, meaning) in enumerate(EXAMPLES, 6):
        page.across(f"E{row}", [_formula(name, arguments), "", meaning], "code", "aside")
        _call(page, name, arguments, row, live="N", shown="F")


def _curve(page: Page) -> None:
    page.across("K5", ["Poorest", "Hold"], "head right")
    page.down("K6", [share for (share,) in CELLS[SHARES]], "percent")
    _call(page, "LORENZ", (INCOMES, SHARES), 6, live="P", shown="L")
    page.lorenz("I5", SHARES, "L6:L26", (396, 440), who="Households")
    page.across("K28", ["Fifth", "Holds"], "head right")
    for fifth, (share,) in enumerate(CELLS[FIFTHS]):
        page.put(f"K{29 + fifth}", fifth + 1, "whole")
        page.native(f"L{29 + fifth}", f"=L{10 + 4 * fifth}-L{6 + 4 * fifth}", share, "result")


def _formula(name: str, arguments: Arguments) -> str:
    return f"={PREFIX}{name}({','.join('' if a is None else str(a).upper() for a in arguments)})"


def _call(page: Page, name: str, arguments: Arguments, top: int, live: str, shown: str) -> None:
    """Write a call into the column `live`, saved with the add-in's results, and repeat them down `shown`."""
    table = as_table(getattr(udfs, name)(*(CELLS[a] if isinstance(a, str) else a for a in arguments)))
    row, column = xl_cell_to_rowcol(f"{live}{top}")
    results = {
        xl_rowcol_to_cell(row + r, column + c): float(result)
        for r, cells in enumerate(table)
        for c, result in enumerate(cells)
    }
    first, *spilled = results
    style = page.book.add_format({"num_format": "0.0000", "font_color": GREY, "valign": "vcenter"})
    area = f"{first}:{list(results)[-1]}"
    page.sheet.write_dynamic_array_formula(area, _formula(name, arguments), style, results[first])
    for cell in spilled:
        page.sheet.write_number(cell, results[cell], style)
    ranges = ",".join(a for a in arguments if isinstance(a, str))
    for step, (cell, result) in enumerate(results.items()):
        page.native(f"{shown}{top + step}", f"={cell}+0*COUNT({ranges})", result, "result")
