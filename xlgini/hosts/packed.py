"""The form in which the Excel add-in and the Calc extension send a range.

This is its one definition. The add-in's VBA constants are generated from it, and the extension carries a
copy of this file, so it must run on the standard library of LibreOffice's Python alone.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence
from contextlib import suppress
from enum import IntEnum
from itertools import chain, compress
from operator import itemgetter
from typing import Any, NamedTuple

# An installed add-in outlives the server that it was built with, so a change to the form needs a new
# version, and unpack.py must go on reading the old ones.
VERSION = 2
# ASCII's unit separator.
SEPARATOR = "\x1f"


class CellKind(IntEnum):
    NUMBER = 0  # so that the VBA has nothing to write for the commonest cell
    BLANK = 1  # or empty text
    FALSE = 2
    TRUE = 3
    TEXT = 4
    OTHER = 5  # an error, or a type such as Long that only a macro can pass


class Packed(NamedTuple):
    """A range or an array. It crosses as a plain array of these fields, where an empty one means its default.

    Each used cell has one byte in `kinds`, column by column. The cells that hold more than their kind follow
    in the same order in `numbers`, `texts` or `others`. A range that must not be read has none of the four.
    """

    version: int = VERSION
    rows: int = 0
    columns: int = 0
    first_row: int = 0  # on the sheet, from 1; 0 for an array
    first_column: int = 0
    row_offset: int = 0  # of the used part
    column_offset: int = 0
    used_rows: int = 0
    used_columns: int = 0
    areas: int = 1
    kinds: bytes = b""
    numbers: Any = b""  # an array of doubles from VBA, and their bytes from Python
    texts: str | Sequence[str] = ()  # joined by SEPARATOR, unless one of them holds it
    others: Sequence[object] = ()
    failure: str | None = None  # the host's own words, if it could not pack the range


_WITHOUT_CONTENT = {None: CellKind.BLANK, "": CellKind.BLANK, False: CellKind.FALSE, True: CellKind.TRUE}
_IS_KIND = {kind: bytes(byte == kind for byte in range(256)) for kind in CellKind}
_PIECE = 512  # cells


def pack_rows(rows: Sequence[Sequence[float | str | None]]) -> Packed:
    """An array of cells. Send it as a plain tuple."""
    return with_cells(whole_array(rows), [float(c) if type(c) is int else c for c in by_column(rows)])


def whole_array(rows: Sequence[Sequence[object]]) -> Packed:
    """An array's size, without its cells."""
    height, width = len(rows), len(rows[0])
    return Packed(rows=height, columns=width, used_rows=height, used_columns=width)


def by_column(rows: Sequence[Sequence[Any]]) -> list[Any]:
    return list(chain.from_iterable(map(itemgetter(column), rows) for column in range(len(rows[0]))))


def with_cells(packed: Packed, cells: Sequence[Any], has_logicals: bool = True) -> Packed:
    """Add the used cells as the VBA does. Each is a float, text, a bool or None, column by column."""
    number, text, kind_of = CellKind.NUMBER, CellKind.TEXT, _WITHOUT_CONTENT.get  # looked up once, for speed
    kinds, numbers = [], []
    texts: list[str] = []
    for start in range(0, len(cells), _PIECE):
        piece = cells[start : start + _PIECE]
        # A piece of plain numbers needs no search. But struct would take TRUE for 1.
        if not has_logicals:
            with suppress(struct.error):
                numbers.append(as_doubles(piece))
                kinds.append(bytes(len(piece)))
                continue
        kinds.append(bytes([number if type(cell) is float else kind_of(cell, text) for cell in piece]))
        numbers.append(as_doubles(_of_kind(number, piece, kinds[-1])))
        texts.extend(_of_kind(text, piece, kinds[-1]))
    return packed._replace(
        kinds=b"".join(kinds),
        numbers=b"".join(numbers),
        texts=SEPARATOR.join(texts) if texts and SEPARATOR not in "".join(texts) else tuple(texts),
    )


def _of_kind(kind: CellKind, cells: Sequence[Any], kinds: bytes) -> tuple[Any, ...]:
    return tuple(compress(cells, kinds.translate(_IS_KIND[kind])))


def as_doubles(numbers: Sequence[float]) -> bytes:
    return struct.Struct(f"{len(numbers)}d").pack(*numbers)
