"""The Gini kernel against genieclust, the UDF against numpy's conversion, and GINIBOUNDS' growth."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from genieclust.inequality import gini_index

import xlgini
from benchmarks.measure import Ratio, incomes, memory, times
from xlgini import udfs
from xlgini.compute.validate import Floats


def _ordered(x: Floats) -> Floats:
    return x[np.argsort(x)]


def _of_size(n: int) -> Iterator[Ratio]:
    x = incomes(n)
    ours = partial(xlgini.gini, x)
    yield Ratio(f"{n:,}: gini / genieclust", times(ours, partial(gini_index, x), seconds=6), 1.05)
    yield Ratio(f"{n:,}: gini's memory / the input's", memory(ours, x.copy), 3, unit="MB")
    for label, ordered in (("ascending", np.sort(x)), ("descending", np.sort(x)[::-1].copy())):
        flagged = partial(xlgini.gini, ordered, sorted=True)
        yield Ratio(f"{n:,}: {label} with the flag / unsorted", times(flagged, ours), 0.25)
    weighted = partial(xlgini.gini, x, weights=np.random.default_rng(0).uniform(1, 900, n))
    ordering = partial(_ordered, x)
    yield Ratio(f"{n:,}: gini with weights / x[np.argsort(x)]", times(weighted, ordering, seconds=6), 1.4)
    rows = x[:, None].tolist()
    for label, cells in (
        ("GINICOEFF(rows) / np.array(rows)", rows),
        ("the same with a heading and a blank", [["Income"], [None], *rows[2:]]),
    ):
        yield Ratio(f"{n:,}: {label}", times(partial(udfs.GINICOEFF, cells), partial(np.array, rows)), 1)


def run() -> Iterator[Ratio]:
    for n in (64_000, 1_048_576):
        yield from _of_size(n)
    for m in (1_000, 10_000, 100_000):
        shares = np.random.default_rng(m).uniform(0.9, 1.1, m)
        more, fewer = (partial(xlgini.gini_bounds, incomes(k), shares[:k]) for k in (m, m // 10))
        yield Ratio(f"gini_bounds: {m:,} groups / {m // 10:,}", times(more, fewer), 15)
