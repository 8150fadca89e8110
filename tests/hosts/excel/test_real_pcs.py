"""The doctor and the demo under Wine: with policies in the registry, and a stand-in for Excel behind COM."""

import pytest

from tests.beds.excel import CLSID
from tests.hosts.excel import policies

pytestmark = pytest.mark.wine

BLOCKING = policies.SET_BY_IT | policies.SET_BY_THE_USER
# The checks before these take seconds, and the registry has no part in them.
LAST_CHECKS = """
import sys
from xlgini.doctor import excel
from xlgini.cli import main
excel.addin_checks = lambda path: []
sys.exit(main(["doctor"]))"""
ROUND_TRIP = """
from xlgini.drivers.excel import Excel
with Excel.start() as excel:
    excel.new_book()
    excel.write("A1:B2", [[1.5, "=1+1"], [2.5, "x"]])
    excel.enter("C1", "=SUM(A1:A2*2,0.5)", array=True)
    print(excel.recalculate("C1") > 0, excel.read("B1:C1"))"""


@pytest.fixture
def with_excel(wine):
    with (
        wine.registry({"HKLM\\Software\\Classes\\Excel.Application\\CLSID\\": CLSID}),
        wine.alongside(wine.windows(wine.python), "-m", "tests.beds.excel"),
    ):
        yield wine


@pytest.mark.parametrize("cause", BLOCKING)
def test_the_doctor_fails_under_each_blocking_setting(wine, cause):
    with wine.registry(BLOCKING[cause]):
        code, output = wine.run(wine.python, "-c", LAST_CHECKS)
    assert code == 1 and "FAILED  Security" in output and cause in output, output
    assert ("IT department" in output) == (cause in policies.SET_BY_IT)


def test_the_doctor_passes_a_strict_pc_that_allows_the_add_in(wine):
    values = (
        policies.ALLOWING["a policy trusts a folder above"] | policies.ALLOWING["Defender excludes xlgini"]
    )
    with wine.registry(values):
        code, output = wine.xlgini("doctor")
    assert code == 0 and "ok      Server" in output and "ok      Security" in output, output


def test_the_doctor_tries_excel_and_its_help(with_excel):
    code, output = with_excel.xlgini("doctor")
    assert code == 0 and "ok      Excel" in output and "ok      Help" in output, output
    with with_excel.registry(policies.SET_BY_IT["DisableAllAddins"]):
        code, output = with_excel.xlgini("doctor")
    assert code == 1 and "FAILED  Security" in output, output


def test_the_demo_goes_to_documents_on_onedrive_and_the_calls_of_its_timing_work(with_excel):
    wine = with_excel
    assert wine.run(wine.python, "-c", ROUND_TRIP) == (0, "True [['=1+1', 8.5]]\n")
    documents = wine.user / "OneDrive - Société" / "Dokumente"
    documents.mkdir(parents=True)
    folders = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Explorer\User Shell Folders"
    with wine.registry({rf"{folders}\Personal": wine.windows(documents)}):
        code, output = wine.xlgini("demo")
    assert code == 0 and wine.windows(documents / "xlgini-demo.xlsx") in output, output
    assert [path.name for path in documents.iterdir()] == ["xlgini-demo.xlsx"]
