"""A small demo in place of the real one, which the stand-in for Excel takes long over."""

from xlsxwriter import Workbook

from xlgini.demo import book

INCOMES = [4.0, 1.0, 9.0, 2.0, 7.0]


def write_small_demo(path):
    with Workbook(path) as small:
        sheet = small.add_worksheet()
        sheet.write_column("A1", INCOMES)
        sheet.write_formula("B1", "=GINICOEFF(A1:A5,,FALSE)")
        small.add_worksheet().write_formula("A1", "=2*HOOVER(Sheet1!A1:A5)")
        for name, cells in (
            (book.INCOMES, "$A$1:$A$5"),
            (book.TIMING_HOST, "$D$1"),
            (book.TIMING_TABLE, "$D$2:$G$4"),
        ):
            small.define_name(name, f"=Sheet1!{cells}")
    return path
