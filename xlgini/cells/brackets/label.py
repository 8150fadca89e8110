"""A bracket's label as its numbers and its wording, and how two labels stand to each other."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from xlgini.cells import text
from xlgini.cells.brackets.rows import Bracket, has_gap, overlap


class Amount(NamedTuple):
    number: float
    scale: float = 1.0  # a million, in "$1 million"
    word: str = ""  # the word that follows the number
    link: str = ""  # all that stands between it and the next number

    @property
    def value(self) -> float:
        return self.number * self.scale


class Label(NamedTuple):
    amounts: list[Amount]
    wording: str = ""  # its words and signs, by which labels of one kind are known
    is_plain: bool = False  # whether it is only a number, and so cannot mean "up to" or "or more"

    @property
    def low(self) -> float:
        return min(amount.value for amount in self.amounts)

    @property
    def high(self) -> float:
        return max(amount.value for amount in self.amounts)

    @property
    def span(self) -> Bracket:
        return Bracket(self.low, self.high)

    @property
    def rises(self) -> bool:
        """With a scale that we do not know, "500k to 1 juta" seems to fall."""
        return self.amounts[-1].value == self.high

    @property
    def is_one_sided(self) -> bool:
        """Such as "Under 10" or "10+". Only its place in the table tells which side it is."""
        return len(self.amounts) == 1 and not self.is_plain

    @property
    def runs_on(self) -> bool:
        """Such as "10~", which ends where the next label starts."""
        return self.wording.endswith((*text.MINUS, "~", "〜"))


def meet(above: Label, below: Label) -> bool:
    """Whether these are neighbouring brackets. A title or a note may hold a number too."""
    has_end = len(above.amounts) > 1 or (above.is_one_sided and len(below.amounts) > 1)
    return has_end and not overlap(above.span, below.span) and not has_gap(above.span, below.span)


def any_overlap(labels: Sequence[Label]) -> bool:
    return any(overlap(above.span, below.span) for above, below in pairwise(labels))
