"""Run calls on a file. `xlgini eval` and `xlgini report` both come this way."""

import difflib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from xlgini.cells.errors import CellError
from xlgini.hosts.errors import HostError
from xlgini.hosts.files.formula import Call, Reference, parse
from xlgini.hosts.files.reading import Reading, opened_for
from xlgini.hosts.files.source import FileOptions, advice_for
from xlgini.udfs import FUNCTIONS
from xlgini.udfs.account import account
from xlgini.udfs.declare import Outcome, Result
from xlgini.udfs.explain import checked, explain
from xlgini.udfs.warnings import warnings


class Evaluation(NamedTuple):
    outcomes: list[Outcome]
    places: list[list[Reference | None]]  # where each call's arguments were read
    notes: list[str]  # what was assumed about the file
    warnings: list[str]  # and the options that would mend an error
    account: str  # of the first call, if it was asked for

    @property
    def results(self) -> list[Result]:
        return [outcome.result for outcome in self.outcomes]


def evaluate(
    path: Path,
    formulas: Sequence[str | Call],
    sheet: str | None = None,
    options: FileOptions | None = None,
    *,
    with_account: bool = False,
) -> Evaluation:
    calls = [_known(parse(formula) if isinstance(formula, str) else formula) for formula in formulas]
    with opened_for(calls, path, sheet, options or FileOptions()) as reading:
        outcomes = [
            _run(call.function, cells, reading) for call, cells in zip(calls, reading.cells, strict=True)
        ]
        first = outcomes[0].arguments
        used = account(first) if with_account and first else ""
    return Evaluation(outcomes, reading.places, reading.notes, list(dict.fromkeys(reading.warnings)), used)


def _run(name: str, cells: list[object], reading: Reading) -> Outcome:
    """Add to the reading's warnings. GINICHECK's own text has those of the call that it checks."""
    outcome = checked(cells) if name == "GINICHECK" else FUNCTIONS[name].run(cells)
    if reading.refusal:
        outcome = outcome._replace(result=reading.refusal.error)
    if isinstance(outcome.result, CellError):
        reading.warnings += advice_for(outcome.result)
    if name == "GINICHECK":
        return Outcome(name, explain(outcome), None)
    reading.warnings += warnings(outcome.arguments) if outcome.arguments else []
    return outcome


def _known(call: Call) -> Call:
    if call.function not in FUNCTIONS:
        near = difflib.get_close_matches(call.function, FUNCTIONS, 1, 0.5)
        raise HostError(
            f"xlgini has no function {call.function:.40}" + (f"; try {near[0]}." if near else ".")
        )
    return call
