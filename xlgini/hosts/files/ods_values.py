"""What a cell of an .ods file holds, by its attributes and the lines of text that it shows."""

import datetime as dt
import math
import re

from xlgini.cells.errors import NUM, VALUE, error_named
from xlgini.cells.fields import LOGICALS
from xlgini.hosts.files.damage import Damaged

_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def saved_value(
    attributes: dict[str, str], lines: list[str], day_zero: dt.datetime
) -> float | str | bool | None:
    """None is a formula with no saved value."""
    kind, is_formula = attributes.get("office:value-type"), "table:formula" in attributes
    shown = "\n".join(lines)
    text = attributes.get("office:string-value") or shown
    if "error" in (kind, attributes.get("calcext:value-type")):
        return error_named(text) or VALUE
    if is_formula and error_named(shown):  # older programs save an error as a 0 that shows its name
        return shown
    # Calc may save a logical as a number that shows as one.
    if kind == "float" and (
        shown in LOGICALS or attributes.get("table:formula") in ("of:=TRUE()", "of:=FALSE()")
    ):
        return float(attributes["office:value"]) != 0
    if kind in ("float", "percentage", "currency"):
        number = float(attributes["office:value"])
        return NUM if math.isnan(number) else number
    if kind == "boolean":
        return attributes["office:boolean-value"] == "true"
    if kind == "date":
        moment = dt.datetime.fromisoformat(attributes["office:date-value"]).replace(tzinfo=None)
        return (moment - day_zero) / dt.timedelta(days=1)
    if kind == "time":
        return _days(attributes["office:time-value"])
    return None if is_formula and kind is None and not lines else text


def _days(duration: str) -> float:
    match = _DURATION.fullmatch(duration)
    if not match:
        raise Damaged(f"{duration:.20} is not a time")
    days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
    return (days + (3600 * hours + 60 * minutes + seconds) / 86_400) * (-1 if match[1] else 1)
