import json
from contextlib import contextmanager

import pytest

from tests.beds.excel import Dispatch, StandIn
from tests.beds.wine import windows
from tests.hosts.excel.interpreter import Interpreter
from xlgini.drivers import automation
from xlgini.drivers import excel as driver

OWN_PATH = r"%SystemDrive%\mine;C:\also mine"


@pytest.fixture(scope="session")
def machine():
    """One for all tests, since an installation is slow. A test leaves it working, or uninstalled."""
    with windows() as wine:
        wine.run("reg", "add", r"HKCU\Environment", "/v", "Path", "/t", "REG_EXPAND_SZ", "/d", OWN_PATH, "/f")
        yield wine


@pytest.fixture
def wine(machine):
    """With xlgini installed."""
    if not machine.addin.exists():
        code, output = machine.install("--no-demo")
        assert code == 0, output
    return machine


@pytest.fixture
def vba(xlam):
    return Interpreter(xlam)


@pytest.fixture
def pc(monkeypatch, tmp_path):
    """The stand-in for Excel that Excel.start() will reach."""
    stand_in = StandIn(busy_every=7)
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr(driver, "_new_application", lambda: automation.Remote(Dispatch(stand_in)))
    monkeypatch.setattr(automation, "_PAUSE_SECONDS", 0)
    return stand_in


def scenario(wine, name):
    code, output = wine.run(
        wine.python, "-c", f"import tests.hosts.excel.scenarios as s; s.report(s.{name})", cwd=wine.source
    )
    assert code == 0, output
    return json.loads(output.splitlines()[-1])


@contextmanager
def moved(path, to=None):
    """For a while, `path` is at `to`, or just out of the way."""
    elsewhere = path.rename(to or path.with_name("aside"))
    try:
        yield
    finally:
        elsewhere.rename(path)
