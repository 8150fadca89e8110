"""Lay the findings out on one sheet, in the style of the demo."""

import io
import math
from collections.abc import Sequence
from typing import Any
from unicodedata import east_asian_width

from xlsxwriter import Workbook

from xlgini.cells.errors import CellError
from xlgini.cells.grid import SHEET_ROWS
from xlgini.hosts.errors import HostError
from xlgini.hosts.files.output import as_text
from xlgini.pages.page import BLUE, GREY, PALE, STYLES, Page
from xlgini.report.findings import Findings
from xlgini.report.privacy import FEWEST_ROWS
from xlgini.udfs.declare import Table, errors_inside

# Widths are in characters and heights in points. The page is columns B to G, left of the charts' points.
_LABEL, _FIGURE, _LINE = 28, 16, 15
_PAGE = _LABEL + 5 * _FIGURE
_ROW_PIXELS, _PAGE_PIXELS, _BESIDE_PIXELS = 24, 778, 444
_ENDS = 10  # of many groups, the chart shows this many from each end
_CHART_LABEL = 24
_ALL_POINTS = 101  # of a Lorenz curve
_ONE_PAGE = 15  # rows of the table of groups that are printed on the same page as the summary
_SUMMARY_STYLES = {
    "rows": "whole",
    "mean": "money",
    "median": "money",
    "gini": "result",
    "top_10": "percent",
    "bottom_40": "percent",
}
_WRAPPED = {"text_wrap": True}
_MORE_STYLES = {
    "paragraph": {"font_color": GREY, **_WRAPPED},
    "warning": {"bg_color": STYLES["flagged"]["bg_color"], "indent": 1, **_WRAPPED},
    "label": {**STYLES["text"], **_WRAPPED},
    "science": {**STYLES["fraction"], "num_format": "0.000E+00"},
    "undefined": STYLES["fine"],
}


def as_workbook(findings: Findings) -> bytes:
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": "Inequality report"})
        _Report(book).fill(findings)
    return file.getvalue()


