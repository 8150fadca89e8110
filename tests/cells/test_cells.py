"""What a cell means, seen through the worksheet functions."""

import datetime as dt
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from tests import oracles
from tests.oracles import close
from xlgini import udfs
from xlgini.cells.evidence import Evidence
from xlgini.cells.grid import to_grid
from xlgini.cells.numbers import read_numbers


def numbers(*cells):
    values = read_numbers(to_grid(cells)).values
    return values[~np.isnan(values)].tolist()


@pytest.mark.parametrize(
    ("text", "value"),
    {
        " 1200 ": 1200, "1.2e3": 1200, "1,2E+3": 1200, "$1,234.50": 1234.5, "1.234,50 €": 1234.5,
        "1 234,5": 1234.5, "1\u202f234": 1234, "1'234.5": 1234.5, "(500)": -500, "($1,000.5)": -1000.5,
        "$(5)": -5, "−500": -500, "-£5": -5, "€-5": -5, "+5": 5, "12%": 0.12, "1,1 %": 0.011, ".5": 0.5,
        "5.": 5, "0,125": 0.125, "1234.567": 1234.567, "1,200,000": 1.2e6, "1.200.000": 1.2e6,
        "12,34,567": 1234567, "R$ 5": 5, "\u200e5\u00a0": 5, "１２．５": 12.5,
        "١٬٢٣٤٫٥": 1234.5, "007": 7, "1.200e3": 1200,
        "1e-999": 0, " $-   ": 0, "$ -": 0, "-   €": 0, "R$ –": 0, "000": 0, "0.000": 0, "$0": 0,
    }.items(),
)  # fmt: skip
def test_text_that_is_plainly_a_number(text, value):
    assert numbers(1.0, text) == [1, value]


MARKED = {
    "9100 b": 9100, "9100bep": 9100, "640*": 640, "*640": 640, "[0.30]": 0.3, "[2]": 2, "<5": 5, "≥ 100": 100,
    "~7": 7, "'5": 5, "9100 (p)": 9100, "9100 [note 3]": 9100, "9100¹": 9100, "9100 1)": 9100, "r 9100": 9100,
    "(e) 910": 910, "-3.5 e": -3.5, "(500) p": -500, "12% p": 0.12, "9100 ± 120": 9100, "9100 (120)": 9100,
    "9100 provisional": 9100, "250000+": 250000, "1e": 1, "１２００ ｐ": 1200,
}  # fmt: skip
WITH_UNITS = [
    "12k", "$90 B", "$90 b", "1.5m", "5 EUR", "EUR 5", "EUR5", "KES 5,000", "KES 5000", "R 5 000",
    "Rp 5.000.000", "Rs. 500", "Ush 5,000", "500 zł", "12 million", "5 Million",
    "12 million US dollars", "500万円", "9100 per month", "$2019 k", "R 50", "GH₵ 500", "TL 5000",
]  # fmt: skip
MALFORMED = [
    "1,23,4",
    "--5",
    "(5",
    "500-",
    "1,2.5",
    "$(-5)",
    "12 34",
    "1_000",
    "1,234.56.7",
    "△500",
    "▲ 2019",
]
HEADINGS_ONLY = [
    "2018/19", "2018-19", "2019 p", "2019*", "2019 Q1", "2019M01", "2019 [note 3]", "2010=100",
    "USD 2019", "25-34", "25 to 34", "65+", "65 and over", "31/12/2020", "31.12.2020", "1st quintile",
    "12 month average", "R5000", "$1,000s",
]  # fmt: skip
FOOTNOTES = ["1 Provisional", "1) Revised.", "[1] With rent", "2/ see a note", "2019 is not final"]
WORDS = [
    "HY020", "Q1", "Q1 2019", "P90", "FY2019", "GDP 2019", "Top 10%", "Table 3.1", "per 1,000",
    "in 1 000 EUR", "£000", "£'000", "$000s", "'000", "(000)", "000 t", "[x]", "[note 3]",
    "about 5", "Source: Table 3",
]  # fmt: skip


