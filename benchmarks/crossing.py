"""Runs in Windows Python for com.py, and is also the module of the stock UDFs that it compares with."""

import json
import math
import sys
from pathlib import Path
from typing import Any

import numpy as np

import xlgini
from benchmarks import shapes
from benchmarks.measure import race
from xlgini.compute.validate import Floats
from xlgini.hosts.excel.safe_import import import_xlwings

assert sys.platform == "win32"
import_xlwings()

import xlwings as xw

from tests.support import com
from tests.support.typed import packed_column, range_value
from xlgini.drivers.com_client import Client

_MODULE = "benchmarks.crossing"


@xw.func
@xw.arg("data", np.array, ndim=1)
def stock_gini(data: Floats) -> float:
    """The converter has made a NaN of each blank, and a 0 of each FALSE."""
    return xlgini.gini(data[data > 0])


@xw.func
@xw.arg("data", np.array, ndim=1)
@xw.arg("groups", ndim=1)
def stock_gini_by(data: Floats, groups: list[str]) -> list[list[Any]]:
    return [[group.label, group.gini] for group in xlgini.gini_by(data, groups).groups]


def _first_gini(reply: Any) -> float:
    """A single result, or that of a table's first group."""
    return reply if isinstance(reply, float) else next(row[-1] for row in reply if isinstance(row[-1], float))


def _race(client: Client, n: int) -> dict[str, dict[str, float]]:
    columns = shapes.columns(n)
    calls = {shape: ("stock_gini", "GINICOEFF", [cells]) for shape, cells in columns.items()}
    calls["text labels"] = ("stock_gini_by", "GINIBY", [columns["clean"], shapes.labels(n)])
    times = {}
    for shape, (stock, name, arguments) in calls.items():
        with (
            # The stock UDF gets its best case: the values as an array, with no Range, workbook or caller.
            com.prepared(client, _MODULE, stock, *map(range_value, arguments)) as theirs,
            com.prepared_call(client, name, *map(packed_column, arguments)) as ours,
        ):
            if not math.isclose(_first_gini(theirs()), _first_gini(ours()), rel_tol=1e-12):
                raise RuntimeError(f"{stock} and {name} disagree")
            times[shape] = dict(zip(("stock", "ours"), race(theirs, ours, seconds=5), strict=True))
    return times


def main() -> None:
    client = com.connect()
    com.run(client, f"__import__('sys').path.append({str(Path.cwd())!r})")
    print(json.dumps({n: _race(client, n) for n in (64_000, 1_048_576)}))


if __name__ == "__main__":
    main()
