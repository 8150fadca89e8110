"""The extension in a real, headless LibreOffice with a fresh profile."""

import os
import signal
from pathlib import Path

import pytest

import xlgini
from tests import oracles
from tests.hosts.calc.probes import type_in, workers
from tests.oracles import close
from xlgini import udfs
from xlgini.cells.grid import column_letters
from xlgini.hosts.files.formula import parse
from xlgini.install.calc import oxt

pytestmark = [pytest.mark.calc, pytest.mark.usefixtures("home")]


class TestCells:
    @pytest.mark.parametrize("function", udfs.FUNCTIONS.values(), ids=udfs.FUNCTIONS)
    def test_every_function_on_ranges_and_on_array_constants(self, calc, function):
        arguments = parse(f"{function.name}({function.example})").arguments
        typed = []
        for top, argument in zip((1, 11, 21), arguments, strict=False):
            if isinstance(argument, list):
                typed.append(f"A{top}:{column_letters(len(argument[0]))}{top + len(argument) - 1}")
                calc.write(typed[-1], argument)
            else:
                typed.append("" if argument is None else str(argument).upper())
        expected = function.run(arguments).result
        shape = (len(expected), len(expected[0])) if isinstance(expected, list) else (1, 1)
        on_ranges = type_in(calc, f"={function.name}({','.join(typed)})", *shape)
        if function.name == "GINISUMMARY":  # its notes name a cell, or an item of an array
            on_ranges[-1][1] = on_ranges[-1][1].replace("cell A1", "item 1").replace("cell F1", "item 6")
        assert on_ranges == expected
        twin = "" if function.name == "GINICHECK" else oxt.ARRAY_SUFFIX
        assert type_in(calc, f"={function.name}{twin}({function.example})", *shape) == expected

    def test_a_messy_column(self, calc):
        calc.write("A3:B9", [["Income", "w"], [1, 1], ["", 9], [" $2.0 ", 2], ["n/a", 9], [4, 3], ["", 9]])
        calc.enter("A9", "=TRUE()")
        assert type_in(calc, "=GINICOEFF(A:A,,FALSE)") == close(oracles.gini([1, 2, 4]))
        assert type_in(calc, "=GINICOEFF(A:A,,,B:B)") == close(oracles.gini([1, 2, 4], [1, 2, 3]))
        assert type_in(calc, "=HOOVER(A3:B6)") == close(oracles.hoover([1, 1, 9, 2, 2]))
        assert type_in(calc, "=LORENZ(A:A,{0.5,1})", 1, 2) == [[close(2 / 7), 1]]
        assert "3 numbers used" in type_in(calc, "=GINICHECK(A3:A8)")

    @pytest.mark.parametrize("odd", ["=TRUE()", "=1>2", '=""', ""])
    def test_one_odd_cell_among_plain_numbers_is_no_amount(self, calc, odd):
        calc.write("A1:A3", [[1], [""], [3]])
        calc.enter("A2", odd)
        assert type_in(calc, "=GINICOEFF(A1:A3,,FALSE)") == 0.25

    def test_a_model_whose_outcomes_are_true_and_false(self, calc):
        calc.write("A1:B6", [["Bad", "Score"], [0, 0.1], [0, 0.4], [0, 0.6], [0, 0.9], [1, 0.95]])
        for row, outcome in enumerate(["=FALSE()", "=TRUE()", "=1>2", "=2>1"], 2):
            calc.enter(f"A{row}", outcome)
        # Of the six pairs of a good and a bad risk, five are in order.
        assert type_in(calc, "=GINIMODEL(A:A,B:B)") == close(2 * 5 / 6 - 1)
        assert type_in(calc, "=GINIMODEL.ARRAY(A2:A6,B2:B6)") == close(2 * 5 / 6 - 1)

    def test_brackets_as_labels_and_a_blank_mean(self, calc):
        labels = ["Less than $10,000", "$10,000 to $24,999", "$25,000 or more"]
        calc.write("A1:B4", [["Income", "Households"], *zip(labels, [30, 50, 20], strict=True)])
        limits, counts = [0, 10_000, 25_000], [30, 50, 20]
        assert type_in(calc, "=GINIBINS(A:A,B:B)") == xlgini.gini_bins(limits, counts)
        assert type_in(calc, "=GINIBINS(A2:A4,B2:B4,20000)") == xlgini.gini_bins(limits, counts, mean=20_000)
        assert type_in(calc, "=GINIBINS(A2:A4,B2:B4,Z1)") == "#NUM!"
        assert type_in(calc, "=GINIBINS(A2:A4,B2:B4,Z1:Z1)") == xlgini.gini_bins(limits, counts)

    def test_sources_in_whole_columns_with_blanks(self, calc):
        block = [["Wages", "Tax"], [10, ""], ["", ""], [50, -5], [120, -30], ["", -1]]
        calc.write("A1:B6", block)
        calc.write("D1:D6", [["Weight"], [1], [9], [2], [1], [3]])
        filled = [block[0], [10, 0], [50, -5], [120, -30], [0, -1]]
        assert type_in(calc, "=GINISOURCES(A:B)", 4, 6) == udfs.GINISOURCES(filled)
        table = type_in(calc, "=GINISOURCES(A1:B6,D1:D6)", 4, 6)
        assert table[3][2] == close(oracles.gini([10, 45, 90, -1], [1, 2, 1, 3]))

    def test_strata_and_clusters(self, calc):
        x, strata, clusters = [3, 9, 4, 20, 7, 1, 12, 6], list("NNNNSSSS"), [1, 1, 2, 2, 1, 2, 2, "c"]
        calc.write("A1:C9", [["Income", "Region", "Village"], *zip(x, strata, clusters, strict=True)])
        expected = xlgini.gini_se(x, strata=strata, clusters=list(map(str, clusters)))
        assert expected != xlgini.gini_se(x)
        assert type_in(calc, "=GINISE(A2:A9,,,B2:B9,C2:C9)") == close(expected)
        assert type_in(calc, "=GINISE(A:A,,,B:B,C:C)") == close(expected)
        assert type_in(calc, "=GINISE(A2:A9,,,Z1)") == "#VALUE!"
        [[low, high]] = type_in(calc, "=GINICI(A2:A9,0.95,,,B2:B9,C2:C9)", 1, 2)
        assert high - low == pytest.approx(2 * 1.959964 * expected)
        assert "GINICI has a result" in type_in(calc, '=GINICHECK("GINICI",A2:A9,0.95,,,B2:B9,C2:C9)')

    def test_errors_are_real(self, calc):
        calc.write("A1:B2", [[-5, 1], [1, 2]])
        assert [type_in(calc, f"=ERROR.TYPE({f})") for f in ("GINICOEFF(Z:Z)", "THEIL(A1:A2,{1,2})")] == [
            2,
            3,
        ]
        assert type_in(calc, "=GINICOEFF(A1:A2)") == "#NUM!"
        assert type_in(calc, '=IFERROR(GINICOEFF(A1:A2),"none")') == "none"
        calc.enter("B1", "=NA()")
        calc.enter("A2", "=1/0")
        assert type_in(calc, "=GINICOEFF(A1:B2)") == "#N/A"
        assert type_in(calc, "=GINICOEFF.ARRAY(1/{1,0,2})") == "#DIV/0!"
        assert type_in(calc, "=ISERROR(GINICOEFF.ARRAY({1,2},,,A1:B1))") == 1

    def test_what_the_docs_say_that_calc_makes_impossible(self, calc):
        calc.write("A1:A3", [[1], [3], [""]])
        assert type_in(calc, "=GINICOEFF({1,3})") == "Err:504"
        assert type_in(calc, "=GINICOEFF(A1:A2,,Z1)") == 0.25
        assert type_in(calc, "=GINICOEFF(A1:A2,,Z1:Z1)") == 0.5
        calc.enter("A3", "=NA()")
        assert type_in(calc, "=GINICHECK(A1:A3)") == "Err:504"

    def test_a_range_over_the_limit_is_not_read(self, calc):
        calc.write("A1", [[1]])
        calc.write("J1048576", [[1]])
        assert type_in(calc, "=GINICOEFF(A:J)") == "#VALUE!"

    def test_a_table_with_text_and_errors(self, calc):
        calc.write("A1:B3", [[1, "=1+1"], [3, "=1+1"], [4, "李"]])
        calc.enter("D1:I4", "=GINIBY(A:A,B:B)", array=True)
        assert calc.read("D2:I3") == [["=1+1", 2, 2 / 3, 2, 0.5, 0.5], ["李", 1, 1 / 3, 4, 0.5, "#DIV/0!"]]
        assert (type_in(calc, "=ISTEXT(D2)"), type_in(calc, "=ISERROR(I3)")) == (1, 1)

    def test_lorenz_returns_more_than_65536_points(self, calc):
        calc.write("A1:A70000", [[k / 70_000] for k in range(1, 70_001)])
        calc.write("B1:B2", [[1], [1]])
        assert type_in(calc, "=LORENZ(B1:B2,A1:A70000)", 70_000) == [[k / 70_000] for k in range(1, 70_001)]

    def test_a_killed_worker_comes_back(self, calc, home):
        calc.write("A1:A2", [[1], [3]])
        calc.enter("B1", "=GINICOEFF(A1:A2)")
        assert calc.read("B1") == [[0.5]]
        (worker,) = workers(home)
        os.kill(worker, signal.SIGKILL)
        calc.write("A2", [[7]])
        assert calc.read("B1") == [[0.75]]

    def test_10000_calls_do_not_grow_the_worker(self, calc, home):
        calc.write("A1:A50", [[k] for k in range(50)])
        for row in range(1, 101):
            calc.enter(f"B{row}", f"=GINICOEFF(A1:A{row})")
        pages = []
        for calls in (1_000, 10_000):
            for _ in range(calls // 100):
                calc.recalculate("B1")
            pages.append(int(Path(f"/proc/{workers(home)[0]}/statm").read_text().split()[1]))
        assert pages[1] - pages[0] < 500  # 2 MB

    def test_the_wizard_has_the_help(self, calc):
        shown = calc.ask("wizard")
        for name, function in udfs.FUNCTIONS.items():
            summary, arguments = shown[name]
            assert summary == function.help
            for (label, text, optional), parameter in zip(arguments, function.parameters, strict=True):
                assert label == parameter.name and text.startswith(parameter.help)
                assert optional or parameter.required