@pytest.mark.parametrize("text", [*MARKED, *WITH_UNITS, *MALFORMED])
@pytest.mark.parametrize("place", range(3))
def test_a_number_with_a_mark_is_never_skipped(text, place):
    for others in ([1, 3], ["1", "3"]):
        result = udfs.GINICOEFF(["Income", *others[:place], text, *others[place:]])
        assert result == "#VALUE!" and f"item {place + 2}" in result.cause
    assert udfs.GINICOEFF([text]) == udfs.GINICOEFF([1, 2], None, None, [text, 1]) == "#VALUE!"


@pytest.mark.parametrize("text", HEADINGS_ONLY)
def test_a_period_or_a_band_is_a_heading_only_above_the_numbers(text):
    assert numbers(text, "Mean", 1.0, 3.0) == numbers(text, "1", "3") == [1, 3]
    assert udfs.GINICOEFF([1, text, 3]) == udfs.GINICOEFF([1, 3, text]) == "#VALUE!"


@pytest.mark.parametrize("text", FOOTNOTES)
def test_a_numbered_footnote_is_skipped_only_below_the_numbers(text):
    assert numbers(1.0, 3.0, None, text, text) == [1, 3]
    assert udfs.GINICOEFF([1, text, 3]) == "#VALUE!"


@pytest.mark.parametrize("text", WORDS)
def test_codes_and_units_are_skipped_anywhere(text):
    assert numbers(text, 1.0, text, 3.0, text) == numbers(text, "1", "3") == [1, 3]


def ignoring_marks(*cells):
    return replace(to_grid(cells), evidence=Evidence(ignore_marks=True, decimal="."))


@pytest.mark.parametrize(("text", "value"), MARKED.items())
def test_flags_can_be_ignored(text, value):
    assert read_numbers(ignoring_marks(text, 4.0, "7 u")).values.tolist() == [[value, 4, 7]]


@pytest.mark.parametrize("text", WITH_UNITS)
def test_a_unit_can_be_ignored_only_if_every_number_has_it(text):
    assert "may be units" in udfs.GINICOEFF(ignoring_marks(text, 4.0)).cause
    assert "may be units" in udfs.GINICOEFF(ignoring_marks(text, "$950 M")).cause
    assert udfs.GINICOEFF(ignoring_marks(text, 0.0, text)) == close(0.5)


@pytest.mark.parametrize("text", [*MALFORMED, "25-34"])
def test_what_is_left_without_its_marks_must_be_one_number(text):
    assert udfs.GINICOEFF(ignoring_marks(1.0, text, 3.0)) == "#VALUE!"


def test_with_no_numbers_the_cause_names_a_cell():
    assert 'row 3 holds "five"' in udfs.GINICOEFF([["Income"], ["four"], ["five"]]).cause
    assert 'in weights, item 2 holds "b"' in udfs.HOOVER([1, 2], weights=["a", "b"]).cause


@pytest.mark.parametrize(
    "spellings",
    [("Côte", "Co\u0302te", "CÔTE"), ("New York", " new\u00a0 york", "New\tYork\u200b"),
     ("ＡＢ", "ab", "\ufeffAB"), ("北京", "北 京", "北\u3000京"),
     ("Straße", "STRASSE", "Stra\u00adße"), (1, "1", "１")],
)  # fmt: skip
def test_one_label_however_it_is_spelled(spellings):
    table = udfs.GINIBY([1, 2, 3, 4], [*spellings, "NewYork"])
    assert [row[:2] for row in table[1:]] == [[spellings[0], 3], ["NewYork", 1], ["All", 4]]


def test_long_labels_are_cut_and_stay_apart():
    table = udfs.GINIBY([1, 2, 3], ["x" * 300 + "a", "x" * 300 + "b", "😀" * 200])
    assert [row[0] for row in table[1:4]] == ["x" * 255, "x" * 255, "😀" * 127]