class _Report(Page):
    def __init__(self, book: Any) -> None:
        super().__init__(book, "Report")
        self._formats |= {key: book.add_format({"valign": "vcenter", **s}) for key, s in _MORE_STYLES.items()}
        self._row = 2  # the next free one, from 1

    def fill(self, findings: Findings) -> None:
        self.title("B1", "Inequality report")
        self._paragraph(findings.source)
        if findings.warnings:
            self._section("Check these first")
            for warning in findings.warnings:
                self._paragraph(warning, "warning")
        self._summary(findings)
        if findings.groups is not None:
            if len(findings.groups) > _ONE_PAGE:  # printed, the chart would be cut in two
                self.sheet.set_h_pagebreaks([self._row])
            self._section("By group")
            self._groups(findings.groups)
        self.layout([2, _LABEL, *[_FIGURE] * 5, 6, _FIGURE, _FIGURE, 3, _LABEL, _FIGURE], f"A1:G{self._row}")
        self.sheet.set_portrait()
        self.sheet.fit_to_pages(1, 0 if len(findings.groups or ()) > _ONE_PAGE else 1)

    def _summary(self, findings: Findings) -> None:
        self._section("Summary")
        top = self._row
        self.across(f"B{top}", ["Measure", "Value"], "head", "head right")
        for row, (name, (label, value)) in enumerate(findings.summary.items(), top + 1):
            self.put(f"B{row}", label, "text")
            self._figure(f"C{row}", value, _SUMMARY_STYLES.get(name, "fraction"))
        rows = len(findings.summary) + 3
        self._row = top + rows
        self._curve(findings.curve, f"D{top}", rows)
        correction = "weighted, and not corrected for bias" if findings.weighted else "corrected by n/(n−1)"
        self._paragraph(
            f"The Gini is 0 when all are equal, and 1 when one has everything. It is {correction}."
            f"{' With debts it can be above 1.' * findings.debts} "
            "The standard error treats each row as one independent sampled unit."
        )
        self._paragraph(f"Notes: {findings.counts}")
        self._explain_errors(list(findings.summary.values()))

    def _curve(self, curve: Table | CellError, cell: str, rows: int) -> None:
        if isinstance(curve, CellError):
            self._paragraph(f"There is no Lorenz curve: {curve.public_cause}.")
            return
        if len(curve) == 2:  # the two ends alone would look like perfect equality
            self._paragraph("There is no Lorenz curve: there are too few rows.")
            return
        self._points("I", ["People", "Income"], curve, "percent", "percent")
        last, size = len(curve) + 3, (_BESIDE_PIXELS, rows * _ROW_PIXELS - 12)
        self.lorenz(cell, f"I4:I{last}", f"J4:J{last}", size, x_offset=16)
        if len(curve) < _ALL_POINTS:
            self._paragraph(
                f"The curve is simplified, so that each step covers at least {FEWEST_ROWS} rows. "
                "The measures are exact."
            )

    def _groups(self, table: Table | CellError) -> None:
        if isinstance(table, CellError):
            self._paragraph(f"There is no table of groups: {table.public_cause}.")
            return
        if len(table) > SHEET_ROWS - 1000:
            raise HostError(f"{len(table) - 2:,} groups do not fit on a sheet.")
        heading, *rows = table
        self._chart_groups(rows)
        self.across(f"B{self._row}", heading, "head", "head right")
        self.sheet.set_row(self._row - 1, 2 * _LINE + 3)
        for label, *figures in rows:
            self._row += 1
            self._wrapped(as_text(label), "label", _LABEL)
            for column, figure, style in zip(
                "CDEFG", figures, ("whole", "percent", "money", "percent", "result"), strict=True
            ):
                self._figure(f"{column}{self._row}", figure, style)
        self._row += 1
        self._explain_errors(rows)

    def _chart_groups(self, rows: Table) -> None:
        """The last of `rows` is all the groups together."""
        *bars, overall = ([_cut(as_text(row[0])), row[-1]] for row in rows)
        bars = sorted((bar for bar in bars if isinstance(bar[1], float)), key=lambda bar: -float(bar[1]))
        title = "Gini by group"
        if len(bars) > 2.5 * _ENDS:
            title = f"Gini: the {_ENDS} highest and the {_ENDS} lowest of {len(bars):,} groups"
            bars = [*bars[:_ENDS], *bars[-_ENDS:]]
        if not bars or not isinstance(overall[1], float):
            return
        self._points("L", ["Group", "Gini"], [overall, *bars], "text", "fraction")
        chart, last = self.book.add_chart({"type": "bar"}), len(bars) + 4
        chart.add_series(
            {
                "categories": self.area(f"L4:L{last}"),
                "values": self.area(f"M4:M{last}"),
                "fill": {"color": BLUE},
                "points": [{"fill": {"color": PALE}}],
                "data_labels": {"value": True, "num_format": "0.000", "font": {"size": 9, "color": GREY}},
                "gap": 40,
            }
        )
        chart.set_legend({"none": True})
        height = len(bars) + 6
        values, labels = (
            {"min": 0, "num_format": "0.00"},
            {"reverse": True, "interval_unit": 1, "crossing": "max"},
        )
        self.chart(f"B{self._row}", chart, title, (_PAGE_PIXELS, height * _ROW_PIXELS - 12), values, labels)
        self._row += height

    def _points(self, column: str, heading: list[str], rows: Table, *styles: str) -> None:
        self.put("I2", "Data for the charts", "note")
        self.across(f"{column}3", heading, "head" if styles[0] == "text" else "head right", "head right")
        for row, cells in enumerate(rows, 4):
            self.across(f"{column}{row}", cells, *styles)

    def _explain_errors(self, rows: Table) -> None:
        labels: dict[str, list[str]] = {}
        for label, error in errors_inside(rows):
            labels.setdefault(f"{error}: {error.public_cause}", []).append(_cut(as_text(label)))
        for why, names in labels.items():
            more = f" and {len(names) - 5:,} more" * (len(names) > 5)
            self._paragraph(f"{', '.join(names[:5])}{more} {'show' if names[1:] else 'shows'} {why}.")

    def _section(self, title: str) -> None:
        self.put(f"B{self._row + 1}", title, "section")
        self._row += 2

    def _paragraph(self, words: str, style: str = "paragraph") -> None:
        self.sheet.merge_range(f"B{self._row}:G{self._row}", "", self._formats[style])
        self._wrapped(as_text(words), style, _PAGE)
        self._row += 1

    def _wrapped(self, words: str, style: str, width: int) -> None:
        """A spreadsheet does not fit a merged row to its text, so the height is set, with room to spare."""
        self.put(f"B{self._row}", words, style)
        self.sheet.set_row(self._row - 1, _LINE * math.ceil(_width(words) / (width - 3) or 1) + 3)

    def _figure(self, cell: str, value: float | str, style: str) -> None:
        """A number too wide for its column would show as ####, and a tiny one as 0."""
        if isinstance(value, str):
            style = "undefined"
        elif abs(value) >= (1e9 if style in ("money", "whole") else 1e6) or (
            style == "money" and 0 < abs(value) < 0.1
        ):
            style = "science"
        self.put(cell, str(value) if isinstance(value, str) else value, style)


def _width(words: Sequence[str]) -> float:
    return sum(
        2 if east_asian_width(c) in "WF" else 1.7 if c in "MWmw@%" else 1.3 if c.isupper() else 1
        for c in words
    )


def _cut(label: str) -> str:
    return label if len(label) <= _CHART_LABEL else f"{label[: _CHART_LABEL - 1]}…"
