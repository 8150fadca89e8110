"""Text that is plainly a number. Every pattern here runs in time linear in the length of the text."""

import re
from functools import lru_cache
from typing import NamedTuple


class TextNumber(NamedTuple):
    """A text's value where the decimal mark is a point, and where it is a comma.

    The two are equal for "1200", differ for "1,200", and only one exists for "1,5".
    """

    with_point: float | None
    with_comma: float | None

    @property
    def mark_shown(self) -> str | None:
        """The decimal mark, if the text can be read with only one."""
        return "." if self.with_comma is None else "," if self.with_point is None else None

    @property
    def is_doubtful(self) -> bool:
        return self.with_point != self.with_comma and not self.mark_shown

    def value(self, decimal_mark: str | None) -> float | None:
        """None for a text like "1,200" while the decimal mark is unknown."""
        if not self.is_doubtful:
            decimal_mark = self.mark_shown or "."
        return {".": self.with_point, ",": self.with_comma, None: None}[decimal_mark]


MINUS = "-−–‐‑﹣"
SIGN = f"[{MINUS}+]"
CURRENCY = r"(?:[A-Z]{0,3}\$|[¢-¥֏؋৳฿៛₠-⃀﷼￠￡￥￦])"
GROUP_MARKS = " \u00a0\u2009\u202f'’"
# Invisible marks go; full-width and Arabic punctuation becomes plain.
_PLAINER: dict[int, int | None] = {
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u202a\u202b\u202c\u2060\ufeff")),
    **{wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)},
    **str.maketrans("٫٬٪", ".'%"),
}
DIGITS = rf"[.,]?\d(?>(?:[\d.,]|[{GROUP_MARKS}](?=\d))*)"

_WHOLE = re.compile(
    rf"""(?P<before>(?>(?:(?:{SIGN}|{CURRENCY}|\()\s*+){{0,3}}))
    (?P<digits>{DIGITS})
    (?:[eE](?P<exponent>[-+]?\d++))?
    (?P<after>(?>(?:\s*+(?:{CURRENCY}|[%)])){{0,2}}))""",
    re.VERBOSE,
)
# What Excel's accounting format shows for 0, and so saves in a CSV file.
_ACCOUNTING_ZERO = re.compile(rf"{CURRENCY}\s*+[{MINUS}—]|[{MINUS}—]\s*+{CURRENCY}")
# A run of digits, groups of three (1,234,567), or Indian lakhs and crores (12,34,567).
_INTEGER = re.compile(r"\d*+|(?!0)\d{1,3}+(\D)\d{3}(?>(?:\1\d{3})*)|(?!0)\d{1,2}+(?>(?:,\d\d(?=,))+),\d{3}")
# Numbers that need no thought. With three decimals, 1.200 could be 1200.
_PLAIN = re.compile(r"-?[0-9]++(?:(?P<mark>[.,])(?:[0-9]{1,2}+|[0-9]{4,}+))?")
_NON_DIGITS = re.compile(r"\D")
_CURRENCIES = re.compile(CURRENCY)


def tidy(text: str) -> str:
    return (text if text.isascii() else text.translate(_PLAINER)).strip()


def parse(text: str) -> TextNumber | None:
    if plain := _PLAIN.fullmatch(text):
        value = float(text.replace(",", "."))
        return TextNumber(None if plain["mark"] == "," else value, None if plain["mark"] == "." else value)
    text = tidy(text)
    match = _WHOLE.fullmatch(text)
    if match and (sign := _sign(match["before"], match["after"])):
        number = TextNumber(_value(match, ".", sign), _value(match, ",", sign))
        if number != (None, None):
            return number
    return TextNumber(0.0, 0.0) if _ACCOUNTING_ZERO.fullmatch(text) else None


@lru_cache(maxsize=64)
def _sign(before: str, after: str) -> str | None:
    """The sign that the marks around the digits give, unless they contradict each other."""
    signs = sum(mark in MINUS + "+(" for mark in before)
    units = len(_CURRENCIES.findall(before + after)) + after.count("%")
    if signs > 1 or units > 1 or before.count("(") != after.count(")"):
        return None
    return "-" if signs and "+" not in before else "+"


def _value(match: re.Match[str], decimal_mark: str, sign: str) -> float | None:
    whole, _, fraction = match["digits"].partition(decimal_mark)
    digits = _NON_DIGITS.sub("", whole)
    grouped_with_exponent = match["exponent"] and digits != whole
    if grouped_with_exponent or _NON_DIGITS.search(fraction) or not _INTEGER.fullmatch(whole):
        return None
    if "%" in match["after"]:  # moving the mark rounds once; dividing by 100 would round twice
        digits, fraction = digits[:-2], digits[-2:].zfill(2) + fraction
    return float(f"{sign}0{digits}.{fraction}e{match['exponent'] or 0}")
