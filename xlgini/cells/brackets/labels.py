"""The limits in a table's labels, such as "$10,000 to $14,999", in any language.

The only known words are scales, such as "million". So the labels are read together, by their numbers.
"""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import compress, filterfalse, pairwise
from typing import NamedTuple
from unicodedata import normalize

import numpy as np

from xlgini.cells import decimal_marks, text, units
from xlgini.cells.brackets.rows import Bracket, has_gap, overlap
from xlgini.cells.errors import VALUE, Refusal
from xlgini.cells.grid import Grid
from xlgini.cells.text import TextNumber

_BARE_POINT = r"(?<![^\s$<>(\[-])(?=\.\d)"  # in ".50", but not in "Rs.50"
# Three digits after a mark are thousands, as are the pairs of 1,00,000, unless it is the decimal mark.
_AMOUNTS = {
    decimal: re.compile(
        rf"""(?P<whole>(?!0\D)\d{{1,3}}+(?>(?:,\d\d(?=,\d))*)(?>(?:[{marks}{text.GROUP_MARKS}]\d{{3}}(?!\d))+)|\d++
        |{_BARE_POINT})
        (?:[.,](?P<fraction>\d++))?(?:[eE](?P<exponent>\+\d\d?))?\s*+(?P<word>[^\W\d_]*+)""",
        re.VERBOSE,
    )
    for decimal, marks in {None: ".,", ".": ",", ",": "."}.items()
}
_WRITTEN_NUMBER = re.compile(rf"(?:{_BARE_POINT}\.)?\d(?>(?:[.,]?\d)*)")
_PADDED = re.compile(r"0\d")  # $00,000 has no decimal mark
_FRACTION_SIGN = re.compile("[¼-¾⅓-⅞]")
_FRACTION = re.compile(r"(?<![\d.,/])(?:(?P<whole>\d++) )?(?P<above>[1-9])[/⁄](?P<below>[2-9])(?![\d/])")
# As R's cut and pandas write a bracket. A point in it is a decimal point.
_END = r"(-?+\d++\.?+\d*+(?:e[-+]\d\d)?|-?[Ii]nf)"
_INTERVAL = re.compile(rf"[(\[] *+{_END}, *+{_END}[)\]]")
_ASIDE = re.compile(r"[(\[][^()\[\]]*+[)\]]|\s\d[)/]\Z")  # a footnote's number, or the same in another unit
_NEGATIVE = re.compile(rf"(?<![^\s<≤(\[])(?:{text.CURRENCY}\s?)?[{text.MINUS}](?:{text.CURRENCY})?\d")


class Amount(NamedTuple):
    number: float
    scale: float = 1.0  # a million, in "$1 million"
    word: str = ""  # what follows the number

    @property
    def value(self) -> float:
        return self.number * self.scale


class Label(NamedTuple):
    amounts: list[Amount]
    wording: str = ""  # all but its digits; empty for a plain number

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
        return len(self.amounts) == 1 and bool(self.wording)

    @property
    def runs_on(self) -> bool:
        """Such as "10~", which ends where the next label starts."""
        return self.wording.endswith((*text.MINUS, "~", "〜"))


def read_all(cells: Sequence[float | str | bool | None], has_counts: Sequence[bool]) -> list[Label]:
    """Titles and notes have no count, and say nothing about the table's decimal mark."""
    numbers = [n for cell in compress(cells, has_counts) if isinstance(cell, str) for n in _numbers_in(cell)]
    decimal = decimal_marks.in_labels(numbers)
    labels, in_full = ([_read(cell, decimal, asides) for cell in cells] for asides in (False, True))
    # In "Band 2 (10,000-19,999)", the limits are in the parentheses.
    most, most_in_full = (
        max(len(label.amounts) for label in compress(read, has_counts)) for read in (labels, in_full)
    )
    return in_full if most == 1 and most_in_full > 2 else labels


def meet(above: Label, below: Label) -> bool:
    """Whether these are neighbouring brackets. A title or a note may hold a number too."""
    has_end = len(above.amounts) > 1 or (bool(above.wording) and len(below.amounts) > 1)
    return has_end and not overlap(above.span, below.span) and not has_gap(above.span, below.span)


