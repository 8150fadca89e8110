"""One short column, as people keep them: the usual measures, what was counted, and the options."""

from workbook import data
from workbook.live import LivePage
from xlgini.demo.book import part_of

X = f"B5:B{5 + len(data.PAY)}"
OPTIONS = {
    X: "The default: it sorts, and corrects by n/(n−1).",
    f"{X},TRUE": "Said to be sorted. These are not, and the result is still right.",
    f"{X},,FALSE": "Not corrected, as R's ineq and laeken give it by default.",
    f"{X},TRUE,FALSE": "Both. The sorted option changes the time, never the result.",
}
LINE = 15  # points
SUMMARY_STYLES = {"Count": "whole result", "Mean": "whole result", "Median": "whole result"}


def fill(page: LivePage) -> None:
    page.layout([12, 10, 3, 38, 12, 80], "A1:F29")
    page.title(
        "A1",
        "Summary: the usual measures, and what they rest on",
        "Made-up monthly pay, with a heading and two gaps. Type a word into it, and read the notes.",
    )
    page.across("A5", ["Job", "Pay"], "head", "head right")
    page.down("A6", data.PAY, "text")
    page.down("B6", data.PAY.values(), "whole")
    _summary(page)

    check = f"=GINICHECK({X})"
    page.put("D20", "When in doubt, ask", "section")
    page.across("D21", [check, ""], "code")
    page.sheet.set_row(20, 6 * LINE)
    page.live("F21", check, "paragraph")

    page.put("D23", "The options: sorted, then bias_correct", "section")
    page.across("D24", ["Formula", "Result", "What it means"], "head", "head right", "head")
    for row, (arguments, meaning) in enumerate(OPTIONS.items(), 25):
        formula = f"=GINICOEFF({arguments})"
        page.across(f"D{row}", [formula, "", meaning], "code", "aside")
        page.live(f"E{row}", formula)


def _summary(page: LivePage) -> None:
    formula = f"=GINISUMMARY({X})"
    page.section("D4", "The usual measures at once", formula)
    for row, (label, value) in enumerate(page.result(formula), 6):
        part = part_of(formula, row - 5, 2)
        page.across(f"D{row}", [label, ""], "text")
        if isinstance(value, str):
            page.sheet.set_row(row - 1, 4 * LINE)
            page.native(f"F{row}", part, value, "paragraph")
        else:
            page.native(f"E{row}", part, value, SUMMARY_STYLES.get(label, "result"))
    page.down(
        "F7",
        [
            "GINISUMMARY returns a whole table, as do LORENZ and GINIBY.",
            "In Excel 2021 or 365, type it in one cell, and it spills.",
            "Elsewhere, select the cells and press Ctrl+Shift+Enter.",
            "Here each cell takes its part with INDEX, which works anywhere,",
            "but calls the function again for each. Keep that to short ranges.",
        ],
        "remark",
    )
