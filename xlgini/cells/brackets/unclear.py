"""Labels that could be meant in two ways, and are refused.

Most have one number, and those look alike in any language: "Under 10", "Under 20" and "10+", "20+".
"""

from dataclasses import dataclass

import numpy as np

from xlgini.cells.brackets.label import Label, any_overlap
from xlgini.cells.brackets.rows import Bracket, has_gap
from xlgini.cells.errors import VALUE, Refusal
from xlgini.cells.grid import Grid


@dataclass(frozen=True)
class _Step:
    """From one label of a table to the next."""

    labels: list[Label]
    rows: list[Bracket]
    in_order: bool  # if they are not, the check of the rows gives the better cause
    at: int

    @property
    def above(self) -> Label:
        return self.labels[self.at - 1]

    @property
    def label(self) -> Label:
        return self.labels[self.at]

    @property
    def are_alike(self) -> bool:
        both_one_sided = self.above.is_one_sided and self.label.is_one_sided
        return both_one_sided and self.above.wording == self.label.wording

    @property
    def has_room(self) -> bool:
        """Whether a bracket would fit between their numbers."""
        return self.in_order and has_gap(self.above.span, self.label.span)

    @property
    def follows_up_to(self) -> bool:
        """Whether the label above is the lowest, apart from a plain 0, and was read as an upper limit."""
        first = self.labels[0]
        lowest = 1 if first.is_plain and first.low == 0 else 0
        return self.at - 1 == lowest and self.above.is_one_sided and self.above.low != 0


def _upper_limit_after_the_lowest(step: _Step) -> bool:
    """As in "Under 10", "Up to 20"."""
    return step.follows_up_to and (step.are_alike or step.has_room)


def _upper_limit_after_a_range(step: _Step) -> bool:
    """As in "0-10", "Up to 20"."""
    return len(step.above.amounts) > 1 and step.label.is_one_sided and step.has_room


def _upper_limits_before_the_top(step: _Step) -> bool:
    """As in 9,999, 19,999, "20,000+", whose last step is too small for a bracket."""
    if step.at < 2 or step.at < len(step.labels) - 1 or len(step.above.amounts) > 1 or step.follows_up_to:
        return False
    before, above, top = (label.low for label in step.labels[-3:])
    return step.in_order and not step.has_room and 0 < 5 * (top - above) <= above - before


def _label_after_the_top(step: _Step) -> bool:
    """As in "40-59", "60+", "99 Refused"."""
    if step.at < 2 or len(step.labels[step.at - 2].amounts) == 1:
        return False
    is_top = step.above.is_one_sided and not step.above.runs_on
    return is_top and len(step.label.amounts) == 1 and step.has_room and not step.are_alike


def _cumulative_counts(step: _Step) -> bool:
    """As in "10 and over", "20 and over", beside counts that never rise."""
    if not step.are_alike or step.label.runs_on or _names_one_amount(step):
        return False
    table = zip(step.rows, step.labels, strict=True)
    counts = [row.number for row, label in table if label.wording == step.label.wording]
    return not (np.diff(np.nan_to_num(counts)) > 0).any()


def _names_one_amount(step: _Step) -> bool:
    """As "3 rooms" does, if the top is "4 or more rooms" or "4+"."""
    label, top = step.label, step.labels[-1]
    differs = top.wording != label.wording and top.amounts[0].scale == label.amounts[0].scale
    return differs and (label.wording in top.wording or label.low - step.above.low == 1)


def _mil_before_billions(step: _Step) -> bool:
    """As in "$500 Mil to $1B". In Spanish and Portuguese, "mil" is a thousand."""
    ends = ((label.amounts[0], label.amounts[-1]) for label in (step.above, step.label))
    return any(low.word.casefold() == "mil" and high.scale >= 1e9 for low, high in ends)


_EITHER_LIMIT = "and {low} or the number before it may be a lower or an upper limit"
_RULES = {
    _upper_limit_after_the_lowest: _EITHER_LIMIT,
    _upper_limit_after_a_range: _EITHER_LIMIT,
    _upper_limits_before_the_top: _EITHER_LIMIT,
    _label_after_the_top: "but the label before it was read as the top bracket, {above} or more",
    _cumulative_counts: "which was read as {low} or more, and the counts may be cumulative",
    _mil_before_billions: 'and "mil" in these labels was read as thousands, but may mean millions',
}


def refuse(labels: list[Label], rows: list[Bracket], grid: Grid) -> None:
    """Raise for the first label that is unclear, if there is one. The lowest label is first."""
    in_order = not any_overlap(labels)
    for at in range(1, len(labels)):
        step = _Step(labels, rows, in_order, at)
        for applies, message in _RULES.items():
            if applies(step):
                fault = message.format(low=f"{step.label.low:,.12g}", above=f"{step.above.low:,.12g}")
                raise Refusal(VALUE, f"{grid.describe(rows[at].cell)}, {fault}")
