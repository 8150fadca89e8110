"""Calc's names for our functions in a formula, without LibreOffice."""

import pytest

from xlgini.hosts.calc.extension.xlgini_formulas import Binder
from xlgini.install.calc.oxt import bindings

PLAIN = "ORG.XLGINI.FUNCTIONS.GINIBY"
NAMES = {"CELLS": "$A$1:$A$9", "GROWING": "OFFSET($A$1;0;0;9)", "VALUES": "Cells*2", "LOOP": "Loop"}
REFERENCES = ["A1:A9", "$'a;(b'.A:A", "1:3", "Cells", "Growing", "Loop", "(A1:A9)", "T[[#Data];[a-b']]]"]
REFERENCES += ['INDIRECT("A"&1)', "A1:INDEX(A:A;9-1)", "INDEX(A:B;0;1+1)", " A1:A9 ", ""]
ARRAYS = ["{1;2|3;4}", "5", '"x"', "-A1:A9", "(A1:A9*2)", "IF(B1:B9;A1:A9)", "Values", "INDEX(SORT(A:B);0;1)"]
ARRAYS += ["OFFSET(A1;0;0;9)/2", "'file:///b.xlsx'#$S.A1:A9", "FILTER(A1:A9;B1:B9=TRUE())"]


def bind(formula):
    return Binder(bindings(), {1}, NAMES).bind(formula, settled=())


@pytest.mark.parametrize("argument", REFERENCES + ARRAYS)
def test_the_twin_is_chosen_for_arrays_in_required_ranges(argument):
    name = PLAIN + "ARRAY" * (argument in ARRAYS)
    assert bind(f"=[1]!GINIBY({argument};C:C)") == f"={name}({argument};C:C)"
    assert bind(f"=giniby (C:C;{argument})+1") == f"={name} (C:C;{argument})+1"
    assert bind(f"=giniby(C:C;C:C;;{argument})") == f"={PLAIN}(C:C;C:C;;{argument})"


@pytest.mark.parametrize(
    "formula",
    [
        '="say ""giniby(A1)"""',
        "=$'giniby(1)'.A1",
        "=T[giniby(x)]",
        "=giniby+1",
        "=giniby",
        "=[11]!GINIBY(A1)",
    ],
)
def test_what_only_looks_like_a_call_stays(formula):
    assert bind(formula) == formula


def test_an_option_in_one_cell_becomes_a_range_of_one():
    options = "$'a.b'.$D$1;D1+1"
    assert bind(f"=giniby(A1;B1; {options})") == f"={PLAIN}(A1;B1; $'a.b'.$D$1:$D$1;D1+1)"
    assert bind(f"={PLAIN}(A1;B1;{options})") == f"={PLAIN}(A1;B1;{options})"
