"""The two estimates through their worksheet functions, which people fill down thousands of rows."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.measure import Ratio, Task, incomes, times
from xlgini import udfs

ROWS = 64_000


def tasks(groups: int) -> dict[str, Task]:
    x = np.sort(incomes(ROWS))
    limits = np.linspace(0, np.quantile(x, 0.97), groups).round()
    counts = np.diff(np.searchsorted(x, limits), append=ROWS).astype(float)
    parts = np.array_split(x, groups)
    means, sizes = [float(part.mean()) for part in parts], [float(part.size) for part in parts]
    calls: dict[str, Task] = {
        "GINIBINS": partial(udfs.GINIBINS, limits.tolist(), counts.tolist()),
        "GINIBINS with a mean": partial(udfs.GINIBINS, limits.tolist(), counts.tolist(), float(x.mean())),
        "GINIGROUPED": partial(udfs.GINIGROUPED, means, sizes),
    }
    for label, call in calls.items():
        if not isinstance(result := call(), float):
            raise RuntimeError(f"{label} gave {result}")
    return calls


def run() -> Iterator[Ratio]:
    coefficient = partial(udfs.GINICOEFF, incomes(ROWS))
    for groups in (5, 25):
        for label, task in tasks(groups).items():
            against_one = times(task, coefficient, seconds=1)
            yield Ratio(f"{label}, {groups} groups / GINICOEFF of {ROWS:,}", against_one, 5)
    many, few = tasks(5_000), tasks(500)
    for label, task in many.items():
        yield Ratio(f"{label}: 5,000 groups / 500", times(task, few[label], seconds=1), 30)