def as_rows(labels: list[Label], rows: list[Bracket], grid: Grid) -> tuple[list[Bracket], float]:
    """`rows` with the limits of their `labels`, which are lowest first, and the unit of those limits."""
    labels, unit = _in_one_unit(_without_codes(_with_upper_limit_first(labels)))
    # A label's lowest number is its lower limit.
    spans = [Bracket(label.low, label.high if label.high > label.low else math.nan) for label in labels]
    lowest = int(_starts_with_nothing(labels))
    if lowest:
        spans[0] = Bracket(0.0, 0.0)
    if len(labels[lowest].amounts) == 1:
        spans[lowest] = _lowest(labels[lowest], spans[lowest + 1].low if spans[lowest + 1 :] else math.inf)
    rows = [row._replace(low=span.low, high=span.high) for row, span in zip(rows, spans, strict=True)]
    rows[0] = rows[0]._replace(is_exact=bool(lowest))
    for at, fault in _unclear(labels[lowest:], rows[lowest:]):
        raise Refusal(VALUE, f"{grid.describe(rows[lowest + at].cell)}, {fault}")
    return rows, unit


def _starts_with_nothing(labels: list[Label]) -> bool:
    """Whether "0" or "0 ha" stands above "0 to 99", "1 to 99" or "Below 100"."""
    if len(labels) < 2 or labels[0].low or labels[0].high:
        return False
    zero, second, *others = labels
    if len(second.amounts) > 1 and 0 < second.low <= 1:
        return second.low == 1 or 5 * second.low <= second.high  # "0.5 to 1" may follow a lower limit of 0
    if zero.is_one_sided and zero.wording not in second.wording:  # it may be "below 0"
        return False
    if len(second.amounts) > 1:
        return second.low == 0
    return bool(others) and (meet(second, others[0]) or math.isclose(second.low, others[0].low, rel_tol=0.02))


def _with_upper_limit_first(labels: list[Label]) -> list[Label]:
    """A lone -9999 or 9999 above "10000-19999" means "up to 9999", whether it is text or a number."""
    if len(labels) < 2 or len(labels[0].amounts) > 1 or labels[1].low <= 0:
        return labels
    first, second = labels[:2]
    up_to = Label([first.amounts[0]._replace(number=abs(first.amounts[0].number))], first.wording or "-")
    is_next_to = meet(up_to, second) and (first.low < 0 or first.low >= 0.99 * second.low)
    return [up_to, *labels[1:]] if first.wording or is_next_to else labels


def _lowest(label: Label, next_low: float) -> Bracket:
    """If the lowest label has words and one number, that is its upper limit."""
    if not label.wording or label.low == 0 < next_low:
        return Bracket(label.low, math.nan)
    return Bracket(0.0 if label.low > 0 else -math.inf, label.low)


def _unclear(labels: list[Label], rows: list[Bracket]) -> Iterator[tuple[int, str]]:
    """Labels with one number look alike in any language: "Under 10", "Under 20" and "10+", "20+"."""
    second = 1 if labels[0].wording or labels[0].low else 2  # not counting a plain 0
    top, in_order = labels[-1], not _any_overlap(labels)
    for at, (above, label) in enumerate(pairwise(labels), 1):
        alike = above.is_one_sided and label.is_one_sided and above.wording == label.wording
        has_room = in_order and has_gap(above.span, label.span)
        if at == second and above.is_one_sided and above.low:  # "Under 10", "Up to 20"
            is_unclear = alike or has_room
        elif len(above.amounts) > 1:  # "0-10", "Up to 20"
            is_unclear = has_room and label.is_one_sided
        else:  # 9,999, 19,999, "20,000+"
            step, step_before = label.low - above.low, above.low - labels[max(at - 2, 0)].low
            is_unclear = in_order and not has_room and label is top and 0 < 5 * step <= step_before
        if is_unclear:
            yield at, f"and {label.low:,.12g} or the number before it may be a lower or an upper limit"
        is_after_top = at > 1 and len(labels[at - 2].amounts) > 1 and above.is_one_sided and not above.runs_on
        if is_after_top and has_room and not alike and len(label.amounts) == 1:  # "60+", "99 Refused"
            yield at, f"but the label before it was read as the top bracket, {above.low:,.12g} or more"
        if alike and _may_mean_and_over(above, label, top):
            counts = [
                row.number for row, other in zip(rows, labels, strict=True) if other.wording == label.wording
            ]
            if not (np.diff(np.nan_to_num(counts)) > 0).any():
                yield at, f"which was read as {label.low:,.12g} or more, and the counts may be cumulative"


def _may_mean_and_over(above: Label, label: Label, top: Label) -> bool:
    """Not "3 rooms", if the top is "4 or more rooms" or "4+"."""
    differs = top.wording != label.wording and top.amounts[0].scale == label.amounts[0].scale
    is_exact = differs and (label.wording in top.wording or label.low - above.low == 1)
    return not is_exact and not label.runs_on


def _any_overlap(labels: list[Label]) -> bool:
    return any(overlap(above.span, below.span) for above, below in pairwise(labels))


