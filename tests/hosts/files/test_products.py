"""Products of ranges and numbers, as `xlgini eval` and `xlgini report` allow."""

import openpyxl
import pytest

from tests import oracles
from tests.hosts.files.writers import WRITERS
from tests.oracles import close
from xlgini.hosts.errors import HostError
from xlgini.hosts.files.evaluate import evaluate
from xlgini.hosts.files.source import FileOptions

TABLE = [["band", "people", "total"], ["p", 40, 48_000], ["empty", 0, 0], ["q", 35, 33_250]]
TABLE += [["hidden", 3, "n/a"], ["r", 20, 250_000], ["unknown", None, 7]]
PER_HEAD, PEOPLE = [1200, 950, 12_500], [40, 35, 20]


@pytest.fixture(params=WRITERS)
def run(request, tmp_path):
    def run(formula, rows=TABLE, **options):
        WRITERS[request.param](tmp_path / "table", rows)
        return evaluate(tmp_path / "table", [formula], options=FileOptions(**options), for_terminal=True)

    return run


@pytest.mark.parametrize("data", ["[total]/[people]", "C:C / B:B", "[total]/B:B"])
def test_the_two_sides_pair_as_weights_do(run, data):
    found = run(f"=GINICOEFF({data},,,[people])")
    assert found.results == [close(oracles.gini(PER_HEAD, PEOPLE))] and not found.warnings
    assert found.used.startswith(
        f'In data ({data}), 3 numbers used; lowest 950 in cell C4 and cell B4 ("q"); '
        'highest 12,500 in cell C6 and cell B6 ("r"); skipped 3 rows with a missing number or 0/0. In weights'
    )


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("12*[total]/[people]^0.5", [12 * x * n**0.5 for x, n in zip(PER_HEAD, PEOPLE, strict=True)]),
        ("[people]^-1*C:C/3", [x / 3 for x in PER_HEAD]),
        ("[total]/[people]/[people]", [x / n for x, n in zip(PER_HEAD, PEOPLE, strict=True)]),
        ("[people]*[total]", [0, *(x * n * n for x, n in zip(PER_HEAD, PEOPLE, strict=True))]),
        ("[people]^2/2", [800, 0, 612.5, 4.5, 200]),
        ("-1*B2:B4", [-40, 0, -35]),
    ],
)
def test_products_follow_the_usual_order_of_operations(run, data, expected):
    summary = dict(run(f"=GINISUMMARY({data})").results[0])
    assert (summary["Count"], summary["Mean"]) == (len(expected), close(sum(expected) / len(expected)))


def test_households_become_persons(run):
    homes = [["income", "members", "weight"], [12_000, 1, 3], [32_000, 4, 2], [81_000, 9, 4], [5000, None, 7]]
    persons = [12_000] * 3 + [16_000] * 8 + [27_000] * 36
    found = run("=GINICOEFF([income]/[members]^0.5,,,[weight]*[members])", homes)
    assert found.results == [close(oracles.gini(persons))] and not found.warnings


def test_a_divisor_may_be_negative(run):
    rows = [["debt", "change"], [-10, -2], [-60, -4], [12, -3], [40, 5]]
    assert run("=WPERCENTILE([debt]/[change],{0,0.3,0.6,1})", rows).results == [[[-4, 5, 8, 15]]]


@pytest.mark.parametrize("data", ["A:A/B:B/C:C", "A:A/C:C/B:B"])
def test_0_divided_by_0_is_skipped_whichever_divisor_it_is(run, data):
    rows = [[60, 2, 3], [0, 0, 5], [0, 5, 0], [0, 0, 0], [0, 1, 1], [200, 5, 2]]
    summary = dict(run(f"=GINISUMMARY({data})", rows).results[0])
    assert (summary["Count"], summary["Mean"]) == (3, 10)


@pytest.mark.parametrize(
    ("formula", "warns"),
    [
        ("=THEIL(Pay![income]/Titled![members])", True),
        ("=THEIL(Pay![income],1,Titled![members])", True),
        ("=THEIL(Pay![income]/Plain![members])", False),
        ("=THEIL(Pay!A2:A4/Titled!A3:A5)", False),
        ("=GINIBETWEEN(Pay![income],Titled![members])", False),
    ],
)
def test_columns_whose_headings_are_in_different_rows_are_not_paired_in_silence(tmp_path, formula, warns):
    book, members = openpyxl.Workbook(), ["members", 1, 2, 7]
    for name, cells in {
        "Pay": ["income", 110, 240, 930],
        "Plain": members,
        "Titled": [None, *members],
    }.items():
        sheet = book.create_sheet(name)
        for cell in cells:
            sheet.append([cell])
    book.save(tmp_path / "a.xlsx")
    warnings = evaluate(tmp_path / "a.xlsx", [formula]).warnings
    assert ["row 1 on the sheet Pay, but in row 2 on Titled" in line for line in warnings] == [True] * warns


