"""The limits in a table's labels, such as "$10,000 to $14,999", in any language.

No words are known but scales, so the labels are read together: each must start where the one before it ends.
"""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple
from unicodedata import normalize

from xlgini.cells import text, units
from xlgini.cells.text import TextNumber

# Three digits after a mark are thousands, as are the pairs of 1,00,000, unless it is the decimal mark.
_AMOUNTS = {
    decimal: re.compile(
        rf"""(?P<whole>[1-9]\d{{0,2}}+(?>(?:,\d\d(?=,\d))*)(?>(?:[{marks}{text.GROUP_MARKS}]\d{{3}}(?!\d))+)|\d++)
        (?:[.,](?P<fraction>\d++))?(?:[eE](?P<exponent>\+\d\d?))?\s*+(?P<word>[^\W\d_]*+)""",
        re.VERBOSE,
    )
    for decimal, marks in {None: ".,", ".": ",", ",": "."}.items()
}
_WRITTEN_NUMBER = re.compile(r"\d(?>(?:[.,]?\d)*)")
_FRACTION_SIGN = re.compile("[¼-¾⅓-⅞]")
_FRACTION = re.compile(r"(?<![\d.,/])(?:(?P<whole>\d++) )?(?P<above>[1-9])[/⁄](?P<below>[2-9])(?![\d/])")
# As R's cut and pandas write a bracket. A point in it is a decimal point.
_END = r"(-?+\d++\.?+\d*+(?:e[-+]\d\d)?|-?[Ii]nf)"
_INTERVAL = re.compile(rf"[(\[]{_END}, ?{_END}[)\]]")
_ASIDE = re.compile(r"[(\[][^()\[\]]*+[)\]]|\s\d[)/]\Z")  # a footnote's number, or the same in another unit
_NEGATIVE = re.compile(rf"(?<!\S)(?:{text.CURRENCY}\s?)?[{text.MINUS}](?:{text.CURRENCY})?\d")
_ROUNDING = 0.01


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


def numbers_in(label: str) -> list[TextNumber]:
    """As evidence of the decimal mark. The comma of an interval such as (10,20] is none."""
    words = "" if _INTERVAL.fullmatch(label.strip()) else _ASIDE.sub(" ", text.tidy(label))
    return list(filter(None, map(text.parse, _WRITTEN_NUMBER.findall(words))))


def read_label(cell: float | str | bool | None, decimal: str | None) -> Label:
    if not isinstance(cell, str):
        return Label([Amount(cell)] if isinstance(cell, float) else [])
    label = _FRACTION_SIGN.sub(lambda sign: " " + normalize("NFKC", sign[0]), text.tidy(cell))
    label = _FRACTION.sub(_as_decimal, label).strip()
    plain = text.parse(cell) and not _NEGATIVE.match(label)
    wording = "" if plain else re.sub(r"[\d.,\s]", "", label)
    if not plain and (interval := _INTERVAL.fullmatch(label)):
        return Label([Amount(end) for end in map(float, interval.groups()) if math.isfinite(end)], wording)
    amounts = _with_shared_scales(_amounts(_ASIDE.sub(" ", label), decimal) or _amounts(label, decimal))
    # A dash may also stand for "up to", as in "-9999", or for "to".
    if len(amounts) > 1 and _NEGATIVE.match(label):
        for at in range(min(len(_NEGATIVE.findall(label)), 2)):
            amounts[at] = amounts[at]._replace(number=-amounts[at].number)
    return Label(amounts, wording)


def without_codes(labels: list[Label]) -> list[Label]:
    """Surveys number their labels: "2. $10,000 to $14,999". Such a code is the same in all, or counts up."""
    for _ in range(3):  # as many as in "B19001_002"
        steps = {later.amounts[0].number - label.amounts[0].number for label, later in pairwise(labels)}
        if steps in ({0}, {1}) and all(len(label.amounts) > 1 for label in labels) and overlaps(labels):
            labels = [label._replace(amounts=label.amounts[1:]) for label in labels]
    return labels


def in_one_unit(labels: list[Label]) -> tuple[list[Label], float]:
    """One scale, in all labels or only at the ends, is the table's unit if the bare numbers are in order."""
    scales = {amount.scale for label in labels for amount in label.amounts} - {1.0}
    bare = [label._replace(amounts=[Amount(amount.number) for amount in label.amounts]) for label in labels]
    return (bare, scales.pop()) if len(scales) == 1 and not overlaps(bare) else (labels, 1.0)


def overlaps(labels: Sequence[Label]) -> list[int]:
    """The labels that start before the one above them ends."""
    pairs = enumerate(pairwise(labels), 1)
    return [at for at, (above, label) in pairs if label.low < above.high - _ROUNDING * abs(above.high)]


def gaps(labels: Sequence[Label]) -> list[int]:
    """The labels that start well after the one above them ends. 25,000 follows 24,999, and 5 follows 4."""
    return [
        at
        for at, (above, label) in enumerate(pairwise(labels), 1)
        if (len(above.amounts) > 1 or (at == 1 and above.wording))
        and label.low > above.high + _ROUNDING * abs(above.high) + 1
    ]


def meet(above: Label, label: Label) -> bool:
    """Whether these are neighbouring brackets. A title or a note may hold a number too."""
    has_end = len(above.amounts) > 1 or (bool(above.wording) and len(label.amounts) > 1)
    return has_end and not overlaps([above, label]) and not gaps([above, label])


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
