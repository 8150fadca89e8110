"""The advice on codes for missing data is followed, and must remove the codes and nothing else."""

import re

import openpyxl
import pytest

from tests import oracles
from tests.hosts.files.writers import as_xlsx
from tests.oracles import close

CLEAR = "if so, clear the cells that hold the codes"


def follow(run, path, formula):
    """The output with the conditions that the warnings advise, after which there is no warning."""
    advice = run(path, formula)[2]
    assert "leave the codes out with --where" in advice and CLEAR not in advice
    conditions = re.findall(r'--where "(.+?)"', advice)
    code, output, messages = run(path, formula, *(f"--where={condition}" for condition in conditions))
    assert (code, messages) == (0, "")
    return output


@pytest.mark.parametrize(
    "pay",
    [
        [1200, 9_999_999, 3600, 9_999_999],
        [1200, 9_999_999, -9, 3600, 9_999_997, -1, 999_999, -8],
        [12.5, 999.999, 37.5],
        [12, 999.99, 36],
        ["1200", "9999999", "3600"],
    ],
)
def test_all_the_codes_are_left_out_at_once(run, saved, pay):
    assert follow(run, saved([["pay"], *([x] for x in pay)]), "=GINICOEFF([pay])") == "0.5"


def test_a_row_that_is_blank_in_the_column_of_the_code_stays(run, saved):
    wages, pensions = [30_000, 52_000, 95_000], [14_000, 19_000]
    rows = [*([x, None] for x in [*wages, 999_998]), *([None, x] for x in [*pensions, 999_999])]
    path, gini = saved([["wages", "pension"], *rows]), close(oracles.gini(wages + pensions))
    total = follow(run, path, "=GINISOURCES(A:B)").splitlines()[-1].split("\t")
    assert float(total[2]) == gini and float(follow(run, path, "=GINICOEFF(A:B,,FALSE)")) == gini
    gaps = sum(wage - pension for wage in wages for pension in pensions)
    assert float(follow(run, path, "=GINIBETWEEN([wages],[pension])")) == close(gaps / 6 / (59_000 + 16_500))


def test_a_code_in_a_factor_or_a_weight_takes_its_row(run, saved):
    path = saved([["pay", "n"], [1200, 1], [5000, 9999], [7200, 2]])
    assert float(follow(run, path, "=GINICOEFF([pay]/[n],,,[n])")) == close(oracles.gini([1200, 3600, 3600]))


@pytest.mark.parametrize("formula", ["=GINIBETWEEN([a],[b])", "=GINICOEFF(A:B)", "=GINISOURCES(A:B)"])
def test_a_condition_that_would_remove_other_amounts_is_not_advised(run, saved, formula):
    messages = run(saved([["a", "b"], [2100, 1500], [3400, 999_999], [5800, 2600]]), formula)[2]
    assert f'{CLEAR}, because --where "B<>999999" would also remove the other amounts' in messages


@pytest.mark.parametrize(
    ("rows", "formula"),
    [
        ([[1200, 999_999, 3600]], "=GINICOEFF(1:1)"),
        ([[1200, 1], [999_999, 2], [3600, 7], [None, 4]], "=GINICOEFF(A1:A3,,,B2:B4)"),
        ([["1,200.50"], ["999,999"], ["3,600"]], "=GINICOEFF(A:A)"),
        ([[1200], ["999999 b"], [3600]], "=GINICOEFF(A:A)"),
    ],
)
def test_no_condition_is_named_where_none_would_work(run, tmp_path, rows, formula):
    as_xlsx(tmp_path / "a.xlsx", rows)
    assert run(tmp_path / "a.xlsx", formula, "--ignore-marks")[2].endswith(f"{CLEAR}.\n")


def test_no_condition_is_named_for_ranges_on_two_sheets(run, tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["A2"], book.active["A3"] = 1200, 999_999, 3600
    book.create_sheet("Other")["A1"] = 2500
    book.save(tmp_path / "a.xlsx")
    assert f"{CLEAR}.\n" in run(tmp_path / "a.xlsx", "=GINIBETWEEN(A:A,Other!A:A)")[2]


@pytest.mark.parametrize("call", ["GINISE([pay],,{},,[psu])", "GINICI([pay],,,{},,[psu])"])
@pytest.mark.parametrize(("weights", "advice"), [("[w]", "a weight of 0"), ("", "add weights, with 0")])
def test_in_a_survey_design_a_code_gets_a_weight_of_0(run, saved, call, weights, advice):
    def table(weight):
        rows = [[100, 1, 1], [200, 1, 1], [400, 1, 2], [900, 1, 2], [99_999, weight, 3], [99_998, weight, 3]]
        return saved([["pay", "w", "psu"], *rows])

    messages = run(table(1), f"={call.format(weights)}")[2]
    assert advice in messages and "--where" not in messages
    _, error, messages = run(table(0), "=GINISE([pay],,[w],,[psu])")
    assert (float(error), messages) == (close(0.151898318934261), "")  # R survey 4.1-1
