"""The same cells give the same answer from Excel, from Calc and from a file."""

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.hosts.excel.interpreter import Interpreter, as_cell
from tests.samples import WORDS
from xlgini import udfs
from xlgini.hosts.calc import worker
from xlgini.hosts.calc.extension.xlgini_ranges import pack
from xlgini.hosts.files.evaluate import evaluate

pytestmark = pytest.mark.slow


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
