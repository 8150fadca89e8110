"""The toolkit's worksheet functions on weighted rows in 1,000 text groups, against one argsort."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.measure import Ratio, Task, incomes, memory, times
from xlgini import udfs
from xlgini.cells.grid import to_grid

ROWS = 640_000
STRATA, CLUSTERS, SOURCES = 100, 20_000, 4
# Times the argsort. Any other function may take 10.
GOALS = {"GINISE with a design": 12, "GINISOURCES": 10 * SOURCES}


def tasks(n: int, groups: int = 1_000) -> dict[str, Task]:
    draw = np.random.default_rng(0)
    x, w, other = incomes(n), draw.uniform(1, 900, n), incomes(n + 1)[:n]
    labels = to_grid([f"District {k}" for k in draw.integers(0, groups, n)])
    cluster = draw.integers(0, CLUSTERS * n // ROWS, n)
    strata, clusters = (to_grid([f"Area {k}" for k in column]) for column in (cluster % STRATA, cluster))
    block, by_row = draw.lognormal(9, 1, (n, SOURCES)), w[:, np.newaxis]
    people, held = np.arange(1, groups + 1) / groups, np.cumsum(np.sort(x[:groups]))
    arguments: dict[str, tuple[object, ...]] = {
        "GINICOEFF": (x, None, None, w),
        "GINICTR": (x - 9_000, w),
        "GINIBETWEEN": (x, other),
        "GINIBY": (x, labels, None, w),
        "GINIDECOMP": (x, labels, None, w),
        "GINIDECOMP by THEIL": (x, labels, 1, w),
        "GINISE": (x, None, w),
        "GINISE with a design": (x, None, w, strata, clusters),
        "GINICI": (x, None, None, w),
        "LORENZ": (x, None, w),
        "LORENZBOUNDS": (people, held / held[-1]),
        "TOPSHARE": (x, None, w),
        "SHARERATIO": (x, None, None, w),
        "PALMA": (x, w),
        "THEIL": (x, None, w),
        "ATKINSON": (x, None, w),
        "CONCINDEX": (x, other, w),
        "GINIMODEL": (draw.integers(0, 2, n), other, w),
        "GINISOURCES": (block, by_row),
        "GINISUMMARY": (x, w),
        "POVERTY": (x, 15_000, 1, w),
        "WPERCENTILE": (x, 0.5, w),
    }
    return {label: partial(_checked, label.split()[0], cells) for label, cells in arguments.items()}


def _checked(name: str, cells: tuple[object, ...]) -> None:
    if isinstance(result := getattr(udfs, name)(*cells), str):
        raise RuntimeError(f"{name} gave {result}")


def _percentiles() -> Iterator[Ratio]:
    """Both functions get the same data and the same fractions."""
    x, w = incomes(ROWS), np.random.default_rng(0).uniform(1, 900, ROWS)
    for label, weights in (("with weights", w), ("without weights", None)):
        for k in (np.array([0.5]), np.arange(101) / 100):
            top, bottom = (partial(_checked, name, (x, k, weights)) for name in ("WPERCENTILE", "LORENZ"))
            yield Ratio(f"WPERCENTILE / LORENZ, {label}, k of size {k.size}", times(top, bottom), 1)


def run() -> Iterator[Ratio]:
    yield from _percentiles()
    large, small = tasks(ROWS), tasks(ROWS // 10)
    # The default sort is up to seven times quicker on some processors than on others. This one is not.
    argsort = partial(np.argsort, incomes(ROWS), kind="stable")
    for label, task in large.items():
        yield Ratio(f"{label} / a stable argsort", times(task, argsort, seconds=1.5), GOALS.get(label, 10))
    for label, task in large.items():
        growth = memory(task, small[label])
        yield Ratio(f"{label}: memory at {ROWS:,} rows / {ROWS // 10:,}", growth, 12, unit="MB")
    many, few = tasks(ROWS, 100_000), tasks(ROWS // 10, 10_000)
    for label in ("GINIBY", "GINIDECOMP", "LORENZBOUNDS"):
        growth = times(many[label], few[label])
        yield Ratio(f"{label}: 100,000 groups / a tenth of the rows and groups", growth, 30)
