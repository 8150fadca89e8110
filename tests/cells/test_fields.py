"""The fields of a text file are read in bulk, and must come out as they do one by one."""

from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from xlgini.cells import text
from xlgini.cells.evidence import Evidence
from xlgini.cells.fields import typed
from xlgini.cells.grid import to_grid

NUMBERS = st.from_regex(r"-?[0-9]{1,5}([.,][0-9]{1,5})?", fullmatch=True).filter(lambda field: field != "000")


def cells(fields, **evidence):
    grid, _ = typed(replace(to_grid(fields), evidence=Evidence(**evidence)))
    return [grid.content(at) for at in range(len(fields))]


@given(st.lists(NUMBERS, min_size=1, max_size=30), st.sampled_from(".,"))
def test_in_bulk_as_one_by_one(fields, mark):
    assert cells(fields, decimal=mark) == [text.parse(field).value(mark) for field in fields]


def test_three_decimals_lose_no_digit():
    values = (np.arange(1000, 1_000_000, 37) / 1000).tolist()
    assert cells([f"{value:.3f}" for value in values], delimiter=",") == values


def test_what_stays_text():
    kept = ["000", "(1)", "1" * 16, "1e999", "nan", "1_000", "12 b", "1,200", "North"]
    assert cells([*kept, " 7 ", "$5", "TRUE", "FAUX"]) == [*kept, 7, 5, True, False]
