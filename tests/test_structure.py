"""The layers, the independence of the tests, and the generated reference."""

import ast
import re
import runpy
import sys
from importlib.util import resolve_name

import pytest

from tests.support.project import ROOT

# Every folder and top-level module, lowest first, with what it may import beyond the standard library.
LAYERS = {
    "compute": {"numpy"},
    "__init__": set(),
    "cells": {"numpy"},
    "udfs": {"numpy"},
    "hosts": {"numpy", "pyopenvba", "win32com", "xlrd", "xlwings", "com", "org", "uno", "unohelper"},
    "pages": {"xlsxwriter"},
    "report": {"numpy", "xlsxwriter"},
    "locations": {"pyopenvba"},
    "drivers": {
        "pythoncom",
        "com",
        "uno",
        *(f"win32{m}" for m in ("api", "com", "con", "event", "gui", "process")),
    },
    "doctor": set(),
    "install": {"pip"},
    "demo": set(),
    "commands": set(),
    "cli": set(),
    "__main__": set(),
}
SOURCES = sorted(path.relative_to(ROOT) for path in (ROOT / "xlgini").rglob("*.py"))


def imports(source, package):
    """The full name of all that a module of `package` imports, wherever in it and however it is spelled."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def imports_of(path):
    return imports((ROOT / path).read_text("utf-8"), ".".join(path.parent.parts))


def layer_of(path):
    return path.parts[1].removesuffix(".py")


def is_allowed(layer, name):
    top, inner, *_ = *name.split("."), ""
    if top == "xlgini":
        order = list(LAYERS)
        return order.index(inner if inner in LAYERS else "__init__") <= order.index(layer)
    # In LibreOffice, the extension's modules find one another by these names.
    is_extensions = layer == "hosts" and top.startswith("xlgini_")
    return top in sys.stdlib_module_names or top in LAYERS[layer] or is_extensions


def test_every_folder_and_module_is_a_layer():
    assert set(map(layer_of, SOURCES)) == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_below_it(layer):
    found = [(str(path), name) for path in SOURCES if layer_of(path) == layer for name in imports_of(path)]
    assert [(path, name) for path, name in found if not is_allowed(layer, name)] == []


@pytest.mark.parametrize(
    ("layer", "source", "refused"),
    [
        ("compute", "from xlgini import udfs, hosts", ["xlgini.udfs", "xlgini.hosts"]),
        ("udfs", "from xlgini import udfs, hosts", ["xlgini.hosts"]),
        ("compute", "import math, numpy, pandas", ["pandas"]),
        ("compute", "from xlgini import gini", ["xlgini.gini"]),
        ("cells", "from . import grid\nfrom ..udfs import declare", ["xlgini.udfs.declare"]),
        ("drivers", "def late():\n    import xlgini.install.excel", ["xlgini.install.excel"]),
    ],
)
def test_the_test_of_the_layers_can_fail(layer, source, refused):
    assert [name for name in imports(source, f"xlgini.{layer}") if not is_allowed(layer, name)] == refused


def test_no_test_module_is_imported():
    paths = sorted(path.relative_to(ROOT) for path in (ROOT / "tests").rglob("*.py"))
    modules = {path.stem for path in paths if path.stem.startswith("test_")}
    assert [
        (str(path), name) for path in paths for name in imports_of(path) if modules & {*name.split(".")}
    ] == []


def test_the_reference_is_up_to_date():
    """If not: make docs"""
    generator = runpy.run_path(str(ROOT / "docs" / "reference.py"))
    assert generator["TARGET"].read_text("utf-8") == generator["page"]()


def test_no_pattern_repeats_a_group_possessively():
    """Python 3.11.0 to 3.11.4, as in Debian 12, match those wrongly. An atomic group does the same job."""
    possessive = re.compile(r"(?:(?<!\\)\)|[A-Z]\})(?:[*+?]|\{+[\d,]+\}+)\+")
    assert [
        path.name for path in (ROOT / "xlgini").rglob("*.py") if possessive.search(path.read_text("utf-8"))
    ] == []
