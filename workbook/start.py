"""The first sheet: the five functions on 64,000 incomes.

Changing one income repeats every call on them, so there are few, and none for a table, which takes one
for each of its cells.
"""

from itertools import pairwise

from workbook import data
from workbook.live import LivePage
from xlgini.demo.book import INCOMES

X = "A1:A64000"
MEANINGS = {
    "GINICOEFF": "0 when all are equal, 1 when one person has everything.",
    "GINIRSV": "Stays within 0 to 1 when there are debts. With none, it is the Gini.",
    "HOOVER": "The share of all income that must change hands to make all equal.",
    "BONFERRONI": "Like the Gini, with more weight on the poorest.",
}
POINTS = (0, 0.2, 0.4, 0.6, 0.8, 1)
FIFTHS = ("Poorest", "Second", "Middle", "Fourth", "Richest")
CURVE, SHARES = 14, 22  # the first row of each table


def fill(page: LivePage) -> None:
    page.layout([13, 3, 40, 12, 11, 62], "A1:F27")
    page.down("A1", data.incomes(), "input")
    page.define(INCOMES, X)
    page.title(
        "C1",
        "xlgini: inequality in one formula",
        "Column A holds 64,000 synthetic incomes. Change one, and every shaded result follows. "
        "Without the add-in you see the saved results.",
    )
    _fifths(page, _curve(page))
    _five_functions(page)


def _five_functions(page: LivePage) -> None:
    page.put("C4", "The five functions", "section")
    page.across("C5", ["Formula", "Result", "", "What it means"], "head", "head right", "head")
    calls = {f"={name}({X})": meaning for name, meaning in MEANINGS.items()}
    bounds = f"=GINIBOUNDS(D{SHARES}:D{SHARES + len(FIFTHS) - 1})"
    calls[bounds] = "The lowest and highest Gini that the shares by fifths, below, allow."
    for row, (formula, meaning) in enumerate(calls.items(), 6):
        page.across(f"C{row}", [formula, "", "", meaning], "code", "aside")
        page.live(f"D{row}", formula)


def _curve(page: LivePage) -> list[float]:
    """The curve's two ends are the same for any incomes."""
    last = CURVE + len(POINTS) - 1
    page.section(f"C{CURVE - 2}", "Who holds how much of all income", f"=LORENZ({X},C{CURVE + 1})")
    page.down(f"C{CURVE}", POINTS, "poorest")
    page.put(f"D{CURVE}", 0, "percent")
    inner = [page.live(f"D{row}", f"=LORENZ({X},C{row})", "percent result") for row in range(CURVE + 1, last)]
    page.put(f"D{last}", 1, "percent")
    page.lorenz(f"F{CURVE - 2}", f"C{CURVE}:C{last}", f"D{CURVE}:D{last}", (439, 359))
    return [0, *inner, 1]


def _fifths(page: LivePage, held: list[float]) -> None:
    page.put(f"C{SHARES - 1}", "By fifths, as a statistics office would publish it", "section")
    page.down(f"C{SHARES}", FIFTHS, "text")
    for step, (below, above) in enumerate(pairwise(held)):
        difference = f"=D{CURVE + step + 1}-D{CURVE + step}"
        page.native(f"D{SHARES + step}", difference, above - below, "percent result")
