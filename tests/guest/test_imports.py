"""On every system, only the server loads xlwings."""

import subprocess
import sys

import pytest

from xlgini.locations.launch import SERVER_MODULE

EVERYTHING = """
import importlib, pkgutil, sys, xlgini
for module in pkgutil.walk_packages(xlgini.__path__, "xlgini."):
    if module.name not in sys.argv and ".extension." not in module.name:
        try:
            importlib.import_module(module.name)
        except (AssertionError, ImportError):  # it is for another system
            pass
print("xlgini.udfs" in sys.modules, "xlwings" in sys.modules)"""
# What xlwings does on a Mac, in a few lines.
ON_A_MAC = "import atexit; cleanup = atexit.register(lambda: print('CleanUp'))"


def python(*arguments, cwd=None):
    return subprocess.run([sys.executable, "-c", *arguments], cwd=cwd, capture_output=True, text=True).stdout


@pytest.mark.parametrize(("left_out", "loaded"), [([SERVER_MODULE], False), ([], True)])
def test_no_other_module_loads_xlwings(left_out, loaded):
    assert python(EVERYTHING, "xlgini.__main__", *left_out) == f"True {loaded}\n"


def test_the_handler_for_macos_is_removed_too(tmp_path):
    (tmp_path / "xlwings").mkdir()
    (tmp_path / "xlwings" / "__init__.py").write_text("from . import _xlmac")
    (tmp_path / "xlwings" / "_xlmac.py").write_text(ON_A_MAC)
    assert python("import xlwings", cwd=tmp_path) == "CleanUp\n"
    safely = "from xlgini.hosts.excel.safe_import import import_xlwings; import_xlwings(); print('imported')"
    assert python(safely, cwd=tmp_path) == "imported\n"
