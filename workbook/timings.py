"""Three sets of timings, each on its own host. timings.json comes from `python -m benchmarks record`."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from xlgini.demo.book import TIMING_HOST, TIMING_TABLE
from xlgini.demo.timing import SIZES
from xlgini.pages.page import BLUE, NAVY, PALE, Page

MEASURED = Path(__file__).with_name("timings.json")

# Charles Williams, "Fast Gini", FastExcel blog, 2011. He published times, and none at 4,000 rows.
_NONE = ("", "not published")
PUBLISHED: dict[str, Sequence[float | str]] = {
    "Pairwise array formula": (22, "", *_NONE, "", "fails past 4,000"),
    "RANK formula": (5, "", *_NONE, 72_000, ""),
    "Pairwise VBA": (20, "", *_NONE, 318_000, ""),
    "VBA with quicksort": (1, "", *_NONE, 394, ""),
    "C++ XLL": (0.2, "", *_NONE, 12, ""),
}


def fill(page: Page) -> None:
    measured = json.loads(MEASURED.read_text("utf-8"))
    page.layout([2, 25, *[13, 15] * len(SIZES), 3, 72], "A1:J46")
    page.title(
        "B1",
        "How long one Gini takes",
        "Compare within a block only: each has its own host. Nothing is extrapolated.",
    )
    sheet, python = measured["spreadsheet"], measured["python"]
    _block(page, 4, "Measured in a spreadsheet", sheet["host"], sheet["rows"])
    page.define(TIMING_HOST, "B5")
    page.define(TIMING_TABLE, f"C7:H{6 + len(sheet['rows'])}")
    page.down(
        "B14",
        [
            "To measure this block in your own Excel or Calc, run: xlgini demo --time",
            "The RANK formula is wrong on ties. The sort-based one uses SORT, or else AGGREGATE.",
            "GINICOEFF pays for the trip to Python. The others take one clean column and no weights.",
        ],
        "note",
    )
    source = "Charles Williams, FastExcel blog, 2011; Excel 2003 on an Intel i7 870"
    _block(page, 18, "Published in 2011", source, PUBLISHED)
    _block(page, 32, "The algorithms in Python", python["host"], python["rows"])


def _block(page: Page, top: int, title: str, host: str, rows: Mapping[str, Sequence[float | str]]) -> None:
    page.put(f"B{top}", title, "section")
    page.put(f"B{top + 1}", host, "note")
    headings = [text for size in SIZES for text in (f"{size:,} rows", "Result")]
    page.across(f"B{top + 2}", ["Method (ms)", *headings], "head", "head right")
    first, last = top + 3, top + 2 + len(rows)
    for row, (label, cells) in enumerate(rows.items(), first):
        page.across(f"B{row}", [label, *cells], "text", *["time", "fine"] * len(SIZES))

    chart = page.book.add_chart({"type": "bar"})
    for column, colour in zip("CEG", (PALE, BLUE, NAVY), strict=True):
        series = {"name": page.area(f"{column}{top + 2}"), "fill": {"color": colour}, "gap": 60}
        areas = {"categories": f"B{first}:B{last}", "values": f"{column}{first}:{column}{last}"}
        chart.add_series(series | {key: page.area(area) for key, area in areas.items()})
    chart.set_legend({"position": "right", "font": {"size": 9}})
    scale: dict[str, object] = {"log_base": 10, "min": 0.001, "max": 1e6, "major_unit": 1000}
    scale |= {"num_format": "[<0.5]0.000;#,##0", "crossing": "min", "label_position": "high"}
    page.chart(f"J{top}", chart, f"{title}: milliseconds, log scale", (505, 325), scale, {"reverse": True})
