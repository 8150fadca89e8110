"""The real install.bat, under Wine."""

import shutil

import pytest

from tests.demo.small import write_small_demo
from tests.support.pythons import commands, python_in
from tests.support.wine import OWN_PATH, USER, happens, moved

pytestmark = pytest.mark.wine

IS_OPEN = "from xlgini.drivers.excel import is_open; print(is_open())"


def user_path(wine):
    return wine.run("reg", "query", r"HKCU\Environment", "/v", "Path")[1].split("REG_EXPAND_SZ")[1].strip()


def locked(wine, path):
    """Held open as Excel holds a loaded add-in."""
    return wine.holding(f"open({wine.windows(path)!a}, 'rb')")


def test_failed_upgrades_leave_the_old_installation_working(wine):
    before = (wine.python, wine.addin.read_bytes())
    code, output = wine.install("--no-demo", PIP_FIND_LINKS=r"C:\nowhere")
    assert code == 1 and "check the connection" in output
    with locked(wine, wine.addin):
        code, output = wine.install("--no-demo")
        assert code == 1 and "Close every Excel window" in output
        assert "Close every Excel window" in wine.xlgini("uninstall")[1]
    assert (wine.python, wine.addin.read_bytes()) == before
    assert wine.xlgini("doctor")[0] == 0


def test_an_upgrade_from_the_wheels_folder_alone_past_an_unsuitable_python(wine):
    old, path = wine.python, user_path(wine)
    # If pip looked at its index, it would take this newer package, which is broken.
    (wine.drive / "index" / "xlrd").mkdir(parents=True)
    (wine.drive / "index" / "xlrd" / "index.html").write_text('<a href="xlrd-99-py3-none-any.whl">xlrd</a>')
    pip = {"PIP_NO_INDEX": "no", "PIP_FIND_LINKS": "", "PIP_INDEX_URL": "file:///C:/index"}
    with (
        moved(wine.drive / "wheels", wine.source / "wheels"),
        python_in(wine, wine.drive / "first", "32-bit") as first,
    ):
        code, output = wine.install("--no-demo", WINEPATH=rf"{first};C:\snake", **pip)
    assert code == 0 and "32-bit Python" in output and "from the wheels folder" in output, output
    assert wine.python != old and user_path(wine) == path
    demo = wine.source / "workbook" / "xlgini-demo.xlsx"
    assert wine.xlgini("eval", demo, "=GINICOEFF(Debts!C11:C13,,FALSE)") == (0, "0.06666666666666667\n")


def test_where_the_launcher_is_blocked_the_command_still_works(wine):
    launcher, data = wine.python.with_name("xlgini.exe"), wine.drive / "my data.csv"
    data.write_text("pay & tips\n1\n3\n")
    (wine.drive / "typed.bat").write_text('@xlgini eval "my data.csv" "=GINICOEFF([pay & tips])"\r\n')
    with moved(launcher):
        launcher.write_bytes(b"Windows will not start this")
        code, output = wine.run(wine.python, "-I", "-m", "xlgini", "install")
    assert code == 0 and [path.name for path in (wine.home / "bin").iterdir()] == ["xlgini.cmd"], output
    assert wine.run("cmd", "/c", "typed.bat") == (0, "0.5\n")
    assert wine.run("cmd", "/c", "xlgini", "eval", "missing.csv", "=GINICOEFF(A:A)")[0] == 2
    assert wine.run(wine.python, "-I", "-m", "xlgini", "install")[0] == wine.xlgini("--version")[0] == 0


def test_an_upgrade_moves_to_a_localised_folder_and_uninstalling_removes_ours_and_nothing_else(wine):
    """The add-in starts in XLSTART, with no note of its place, as 0.2.0 left it."""
    localised = wine.addin.parent.with_name("XLINICIO") / wine.addin.name
    with wine.excel("--startup", "XLINICIO"), moved(demo := wine.source / "workbook" / "xlgini-demo.xlsx"):
        code, output = wine.xlgini("doctor")
        assert code == 1 and "FAILED  Start-up folder" in output, output
        write_small_demo(demo)
        code, output = wine.install()
    assert code == 0 and "70,000 rows" in output and "ok      Help" in output and "Done." in output, output
    assert wine.double_clicked().endswith("xlgini-demo.xlsx")
    assert list(wine.addin.parents[1].rglob("*.xlam")) == [localised]

    theirs = [localised.with_name("PERSONAL.XLSB"), wine.home / "notes.txt", wine.home / "env-mine" / "keep"]
    for path in theirs:
        path.parent.mkdir(exist_ok=True)
        path.touch()
    assert wine.xlgini("uninstall")[0] == 0
    assert happens(lambda: len(list(wine.home.iterdir())) == 2)
    assert sorted(path.name for path in wine.home.iterdir()) == ["env-mine", "notes.txt"]
    assert all(path.exists() for path in theirs) and not list(wine.addin.parents[1].rglob("*xlgini*"))
    assert user_path(wine) == OWN_PATH


def test_a_first_install_with_the_python_that_winget_brings(machine):
    """After the test of uninstalling, so that nothing of xlgini is there."""
    own = machine.user / "AppData" / "Local" / "Programs" / "Python" / "Python314"
    own.parent.mkdir(parents=True, exist_ok=True)
    shutil.copytree(machine.base_python, machine.drive / "download")
    winget = r'if "%1"=="install" move C:\download "%LOCALAPPDATA%\Programs\Python\Python314"'
    with commands(machine, winget=f"{winget}\nexit /b 0") as path:
        code, output = machine.install(WINEPATH=path, typed="y\r\n")
    assert code == 0 and r"Python314\python.exe" in output, output
    assert "ok      Server" in output and "skipped Excel" in output
    assert f'as an administrator. It installs only for the account "{USER[:2]}' in output  # as all of Wine is
    xlwings = machine.python.parents[1] / "Lib" / "site-packages" / "xlwings"
    assert (xlwings / "addin").is_dir() and not list(xlwings.rglob("*.xl[as]m"))
    assert (
        "\nExcel was not found on this computer" in output and "Done" not in output and "=GINI" not in output
    )
    assert [path.name for path in machine.addin.parent.glob("*xlgini*")] == ["xlgini.xlam"]
    assert user_path(machine).startswith(OWN_PATH + ";") and user_path(machine).endswith(r"xlgini\bin")


def test_a_first_install_with_excel_open_asks_for_a_restart_and_opens_no_demo(wine):
    with wine.excel(), wine.excel_window():
        wine.addin.unlink()
        code, output = wine.install()
        assert wine.run(wine.python, "-c", IS_OPEN) == (0, "True\n")  # the installer has not closed it
    assert code == 0 and "ok      Excel" in output and "Done" not in output, output
    assert "close every Excel window, and start Excel again" in output and not wine.double_clicked(seconds=1)


def test_a_hidden_excel_of_another_program_does_not_count_as_open(wine):
    with wine.excel(), wine.excel_window(visible=False):
        assert wine.run(wine.python, "-c", IS_OPEN) == (0, "False\n")


def test_a_crash_at_the_first_formula_fails_and_ends_with_how_to_uninstall(wine):
    with wine.excel("--crash", "Formula2"):
        code, output = wine.install()
    assert code == 1 and "FAILED  Excel: the add-in did not work. Excel crashed" in output, output
    assert output.rpartition("Press any key")[0].strip().endswith("xlgini uninstall") and "Done" not in output
