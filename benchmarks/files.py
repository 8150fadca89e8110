"""`xlgini eval`: what it adds to a bare pass over a survey, and what ten times the rows cost."""

import csv
import tempfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from xlsxwriter import Workbook

from benchmarks.measure import Ratio, incomes, memory, times
from tests.hosts.files.writers import as_ods
from xlgini.hosts.files.evaluate import evaluate

Column = Sequence[float | str]

COLUMNS: dict[str, tuple[int, Callable[[int], Column]]] = {
    "numbers": (200_000, lambda n: incomes(n).round(2).tolist()),
    "numbers as text": (200_000, lambda n: [f"${x:,.2f}" for x in incomes(n)]),
    "32,767 digits a cell": (500, lambda n: [f"{k}.".ljust(32_767, "7") for k in range(n)]),
}


def _write(path: Path, column: Column) -> Path:
    if path.suffix == ".csv":
        path.write_text("".join(f'"{cell}"\n' for cell in column))
    elif path.suffix == ".ods":
        as_ods(path, [[cell] for cell in column])
    else:
        with Workbook(str(path)) as book:
            book.add_worksheet().write_column(0, 0, column)
    return path


def _gini(path: Path, formula: str = "=GINICOEFF(A:A)") -> None:
    if not isinstance(result := evaluate(path, [formula]).results[0], float):
        raise RuntimeError(f"{path.name} gave {result}")


def _survey(path: Path, rows: int) -> Path:
    """33 columns, as in a census extract: short codes, incomes with gaps, and weights with three decimals."""
    draw = np.random.default_rng(rows)
    codes = {f"code{k}": draw.integers(0, 10 ** (1 + k % 5), rows) for k in range(31)}
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*codes, "income", "weight"])
        pay = ("NA" if k % 50 == 0 else f"{x:.2f}" for k, x in enumerate(incomes(rows).data))
        weights = (f"{w:.3f}" for w in draw.uniform(50, 900, rows).data)
        writer.writerows(zip(*(column.data for column in codes.values()), pay, weights, strict=True))
    return path


def _bare_pass(path: Path) -> None:
    with path.open(newline="") as file:
        for _ in csv.reader(file):
            pass


def _two_columns(folder: Path) -> Iterator[Ratio]:
    path, smaller = (_survey(folder / f"survey{rows}.csv", rows) for rows in (1_000_000, 100_000))
    more, fewer = (partial(_gini, file, "=GINICOEFF([income],,,[weight])") for file in (path, smaller))
    yield Ratio(
        "2 of 33 columns, 1,000,000 rows / csv.reader alone", times(more, partial(_bare_pass, path)), 2
    )
    yield Ratio("2 of 33 columns: 1,000,000 rows / 100,000", memory(more, fewer), 12, unit="MB")


def run() -> Iterator[Ratio]:
    with tempfile.TemporaryDirectory() as folder:
        yield from _two_columns(Path(folder))
        for suffix in (".csv", ".xlsx", ".ods"):
            for label, (n, column) in COLUMNS.items():
                more, fewer = (
                    partial(_gini, _write(Path(folder, f"{k}{suffix}"), column(k))) for k in (n, n // 10)
                )
                name = f"{suffix}, {label}: {n:,} rows / {n // 10:,}"
                yield Ratio(name, times(more, fewer, seconds=1), 15)
                yield Ratio(name, memory(more, fewer), 12, unit="MB")
