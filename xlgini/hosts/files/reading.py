"""From the arguments of calls to the cells of a file."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path

from xlgini.cells.errors import Refusal
from xlgini.cells.fields import typed
from xlgini.cells.grid import Grid
from xlgini.hosts.errors import HostError
from xlgini.hosts.files import where
from xlgini.hosts.files.formats import opened
from xlgini.hosts.files.formula import Argument, Call, Columns, Name, Reference
from xlgini.hosts.files.headings import Layout, in_table, is_label
from xlgini.hosts.files.source import FileOptions, Source
from xlgini.udfs.arguments import Kind, Parameter
from xlgini.udfs.explain import parameters_of

_LABELLED = (Kind.LABELS, Kind.SOURCES, Kind.BRACKETS)  # the ranges whose text matters


@dataclass
class Reading:
    cells: list[list[object]] = field(default_factory=list)  # for each call, its arguments
    places: list[list[Reference | None]] = field(default_factory=list)  # where each was read, with its sheet
    refusal: Refusal | None = None  # reading stops at one, so it stands for every range
    notes: list[str] = field(default_factory=list)  # what was assumed about the file
    warnings: list[str] = field(default_factory=list)  # and what the user must be told


@contextmanager
def opened_for(
    calls: Sequence[Call], path: Path, sheet: str | None, options: FileOptions
) -> Iterator[Reading]:
    """The ranges of all the calls are read together, and the file is never written."""
    many_columns = any(isinstance(a, Reference) and a.right > 1 for call in calls for a in call.arguments)
    with opened(path, sheet, options, many_columns) as source:
        try:
            yield _Reader(source, options).read(calls)
        except HostError as error:  # a heading may be unknown because of the sheet or the encoding
            raise HostError(" ".join([str(error), *source.notes])) from None


def _ranges_for(calls: Sequence[Call], wanted: Callable[[Parameter], bool]) -> list[Reference]:
    ranges = (
        argument
        for call in calls
        for argument, parameter in zip(call.arguments, parameters_of(*call), strict=False)
        if isinstance(argument, Reference) and parameter and wanted(parameter)
    )
    return list(dict.fromkeys(ranges))


class _Reader:
    def __init__(self, source: Source, options: FileOptions) -> None:
        self._source, self._options, self._reading = source, options, Reading(notes=source.notes)
        self._layout = cache(lambda sheet: Layout(source.top(sheet), sheet))
        self._tables = cache(source.tables)

    def read(self, calls: Sequence[Call]) -> Reading:
        resolved = [Call(call.function, list(map(self._resolve, call.arguments))) for call in calls]
        found = self._read_ranges(resolved)
        for call in resolved:
            ranges = [a if isinstance(a, Reference) else None for a in call.arguments]
            self._reading.cells.append([found[a] if isinstance(a, Reference) else a for a in call.arguments])
            self._reading.places.append([r and r._replace(sheet=self._source.sheet(r.sheet)) for r in ranges])
        return self._reading

    def _read_ranges(self, calls: list[Call]) -> Mapping[Reference, Grid | Refusal]:
        data = _ranges_for(calls, lambda parameter: parameter.is_range)
        conditions = self._conditions(data)
        ranges = [a for call in calls for a in call.arguments if isinstance(a, Reference)]
        references = list(dict.fromkeys([*ranges, *(condition.column for condition in conditions)]))
        grids = {}
        for reference, grid in zip(references, self._source.read(references), strict=True):
            if isinstance(grid, Refusal):
                self._reading.refusal = grid
                return dict.fromkeys(references, grid)
            grids[reference] = self._with_evidence(reference, grid)
        labels = _ranges_for(calls, lambda parameter: parameter.kind in _LABELLED)
        for reference in (
            *labels,
            *(condition.column for condition in conditions if condition.compares_labels),
        ):
            self._reading.warnings += self._source.doubts(grids[reference].others)
        tables = {reference: grids[reference] for reference in data}
        return grids | self._picked(tables, {condition: grids[condition.column] for condition in conditions})

    def _with_evidence(self, reference: Reference, grid: Grid) -> Grid:
        sheet = self._source.sheet(reference.sheet)
        evidence = grid.evidence._replace(
            from_file=True,
            decimal=self._options.decimal,
            ignore_marks=self._options.ignore_marks,
            heading_row=reference.heading_row,
            top=lambda: self._layout(sheet).top,
            row_labels=cache(partial(self._row_labels, sheet)),
        )
        grid = replace(grid, evidence=evidence)
        if evidence.delimiter:
            grid, doubts = typed(grid)
            self._reading.warnings += [f"Warning: {doubt}." for doubt in doubts]
        return grid

    def _row_labels(self, sheet: str, rows: tuple[int, ...]) -> dict[int, str]:
        grids = self._source.glance(sheet, [range(row, row + 1) for row in rows])
        firsts = (next(filter(is_label, grid.others), None) for grid in grids)
        return {row: label for row, label in zip(rows, firsts, strict=True) if label}

    def _picked(
        self, tables: dict[Reference, Grid], columns: dict[where.Condition, Grid]
    ) -> dict[Reference, Grid]:
        if not columns:
            return tables
        last_row = max(int(where.sheet_rows(g).max(initial=0)) for g in (*tables.values(), *columns.values()))
        failing, headings = where.failing_rows(columns, last_row), min(c.headings for c in columns)
        self._reading.warnings += where.near_misses(columns)
        return {reference: where.without_rows(grid, failing, headings) for reference, grid in tables.items()}

    def _resolve(self, argument: Argument) -> Argument:
        source = self._source
        found = source.resolve(argument) if isinstance(argument, Name) else argument
        if not isinstance(found, Columns):
            return found
        if found.table:
            return in_table(found, self._tables())
        sheet = source.sheet(found.sheet)
        return self._layout(sheet).reference(found, [t for t in self._tables() if t.data.sheet == sheet])

    def _conditions(self, data: list[Reference]) -> list[where.Condition]:
        if not self._options.where:
            return []
        sheets = {self._source.sheet(reference.sheet) for reference in data}
        if len(sheets) != 1:
            raise HostError(
                "--where picks the rows of one sheet, so the formula must have its ranges on one."
            )
        (sheet,) = sheets
        return [where.parse(written, sheet, self._layout(sheet)) for written in self._options.where]
