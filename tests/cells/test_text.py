"""For any text: no digit gained or lost, and no pattern that backtracks."""

import re
from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlgini import udfs
from xlgini.cells import text
from xlgini.cells.evidence import Evidence
from xlgini.cells.grid import to_grid


@given(st.decimals(-(10**12), 10**12, places=2), st.sampled_from([",.", ".,", " ,", "'.", "\u00a0,"]))
def test_a_formatted_amount_is_read_back(amount, marks):
    written = f"{amount:,.2f}".translate(str.maketrans(",.", marks))
    assert {*text.parse(f"{written} €")} == {float(amount), None}


@given(st.text("0123456789.,' -−+()$€%eE\u00a0k", max_size=12))
def test_a_text_number_never_gains_or_loses_a_digit(written):
    parsed = text.parse(written)
    if isinstance(parsed, text.TextNumber) and "e" not in written.lower():
        for value in {*parsed} - {None}:
            assert "".join(map(str, Decimal(repr(value)).as_tuple().digits)).strip("0") == re.sub(
                r"\D", "", written
            ).strip("0")


PIECES = [
    *"0123456789.,' -+()[]$€%<*/\n",
    "000",
    "2019",
    "b",
    "k",
    "EUR",
    "R",
    " to ",
    "Note",
    "million",
    "²",
    "٣",
]


@given(st.lists(st.sampled_from(PIECES), max_size=7).map("".join), st.integers(0, 2), st.booleans())
def test_text_that_starts_with_a_digit_is_never_lost_among_the_numbers(written, place, ignore_marks):
    cells = [5.0, 8.0]
    cells.insert(place, written)
    line = udfs.GINICHECK(replace(to_grid(cells), evidence=Evidence(ignore_marks=ignore_marks)))
    assert "bug" not in line and "bug" not in udfs.GINICHECK("GINIBINS", cells, [1, 2, 3])
    if place == 1 and re.match("[1-9]", written):
        assert "3 numbers used" in line or "returns #" in line


@pytest.mark.slow
@pytest.mark.parametrize("piece", [*PIECES, "1,", "1 ", "a1", "(1", "1a ", "000 ", "$ "])
def test_the_longest_text_that_a_cell_holds(piece):
    """A pattern that backtracks would take minutes over these, and so hang the run."""
    for cell in (piece * 30_000, "1" + piece * 30_000 + "!", "1 a" + piece * 30_000 + "1"):
        assert "bug" not in udfs.GINICHECK(
            replace(to_grid([1, cell, 2]), evidence=Evidence(ignore_marks=True))
        )
        assert "bug" not in udfs.GINICHECK("GINIBINS", ["Under 1", cell], [1, 2])
