"""GINICHECK's line of text: what a function used and skipped, or why it has no result."""

from collections.abc import Iterator, Sequence

import numpy as np

from xlgini.cells.errors import CellError, Refusal
from xlgini.cells.grid import Grid, to_grid
from xlgini.cells.numbers import Numbers
from xlgini.cells.options import is_omitted, read_word
from xlgini.compute.labels import shown
from xlgini.udfs.arguments import Arguments, Kind, Parameter
from xlgini.udfs.declare import FUNCTIONS, MAX_TEXT, Outcome, Result, errors_inside, fitted
from xlgini.udfs.warnings import warnings

_SUBJECT = "GINICOEFF"


def checked(cells: Sequence[object]) -> Outcome:
    """`cells` are GINICOEFF's arguments, or a function's name and then its arguments."""
    cells = list(cells)
    while len(cells) > 1 and _is_blank(cells[-1]):
        cells.pop()
    name = _word(cells[0]) if cells else ""
    if name in FUNCTIONS:
        cells = cells[1:]
    elif name[:1].isalpha() and len(cells) > 1:
        return Outcome("It", CellError("#NAME?", f"xlgini has no function called {name[:40]}"), None)
    else:
        name = _SUBJECT
    missing = sum(p.required for p in FUNCTIONS[name].parameters) - len(cells)
    return FUNCTIONS[name].run([*cells, *[None] * missing])


def explain(outcome: Outcome) -> str:
    name, result, arguments = outcome
    if isinstance(result, CellError):
        parts = [f"{name} returns {result}: {result.cause}"]
    else:
        parts = [f"{name} is {result:.6g}" if isinstance(result, float) else f"{name} has a result"]
    if arguments is None:
        return _sentence(parts[0])
    parts += [_tally(label, numbers, arguments) for label, numbers in arguments.numbers.items()]
    return " ".join([*map(_sentence, [*parts, *_remarks(name, result, arguments)]), *warnings(arguments)])


def parameters_of(name: str, cells: Sequence[object]) -> list[Parameter | None]:
    """The parameter that each argument of a call goes to. GINICHECK passes its own on."""
    if name != "GINICHECK":
        return [*FUNCTIONS[name].parameters]
    checked = FUNCTIONS.get(_word(cells[0])) if cells and isinstance(cells[0], str) else None
    return [None, *checked.parameters] if checked else [*FUNCTIONS[_SUBJECT].parameters]


def notes(name: str, arguments: Arguments) -> str:
    """The first warning and how many more there are, or else what was skipped, to fit a table's cell."""
    if found := warnings(arguments):
        more = f' GINICHECK("{name}",…) shows {len(found) - 1} more.' if len(found) > 1 else ""
        return fitted(found[0], MAX_TEXT - len(more)) + more
    return fitted(what_was_skipped(arguments))


def what_was_skipped(arguments: Arguments) -> str:
    left_out = {name: _left_out(name, numbers, arguments) for name, numbers in arguments.numbers.items()}
    sentences = [_sentence(f"in {name}, {cells}") for name, cells in left_out.items() if cells]
    return " ".join(sentences) or "Nothing was skipped."


def _sentence(words: str) -> str:
    return f"{words[0].upper()}{words[1:]}."


def _is_blank(cells: object) -> bool:
    try:
        return not (isinstance(cells, list) and len(cells) > 1) and is_omitted(to_grid(cells))
    except Refusal:
        return False


def _word(cells: object) -> str:
    try:
        return "" if isinstance(cells, list) and len(cells) > 1 else read_word(to_grid(cells)).strip().upper()
    except Refusal:
        return ""


def _count(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _tally(name: str, numbers: Numbers, arguments: Arguments) -> str:
    if name != arguments.lead:
        line = _count(numbers.positions.size, "number")
    else:
        unit = "row" if arguments.kinds[name] is Kind.SOURCES else "number"
        used = arguments.positions[name].size - _weightless(arguments) - _dropped(arguments)
        line = f"{_count(used, unit)} used"
    if numbers.from_text:
        marked = f", {numbers.marks_ignored:,} with a mark that was ignored" if numbers.marks_ignored else ""
        line += f" ({numbers.from_text:,} stored as text{marked})"
    return "; ".join(filter(None, [f"in {name}, {line}", _left_out(name, numbers, arguments)]))


def _left_out(name: str, numbers: Numbers, arguments: Arguments) -> str:
    parts = [_count(count, f"{kind} cell") for kind, count in numbers.skipped.items()]
    blanks = _blanks(numbers.grid)
    if blanks and arguments.kinds[name] is not Kind.SOURCES:
        parts.append(_count(blanks, "blank"))
    if name == arguments.lead:
        for count, noun, why in (
            (arguments.unpaired, "number", "with none in the paired range"),
            (_weightless(arguments), "row", "of zero weight"),
            (_dropped(arguments), "value", "below 0"),
        ):
            parts += [f"{_count(count, noun)} {why}"] if count else []
    line = f"skipped {', '.join(parts)}" if parts else ""
    if numbers.skipped_text.size:
        line += f" (the first text: {numbers.grid.describe(int(numbers.skipped_text[0]))})"
    return line


def _blanks(grid: Grid) -> int:
    """Those of a whole column end with its last entry, since the rest are no news."""
    filled = ~np.isnan(grid.numbers) | (False if grid.logicals is None else grid.logicals > 0)
    filled.flat[grid.positions] = True
    used_rows = grid.offset[0] + np.flatnonzero(filled.any(axis=1))
    rows = int(used_rows.max(initial=-1)) + 1 if grid.is_open_ended else grid.shape[0]
    left_out = (
        0
        if grid.rows_left_out is None
        else np.count_nonzero(np.setdiff1d(grid.rows_left_out, used_rows) < rows)
    )
    return (rows - int(left_out)) * grid.shape[1] - int(np.count_nonzero(filled))


def _weightless(arguments: Arguments) -> int:
    return sum(int(np.count_nonzero(arguments.values[name] == 0)) for name in arguments.of_kind(Kind.WEIGHTS))


def _dropped(arguments: Arguments) -> int:
    values = arguments.values
    if values.get("negatives", "").strip().lower() != "drop":
        return 0
    return int(
        np.count_nonzero(
            (values[arguments.lead] < 0) & ((1 if values["weights"] is None else values["weights"]) != 0)
        )
    )


def _remarks(name: str, result: Result, arguments: Arguments) -> Iterator[str]:
    if undefined := errors_inside(result):
        label, error = undefined[0]
        count = _count(len(undefined), "error")
        yield f"the table has {count}; {shown(label):.40} shows {error}: {error.cause}"
    if name == _SUBJECT:
        values = arguments.values[arguments.lead]
        if values.size == 1 and result == 1:
            yield "with one value the corrected Gini is 0/0; it is 1 here, as in the VBA and XLL originals"
        if (debts := int(np.count_nonzero(values < 0))) and not _dropped(arguments):
            yield f"{_count(debts, 'value')} below 0: if kept, debts can take the Gini past 1, unlike GINIRSV"