def _without_codes(labels: list[Label]) -> list[Label]:
    """Surveys number their labels: "2. $10,000 to $14,999". Such a code is the same in all, or counts."""
    for _ in range(3):  # as many as in "B19001_002"
        steps = {later.amounts[0].number - label.amounts[0].number for label, later in pairwise(labels)}
        if (
            steps in ({0}, {1}, {-1})
            and all(len(label.amounts) > 1 for label in labels)
            and _any_overlap(labels)
        ):
            labels = [label._replace(amounts=label.amounts[1:]) for label in labels]
    return labels


def _in_one_unit(labels: list[Label]) -> tuple[list[Label], float]:
    """One scale, in all labels or only at the ends, is the table's unit if the bare numbers are in order."""
    scales = {amount.scale for label in labels for amount in label.amounts} - {1.0}
    bare = [label._replace(amounts=[Amount(amount.number) for amount in label.amounts]) for label in labels]
    return (bare, scales.pop()) if len(scales) == 1 and not _any_overlap(bare) else (labels, 1.0)


def _numbers_in(label: str) -> list[TextNumber]:
    """As evidence of the decimal mark. The comma of an interval such as (10,20] is not one."""
    words = "" if _INTERVAL.fullmatch(label.strip()) else _ASIDE.sub(" ", text.tidy(label))
    return list(filter(None, map(text.parse, filterfalse(_PADDED.match, _WRITTEN_NUMBER.findall(words)))))


def _read(cell: float | str | bool | None, decimal: str | None, with_asides: bool) -> Label:
    if not isinstance(cell, str):
        return Label([Amount(cell)] if isinstance(cell, float) else [])
    label = _FRACTION_SIGN.sub(lambda sign: " " + normalize("NFKC", sign[0]), text.tidy(cell))
    label = _FRACTION.sub(_as_decimal, label).strip()
    wording = "" if text.parse(cell) and not _NEGATIVE.match(label) else re.sub(r"[\d.,\s*]", "", label)
    if wording and (interval := _INTERVAL.fullmatch(label)):
        return Label([Amount(end) for end in map(float, interval.groups()) if math.isfinite(end)], wording)
    outside = [] if with_asides else _amounts(_ASIDE.sub(" ", label), decimal)
    amounts = _with_shared_scales(outside or _amounts(label, decimal))
    # A dash after the first number stands for "to", unless that number is negative too.
    dashes = list(_NEGATIVE.finditer(label))
    if dashes and not any(map(str.isdecimal, label[: dashes[0].start()])):
        for at in range(min(len(dashes), len(amounts), 2)):
            amounts[at] = amounts[at]._replace(number=-amounts[at].number)
    return Label(amounts, wording)


def _as_decimal(fraction: re.Match[str]) -> str:
    part = int(fraction["above"]) / int(fraction["below"])
    return f"{fraction['whole'] or 0}{f'{part:.12f}'[1:]}" if part < 1 else fraction[0]


def _amounts(label: str, decimal: str | None) -> list[Amount]:
    backwards: list[Amount] = []
    start = 0
    for match in reversed(list(_AMOUNTS[decimal].finditer(label))):
        digits = "".join(filter(str.isdecimal, match["whole"]))
        number = float(f"{digits}.{match['fraction'] or 0}e{match['exponent'] or 0}")
        amount = Amount(number, units.scale_of(match["word"]), match["word"])
        adjoining = backwards and not label[match.end() : start].strip()
        if adjoining and (whole := _joined(amount, backwards[-1])):
            backwards[-1] = whole
        else:
            backwards.append(amount)
        start = match.start()
    return backwards[::-1]


def _joined(head: Amount, rest: Amount) -> Amount | None:
    """One amount may come in parts: "2 lakh 50 thousand", or 2千5百万, whose 万 serves both."""
    scale = head.scale
    if head.word in units.SMALL_NUMERALS:
        scale *= units.scale_of(rest.word.lstrip("".join(units.SMALL_NUMERALS)))
    if head.word.casefold() in units.SCALES and rest.value < scale:
        return Amount(head.number + rest.value / scale, scale, head.word)
    return None


def _with_shared_scales(amounts: list[Amount]) -> list[Amount]:
    """The last scale serves both numbers in "10 to 20k" and "1천~3천만", but not in "500 to 1k"."""
    for at in reversed(range(len(amounts) - 1)):
        amount, later = amounts[at : at + 2]
        if amount.number <= later.number and (amount.scale == 1 or later.word.startswith(amount.word)):
            amounts[at] = amount._replace(scale=later.scale)
    return amounts
