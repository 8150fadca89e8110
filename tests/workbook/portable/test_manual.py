"""The examples in docs/portable.md."""

import re

import pytest
from xlsxwriter.utility import xl_cell_to_rowcol

from tests.support.engines import IronCalc
from tests.support.project import ROOT
from xlgini.demo import portable

PAGE = (ROOT / "docs" / "portable.md").read_text("utf-8")


def typed_into_the_workbook(formula, cell):
    """The result of a formula in an empty cell of the workbook as it is shipped, to four decimal places."""
    model = IronCalc.load(portable.path())
    row, column = (index + 1 for index in xl_cell_to_rowcol(cell))
    assert not model.get_cell_content(0, row, column)
    model.set_user_input(0, row, column, formula)
    model.evaluate()
    return f"{model.get_cell_value(0, row, column):.4f}"


@pytest.mark.parametrize("page", ["README.md", "docs/portable.md"])
def test_the_quick_start(page):
    formula, cell, result = re.search(
        r"Type `(=.*?)` in cell (\w+)\. The result is ([\d.]+\d)", (ROOT / page).read_text("utf-8")
    ).groups()
    assert typed_into_the_workbook(formula, cell) == result


def test_each_formula_gives_the_result_beside_it(any_engine):
    examples = re.findall(r"\| `(=XLGINI.*)` \| (.*?) \|", PAGE)
    assert len(examples) == PAGE.count("| `=") > 0
    for formula, result in examples:
        (row,) = any_engine.evaluate(formula)
        assert " and ".join(f"{number:.3f}" for number in row) == result, formula
