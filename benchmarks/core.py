"""The Gini kernel against genieclust, the UDF against numpy's conversion, and GINIBOUNDS' growth."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from genieclust.inequality import gini_index

import xlgini
from benchmarks.measure import Ratio, cpu_race, incomes, peak_megabytes
from xlgini import udfs
from xlgini.compute.validate import Floats


def _ordered(x: Floats) -> Floats:
    return x[np.argsort(x)]


def run() -> Iterator[Ratio]:
    for n in (64_000, 1_048_576):
        x = incomes(n)
        ours = partial(xlgini.gini, x)
        top, bottom = cpu_race(ours, partial(gini_index, x), seconds=6)
        yield Ratio(f"{n:,}: gini / genieclust", top, bottom, 1.05)
        yield Ratio(f"{n:,}: gini's memory / the input's", peak_megabytes(ours), x.nbytes / 1e6, 3, unit="MB")
        for label, ordered in (("ascending", np.sort(x)), ("descending", np.sort(x)[::-1].copy())):
            top, bottom = cpu_race(partial(xlgini.gini, ordered, sorted=True), ours)
            yield Ratio(f"{n:,}: {label} with the flag / unsorted", top, bottom, 0.25)
        weights = np.random.default_rng(0).uniform(1, 900, n)
        top, bottom = cpu_race(partial(xlgini.gini, x, weights=weights), partial(_ordered, x), seconds=6)
        yield Ratio(f"{n:,}: gini with weights / x[np.argsort(x)]", top, bottom, 1.4)
        rows = x[:, None].tolist()
        messy = [["Income"], [None], *rows[2:]]
        bottom, clean, headed = cpu_race(
            partial(np.array, rows), *(partial(udfs.GINICOEFF, r) for r in (rows, messy))
        )
        yield Ratio(f"{n:,}: GINICOEFF(rows) / np.array(rows)", clean, bottom, 1)
        yield Ratio(f"{n:,}: the same with a heading and a blank", headed, bottom, 1)
    for m in (1_000, 10_000, 100_000):
        shares = np.random.default_rng(m).uniform(0.9, 1.1, m)
        more, fewer = cpu_race(*(partial(xlgini.gini_bounds, incomes(k), shares[:k]) for k in (m, m // 10)))
        yield Ratio(f"gini_bounds: {m:,} groups / {m // 10:,}", more, fewer, 15)
