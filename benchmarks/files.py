"""`xlgini eval`: what ten times the rows cost, in time and memory."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from xlsxwriter import Workbook

from benchmarks.measure import Ratio, incomes, peak_megabytes, race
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


def _gini(path: Path) -> None:
    if not isinstance(result := evaluate(path, ["=GINICOEFF(A:A)"]).results[0], float):
        raise RuntimeError(f"{path.name} gave {result}")


def run() -> Iterator[Ratio]:
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".csv", ".xlsx", ".ods"):
            for label, (n, column) in COLUMNS.items():
                more, fewer = (
                    partial(_gini, _write(Path(folder, f"{k}{suffix}"), column(k))) for k in (n, n // 10)
                )
                name = f"{suffix}, {label}: {n:,} rows / {n // 10:,}"
                top, bottom = race(more, fewer, seconds=1)
                yield Ratio(name, top, bottom, 15)
                yield Ratio(name, peak_megabytes(more), peak_megabytes(fewer), 12, unit="MB")
