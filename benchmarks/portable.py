"""The portable workbook's LAMBDAs in IronCalc and formulon: how their time grows with the rows."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.measure import Ratio, Task, incomes, times
from tests.support.engines import Engine, Formulon, IronCalc
from xlgini import udfs
from xlgini.demo import portable
from xlgini.udfs.declare import as_table

ROWS = 64_000


def calls(n: int) -> dict[str, tuple[object, ...]]:
    draw = np.random.default_rng(0)
    x, w, points = (
        column.reshape(n, 1).tolist() for column in (incomes(n), draw.uniform(1, 900, n), draw.random(n))
    )
    return {
        "GINICOEFF": (x,),
        "GINICOEFF with weights": (x, None, None, w),
        "GINIRSV": (x,),
        "HOOVER": (x,),
        "BONFERRONI": (x,),
        "LORENZ": (x,),
        "LORENZ with a point for each row": (x, points),
    }


def _task(engine: Engine, name: str, arguments: tuple[object, ...]) -> Task:
    """The formula sums the result, so that the time does not include reading many cells back."""
    task = partial(engine.evaluate, f"=SUM({engine.enter(name, *arguments)[1:]})")
    result, expected = task()[0][0], np.sum(as_table(getattr(udfs, name)(*arguments)), dtype=float)
    if isinstance(result, str) or abs(result / expected - 1) > 1e-9:
        raise RuntimeError(f"{name} gave {result}, and the add-in gives {expected}")
    return task


def run() -> Iterator[Ratio]:
    large, small = calls(ROWS), calls(ROWS // 10)
    for kind in (IronCalc, Formulon):
        for label in large:
            name = label.split()[0]
            more, fewer = (_task(kind(portable.path()), name, rows[label]) for rows in (large, small))
            growth = times(more, fewer, seconds=1)
            yield Ratio(f"{kind.__name__}, {label}: {ROWS:,} / {ROWS // 10:,}", growth, 15)