def test_ranges_of_different_sizes_are_named_with_their_sheets(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Pay"
    book.create_sheet("Homes")
    book.save(tmp_path / "a.xlsx")
    (result,) = evaluate(tmp_path / "a.xlsx", ["=THEIL(C2:C4/Homes!A3:B4)"]).results
    assert result.cause.endswith(
        "the range in column C of the sheet Pay starts in row 2 and has 3 × 1 cells, but "
        "the range in column A:B of the sheet Homes starts in row 3 and has 2 × 2 cells"
    )


def test_numbers_alone_give_a_number(run):
    assert run("=POVERTY([total]/[people],0.6*4000/2)").results == [close(1 / 3)]


def test_conditions_pick_the_rows_of_both_sides_and_options_may_be_divided(run):
    found = run("=POVERTY([total]/[people],C2/B2)", where=["band<>r"])
    assert found.results == [0.5]


@pytest.mark.parametrize(
    ("row", "data", "error", "words"),
    [
        (["s", 0, 70], "C:C/B:B", "#DIV/0!", "cell B8 holds 0"),
        (["s", "#N/A", 70], "C:C/B:B", "#N/A", "cell B8"),
        (["s", 1, 70], "C2:C4/B2", "#VALUE!", "ranges in C2:C4/B2 must match"),
        (["s", 0, 70], "C8/B8/B3", "#DIV/0!", "cell B8 holds 0"),
        (["s", 0, 70], "C8/C8/B8", "#DIV/0!", "cell B8 holds 0"),
        (["s", 1e-300, 1e300], "C:C/B:B", "#NUM!", "cell C8 holds 1e+300, and the result"),
        (["s", 1e300, 1e300], "C:C^2/B:B^2", "#NUM!", "too large"),
        (["s", -4, 70], "C:C/B:B^0.5", "#NUM!", "cell B8 holds -4"),
        (["s", 1, 70], "C:C/0", "#DIV/0!", "C:C/0"),
        (["s", 1, -9e9], "C:C/B:B", "#NUM!", "the result of cell C8 and cell B8 is -9000000000"),
    ],
)
def test_an_error_names_its_cell(run, row, data, error, words):
    (result,) = run(f"=GINICOEFF({data})", [*TABLE, row]).results
    assert result == error and words in result.cause


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["s", 3, 999_999], '--where "C<>999999"'),
        (["s", 9999, 70], '--where "B<>9999"'),
        (["s", "few", 70], 'cell B8 holds "few", which was skipped'),
        (["All", 95, 331_250], "the sum of the others"),
    ],
)
def test_a_warning_is_about_the_users_own_cell_and_is_given_once(run, row, words):
    (warning,) = run("=THEIL([total]/[people],,[people])", [*TABLE, row]).warnings
    assert words in warning


@pytest.mark.parametrize(
    "table",
    [
        [[(2 * k + 1) / 10_000, 0.01] for k in range(100)],
        [[0.26, 0.5], [0.51, 0.4], [0.23, 0.1]],
        [[26, 50], [51, 40], [23, 10]],
    ],
)
def test_the_width_of_a_percentile_is_no_total(run, table):
    assert run("=GINIGROUPED([share]/[width],[width])", [["share", "width"], *table]).warnings == []
    total = [sum(column) for column in zip(*table, strict=True)]
    found = run("=GINIGROUPED([share]/[width],[width])", [["share", "width"], *table, total])
    assert "the sum of the others" in found.warnings[0]


def test_a_condition_that_cuts_a_design_is_told(run):
    (warning,) = run("=GINISE([total]/[people],,,,[band])", where=["band<>q"]).warnings
    assert "out of the design" in warning


@pytest.mark.parametrize(
    "data", ["[total]+[people]", "C:C/(B:B-1)", "C:C^B:B", "C:C^2^3", "C:C*", "C:C/SQRT(B:B)"]
)
def test_nothing_else_is_calculated(run, data):
    with pytest.raises(HostError, match=r"only operators are \* and /") as refused:
        run(f"=THEIL({data})")
    assert str(refused.value).startswith(f"{data} cannot be calculated")


def test_labels_cannot_be_multiplied(run):
    with pytest.raises(HostError, match="Only amounts"):
        run("=GINIBY(C:C,A:A*B:B)")
