"""What only .ods files hold."""

import pytest

from tests import oracles
from tests.hosts.files.writers import ods, table
from tests.oracles import close

ROW = '<table:table-row table:number-rows-repeated="{}">{}</table:table-row>'
CELL = "<table:table-cell {}>{}</table:table-cell>"
FIVE = 'office:value-type="float" office:value="5"'


def row(*cells, times=1):
    return ROW.format(times, "".join(CELL.format(*cell) for cell in cells))


def test_each_kind_of_cell_and_repeats(run, tmp_path):
    comment = "<office:annotation><text:p>99</text:p></office:annotation>"
    drawn = f"<draw:frame>{table('Drawn', row((FIVE, '')))}</draw:frame>"
    cells = [
        ('office:value-type="date" office:date-value="1900-03-01T12:00:00"', ""),
        ('office:value-type="time" office:time-value="PT06H00M00S"', ""),
        ('office:value-type="percentage" office:value="0.125"', f"<text:p>13%</text:p>{drawn}"),
        ('office:value-type="string"', f"{comment}<text:p>1<text:s/><text:span>200</text:span></text:p>"),
        ('table:formula="of:=&quot;&quot;"', "<text:p/>"),
        ('table:number-columns-repeated="16379"', ""),
    ]
    rows = (
        row(("", ""), times=3) + row(*cells) + row((f'{FIVE} table:number-columns-repeated="2"', ""), times=2)
    )
    path = ods(tmp_path / "a.ods", table("S", rows + row(("", ""), times=1_048_570)))
    assert float(run(path, "=GINICOEFF(A4:F9,,0)")[1]) == close(
        oracles.gini([61.5, 0.25, 0.125, 1200, 5, 5, 5, 5])
    )
    assert "1 number used" in run(path, "=GINICHECK(B6:B7)")[1]


def test_sheets_and_names(run, tmp_path):
    pay = row((FIVE, "")) + row((FIVE.replace("5", "15"), ""))
    name = """<table:named-range table:name="Pay" table:cell-range-address="$'My pay'.$A$1:.$A$1048576"/>"""
    active = '<config:config-item config:name="ActiveTable">My pay</config:config-item>'
    path = ods(tmp_path / "a.ods", table("First", "") + table("My pay", pay) + name, settings=active)
    assert run(path, "=GINICOEFF(A:A)")[1] == run(path, "=GINICOEFF(pay)", "--sheet", "first")[1] == "0.5"
    assert run(path, "=GINICOEFF(First!A:A)")[1] == "#DIV/0!"


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (row(('table:formula="of:=1+1"', "")), "A1 holds a formula with no saved value"),
        (row((f'table:formula="of:=1/0" {FIVE}', "<text:p>#DIV/0!</text:p>")), "A1 holds the error #DIV/0!"),
        (row(('office:value-type="error" office:string-value="#REF!"', "")), "A1 holds the error #REF!"),
        (row((f'{FIVE} table:number-columns-repeated="16384"', ""), times=1_048_576), "limit is 10,000,000"),
        (row((FIVE, ""), times=10**12), "damaged"),
        (row(('office:value-type="float"', "")), "damaged"),
    ],
    ids=range(6),
)
def test_what_is_no_value(run, tmp_path, rows, words):
    code, _, messages = run(ods(tmp_path / "a.ods", table("S", rows)), "=GINICOEFF(A:Z)")
    assert code and words in messages


def test_a_password(run, tmp_path):
    path = ods(tmp_path / "a.ods", "", **{"META-INF/manifest": "<manifest:encryption-data/>"})
    assert "encrypted" in run(path, "=GINICOEFF(A:A)")[2]
