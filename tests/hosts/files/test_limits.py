"""Past a limit, the refusal fits in 1 GB."""

import os
import re
import subprocess
import sys

import openpyxl
import pytest

from tests.hosts.files.writers import SHEET, with_part

pytestmark = pytest.mark.slow
resource = pytest.importorskip("resource")


def capped(path, formula):
    done = subprocess.run(
        [sys.executable, "-m", "xlgini", "eval", path, formula],
        capture_output=True,
        text=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
    )
    return done.returncode, done.stderr


def test_a_csv_with_too_many_rows(tmp_path):
    (tmp_path / "long.csv").write_text("text\n" * 10_000_001)
    code, message = capped(tmp_path / "long.csv", "=GINICOEFF(A:A)")
    assert code == 1 and "10,000,001 used cells" in message


def test_a_sheet_with_a_cell_in_each_far_corner(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "wide.xlsx")
    code, message = capped(tmp_path / "wide.xlsx", "=GINICOEFF(A:XFD)")
    assert code == 1 and "limit is 10,000,000" in message
    assert capped(tmp_path / "wide.xlsx", "=GINICOEFF(A:A,,FALSE)") == (0, "")


def test_a_sheet_that_does_not_state_its_size(tmp_path):
    openpyxl.Workbook().save(tmp_path / "full.xlsx")
    rows = f"<row>{'<c><v>1</v></c>' * 12}</row>" * 1_000_000
    with_part(tmp_path / "full.xlsx", SHEET, f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
    code, message = capped(tmp_path / "full.xlsx", "=GINICOEFF(A:L)")
    assert code == 1 and re.search("it covers 1[12],...,... used cells", message)


def test_a_csv_that_is_one_endless_line(tmp_path):
    (tmp_path / "line.csv").write_text("1," * 20_000_000)
    code, message = capped(tmp_path / "line.csv", "=GINICOEFF(A:A)")
    assert code == 2 and "not a table" in message
