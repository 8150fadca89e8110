"""Warnings that suit only some functions. Each function's declaration names its own."""

import math
from collections.abc import Iterator

import numpy as np

from xlgini.cells import marks, pairing, strays
from xlgini.cells.order import out_of_order
from xlgini.udfs.arguments import Arguments, Kind

_GROUP_COUNTS = {5: "quintile", 10: "decile", 20: "group"}


def _is_corrected(arguments: Arguments) -> bool:
    """For a Gini that is corrected by default. With weights, the rows are not its n."""
    return arguments.values.get("bias_correct") is not False and not arguments.of_kind(Kind.WEIGHTS)


def group_shares(arguments: Arguments) -> Iterator[str]:
    x = arguments.values[arguments.lead]
    if _is_corrected(arguments) and x.size in _GROUP_COUNTS and x[0] < x[-1] and (x[1:] >= x[:-1]).all():
        yield (
            f"these {x.size} rising values may be {_GROUP_COUNTS[x.size]} shares, to whose Gini the bias "
            f"correction adds {1 / (x.size - 1):.0%}; if they are, use GINIGROUPED"
        )


def one_value(arguments: Arguments) -> Iterator[str]:
    x, _ = arguments.used(arguments.lead)
    if x.size == 1 and x[0] > 0 and _is_corrected(arguments):
        yield "with one value the corrected Gini is 0/0; it is 1 here, as in the VBA and XLL originals"


def cumulative(arguments: Arguments) -> Iterator[str]:
    """For a table of groups. Without shares of people, its means may be shares of income."""
    (name,) = arguments.of_kind(Kind.WEIGHTS, Kind.COUNTS) or [arguments.lead]
    x = arguments.values[name]
    rises = x.size > 1 and bool((x[1:] >= x[:-1]).all()) and x[0] < x[-1] < x.sum() / 1.02
    from_zero = arguments.kinds[name] is Kind.WEIGHTS and x.size > 2 and x[0] == 0 < x[1]
    if rises and (from_zero or any(math.isclose(x[-1], whole, rel_tol=0.02) for whole in (1, 100))):
        yield f"the {name} rise to {x[-1]:g} and look cumulative; give each group's own, or use LORENZBOUNDS"


def means_in_order(arguments: Arguments) -> Iterator[str]:
    means, positions = arguments.used(arguments.lead)
    if (row := out_of_order(means)) is not None:
        cell = arguments.cell(arguments.lead, positions[row])
        yield (
            f'{cell}, which breaks the order of the means; if it is an average or a "top 5%", leave it out, '
            "and if these are totals, divide them by the head counts"
        )


def bracket_rows(arguments: Arguments) -> Iterator[str]:
    if (table := arguments.table) is None:
        return
    (name,) = arguments.of_kind(Kind.COUNTS) or [arguments.lead]
    numbers, labels = arguments.numbers[name], arguments.grids["brackets"]
    skipped = np.setdiff1d(numbers.positions, table.count_positions)
    for at, label in zip(skipped, pairing.positions_beside(labels, numbers.grid, skipped), strict=True):
        if not strays.is_sum(numbers.values.flat[at], table.counts):
            why = f"{labels.describe(label)}; if the row is a bracket, give each row its lower limit"
            yield f"{arguments.cell(name, at)}, which was skipped since {why}"
            break
    for at in np.intersect1d(numbers.skipped_text, table.count_positions).tolist():
        if not marks.is_dash(str(numbers.grid.content(at))):
            yield f"{arguments.cell(name, at)}, which was taken for 0; if that is wrong, make it a number"
            break
    for cell in map(labels.describe, table.after_gaps[:1]):
        yield f"{cell}, which starts well after the label above it ends; add the bracket between them"


def crowded_top(arguments: Arguments) -> Iterator[str]:
    limits, counts = arguments.values["brackets"], arguments.values["counts"]
    share = counts[-1] / counts.sum() if 0 < counts.size >= limits.size else 0
    if arguments.values["mean"] is None and share > 1 / 5:
        yield f"{share:.0%} of the people are in the open top, so this can miss by 0.1 or more; give the mean"


def subgroup(arguments: Arguments) -> Iterator[str]:
    """Only a weight keeps the rows outside a subgroup in a survey's design."""
    grid = arguments.grids[arguments.lead]
    if not arguments.of_kind(Kind.LABELS):
        return
    if grid.rows_left_out is not None and (grid.rows_left_out >= grid.offset[0]).any():
        yield "--where took its other rows out of the design; for a subgroup, give them a weight of 0 instead"
    elif grid.logicals is not None and not arguments.of_kind(Kind.WEIGHTS):
        yield "the rows with FALSE were left out of the design; to keep them, give weights, if only of 1"


def overlap(arguments: Arguments) -> Iterator[str]:
    if arguments.values["top"] + arguments.values["bottom"] > 1 + 1e-12:
        yield "top and bottom overlap; each is a fraction of people, so the richest tenth is 0.1 and not 0.9"


def low_confidence(arguments: Arguments) -> Iterator[str]:
    if 0 < (level := arguments.values["confidence"]) < 0.5:
        yield f"confidence is {level:g}; for a 95% interval give 0.95, and not 0.05"
