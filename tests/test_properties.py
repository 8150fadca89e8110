"""For any cells and arguments: no exception, no infinity, and the same answer by every route."""

import math
import re
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.hosts.excel.interpreter import Interpreter, as_cell
from xlgini import udfs
from xlgini.cells import text
from xlgini.cells.errors import CellError
from xlgini.cells.evidence import Evidence
from xlgini.cells.grid import to_grid
from xlgini.hosts.calc import worker
from xlgini.hosts.calc.extension.xlgini_ranges import pack
from xlgini.hosts.files.evaluate import evaluate
from xlgini.udfs.arguments import Kind

WORDS = ["", " ", "n/a", "2008", "1,200", "3,5", "$4.25", "(7)", "a", "A ", "gini", "quick", "shift", "zero"]
EXTREMES = [0.0, 0.5, 1.0, 5e-324, 1e-300, 1e-99, 1e99, 1e300, 1.7976931348623157e308]
extreme = st.builds(math.copysign, st.sampled_from(EXTREMES), st.sampled_from([1, 1, 1, -1]))
numbers = st.integers(0, 9) | st.floats(0, 1) | extreme | st.floats(allow_nan=False, allow_infinity=False)
anything = (
    st.none() | st.booleans() | st.floats() | st.text(max_size=5) | st.sampled_from([*WORDS, "#N/A", "12k"])
)


@st.composite
def calls(draw, function):
    """Mostly well-formed, so that the kernels are reached."""
    n = draw(st.integers(1, 6))
    cells = draw(st.sampled_from([numbers, numbers, numbers.map(abs), numbers.map(abs), numbers | anything]))
    ranges = st.lists(cells, min_size=n, max_size=n)
    by_kind = {Kind.FLAG: st.booleans(), Kind.NUMBER: numbers, Kind.WORD: st.sampled_from(WORDS[-3:])}
    by_kind |= {
        Kind.NEGATIVES: by_kind[Kind.WORD],
        Kind.WORD_OR_NUMBER: numbers,
        Kind.LABELS: st.lists(st.sampled_from("ab"), min_size=n, max_size=n),
    }
    by_kind[Kind.SOURCES] = st.lists(st.lists(cells, min_size=2, max_size=2), min_size=n, max_size=n)
    by_kind[Kind.BRACKETS] = ranges | st.just([f"{k}0 to {k}9" for k in range(n)]) | st.just(list(range(n)))
    wild = draw(st.integers(0, 9)) == 9
    return [
        draw(
            anything | ranges
            if wild
            else by_kind.get(p.kind, ranges) | (st.nothing() if p.required else st.none())
        )
        for p in function.parameters
    ]


@pytest.mark.parametrize("name", udfs.FUNCTIONS)
@given(st.data())
def test_results_are_finite_numbers_text_or_errors(name, data):
    arguments = data.draw(calls(udfs.FUNCTIONS[name]))
    result = getattr(udfs, name)(*arguments)
    for cell in (cell for row in result for cell in row) if isinstance(result, list) else [result]:
        assert isinstance(cell, str) or (type(cell) is float and math.isfinite(cell))
        assert not isinstance(cell, CellError) or (cell.cause and "bug" not in cell.cause), cell.cause
    line = udfs.GINICHECK(name, *arguments[:6])
    assert type(line) is str and "bug" not in line, line


@st.composite
def blocks(draw):
    """Two blocks of one shape."""
    rows, columns = draw(st.integers(1, 4)), draw(st.integers(1, 3))
    cell = st.one_of(
        *[st.integers(0, 40).map(lambda k: k / 4)] * 2, st.none(), st.sampled_from([True, *WORDS[1:10]])
    )
    cell |= draw(st.sampled_from([st.nothing(), st.nothing(), st.sampled_from(["#N/A", "#REF!", "12k"])]))
    block = st.lists(st.lists(cell, min_size=columns, max_size=columns), min_size=rows, max_size=rows)
    return draw(block), draw(block)


@given(blocks(), st.sampled_from(["GINICTR", "GINIBY", "CONCINDEX", "GINIBETWEEN", "PALMA"]))
@pytest.mark.slow
def test_packed_plain_and_file_read_ranges_agree(xlam, tmp_path_factory, pair, name):
    expected = getattr(udfs, name)(*pair)
    height, width = len(pair[0]), len(pair[0][0])
    places = [f"B2:{'BCD'[width - 1]}{1 + height}", f"F5:{'FGH'[width - 1]}{4 + height}"]

    vba = Interpreter(xlam)
    from_excel = vba.call(name, *(vba.fill(place, block) for place, block in zip(places, pair, strict=True)))
    assert from_excel == as_cell(expected)

    arrays = [tuple(tuple("" if cell is None else cell for cell in row) for row in block) for block in pair]
    from_calc = worker.answer(name, [pack(array, None, 100) for array in arrays])[0]
    assert from_calc == (expected if isinstance(expected, list) else [[expected]])

    book, path = openpyxl.Workbook(), tmp_path_factory.getbasetemp() / "blocks.xlsx"
    for place, block in zip(places, pair, strict=True):
        for cells, values in zip(book.active[place], block, strict=True):
            for cell, value in zip(cells, values, strict=True):
                cell.value = value
    book.save(path)
    assert evaluate(path, [f"={name}({','.join(places)})"]).results == [expected]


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


@pytest.mark.parametrize("piece", [*PIECES, "1,", "1 ", "a1", "(1", "1a ", "000 ", "$ "])
def test_the_longest_text_that_a_cell_holds(piece):
    """A pattern that backtracks would take minutes over these, and so hang the run."""
    for cell in (piece * 30_000, "1" + piece * 30_000 + "!", "1 a" + piece * 30_000 + "1"):
        assert "bug" not in udfs.GINICHECK(
            replace(to_grid([1, cell, 2]), evidence=Evidence(ignore_marks=True))
        )
        assert "bug" not in udfs.GINICHECK("GINIBINS", ["Under 1", cell], [1, 2])