@pytest.mark.parametrize(
    "cell",
    [None, "", "  ", True, False, np.True_, "Income", "n/a", "-", "..", "NaN", "Note 1", "#", np.nan],
)
def test_skipped_cells(cell):
    assert numbers(1.0, cell, 3.0) == [1, 3]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,200", "3.5"], [1200, 3.5]),
        (["1,200", "3,5"], [1.2, 3.5]),
        (["1.200", "1.000.000"], [1200, 1e6]),
        (["1.5", "3,5"], [1.5, 3.5]),
        (["Income", "2008", "2009", 1.0, "2010"], [1, 2010]),
        (["1799", 1.0], [1799, 1]),
        (["5", "2008", 1.0], [5, 2008, 1]),
        (["2000", "3000"], [2000, 3000]),
        (
            [Decimal("1.23456"), dt.datetime(1900, 3, 1, 12), dt.time(6), np.float32(2)],
            [1.23456, 61.5, 0.25, 2],
        ),
    ],
)
def test_cells_read_in_the_light_of_their_neighbours(cells, expected):
    assert numbers(*cells) == expected


@pytest.mark.parametrize("cells", [[3.5, "1,200"], ["1.200", "7"], ["1,200", "1.5", "2,5"]])
def test_an_ambiguous_separator_is_never_guessed(cells):
    assert udfs.GINICOEFF(cells) == "#VALUE!"


@pytest.mark.parametrize(
    ("cell", "error"),
    [("#N/A", "#N/A"), (" #calc! ", "#CALC!"), ("#WERT!", "#VALUE!"), ("Err:502", "#VALUE!"),
     (np.inf, "#NUM!"), ("Inf", "#NUM!"), ("-infinity", "#NUM!"), ("∞", "#NUM!"),
     (-2146826246, "#N/A"), (-2146826243, "#SPILL!"), ("9" * 32_767, "#NUM!"), (10**400, "#NUM!")],
    ids=lambda value: str(value)[:12],
)  # fmt: skip
def test_errors_pass_through_from_any_argument(cell, error):
    assert udfs.GINICOEFF([cell, 1, 3]) == error
    assert udfs.GINICOEFF([None, 1, 3], None, None, [cell, 1, 1]) == error
    assert udfs.GINICOEFF([1, 3], cell) == error


def test_the_first_error_wins_even_after_bad_text():
    assert udfs.GINICOEFF([[1, "12k"], ["#REF!", "#N/A"]]) == "#REF!"
    assert udfs.GINIBY([1, 2], ["a", "#N/A"]) == "#N/A"


@pytest.mark.parametrize(
    "cells",
    [[1, 2, 3, 6], [[1], [2], [3], [6]], ((1, 2), (3, 6)), np.array([[1, 2], [3, 6]]), np.array(["1", "2",
     "3", "6"]),
     np.array([1, None, 2, "3", 6], object), np.ma.array([1, 2, 3, 6, 99], mask=[0, 0, 0, 0, 1])],
)  # fmt: skip
def test_every_shape_of_range(cells):
    assert udfs.GINICOEFF(cells, 0, False) == close(1 / 3)


@pytest.mark.parametrize(
    "cells", [[[1, 2], [3]], [[1], 2], [1, [2]], [[1, 2], "34"], {1: 2}, np.ones((2, 2, 2))]
)
def test_what_is_no_range(cells):
    assert udfs.GINICOEFF(cells) == "#VALUE!"


def test_too_many_cells_are_refused_before_they_are_read():
    assert "10,000,000" in udfs.GINICOEFF([[object()] * 10_001] * 1000).cause


def test_pairs_stay_aligned():
    data, weights = ["Income", 1, None, 2, 9, 4, 7], [["w"], [1], [5], [2], ["n/a"], [3], [0]]
    assert udfs.GINICOEFF(data, None, None, weights) == close(oracles.gini([1, 2, 4], [1, 2, 3]))
    assert udfs.GINICOEFF([[1, 2], [3, 4]], None, None, [1, 1, 1, 1]) == "#VALUE!"
    assert udfs.GINICOEFF([1, 2], None, None, 1) == "#VALUE!"


def test_the_input_is_not_changed():
    row, array = ["x", "2", None, 1], np.array([3.0, 1.0])
    udfs.GINICOEFF(row), udfs.GINICOEFF(array)
    assert (row, array.tolist()) == (["x", "2", None, 1], [3, 1])
