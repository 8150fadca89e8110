"""The Gini split by source of income."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlgini.compute import frames, sums, validate
from xlgini.compute.errors import InputError
from xlgini.compute.gini import TRY_RSV, pair_sum, plain_gini
from xlgini.compute.ordering import sort_rows
from xlgini.compute.ranks import excesses, leads
from xlgini.compute.sample import SAFE_EXPONENT, Sample, positive, prepare
from xlgini.compute.validate import Floats


class SourceRow(NamedTuple):
    """One source. A figure that would divide by zero is None."""

    share: float  # of the total; negative for a tax
    gini: float | None  # of the source alone, uncorrected; None if it sums to 0
    correlation: float | None  # with the rank by total income; None if the source is the same for all
    contribution: float | None  # its part of the Gini, as a fraction; None if the Gini is 0
    marginal_effect: float | None  # the Gini's change in percent, if the source grows by 1%


class SourceTable(NamedTuple):
    """The sources in the order of their columns, and their total."""

    sources: list[SourceRow]
    total: SourceRow


def gini_sources(sources: ArrayLike, *, weights: ArrayLike | None = None) -> SourceTable:
    """Lerman and Yitzhaki's (1985) split of the uncorrected Gini, G = Σ share × Gini × correlation.

    `sources` has a row for each household and a column for each source. Tied totals share a rank.

    >>> [row.contribution for row in gini_sources([[1, 2], [5, 1]]).sources]
    [1.3333333333333333, -0.3333333333333333]
    """
    frames.warn_if_indexes_differ(sources=sources, weights=weights)
    table = validate.as_floats(sources, "sources")
    if table.ndim != 2:
        raise InputError("sources must be a table, with a column for each source")
    validate.finite(table, "sources")
    exponent = math.frexp(float(np.abs(table).max(initial=0.0)))[1]
    if abs(exponent) > SAFE_EXPONENT:
        table = np.ldexp(table, -exponent)
    totals = prepare(table.sum(axis=1), weights, track=True, names=("sources", "weights"))
    rows = table[totals.rows]
    total = positive(_grand_total(rows, totals.w), TRY_RSV if totals.low < 0 else "")
    gini = validate.result(plain_gini(totals))
    # 0.1 + 0.2 is not quite 0.3. Totals that differ by no more than their rounding are tied.
    rounding = np.abs(rows).sum(axis=1) * (np.finfo(np.float64).eps * (table.shape[1] > 1))
    firsts = np.flatnonzero(np.concatenate([[True], np.diff(totals.unscaled) > rounding[1:]]))
    lead = leads(totals.weights, firsts)
    parts = [_Part.of(totals, np.ascontiguousarray(column), lead) for column in rows.T]
    spread = math.ldexp(pair_sum(totals.x, totals.w), totals.exponent) if firsts.size > 1 else 0.0

    def row(part: _Part) -> SourceRow:
        share, contribution = validate.result(part.total / total), _ratio(part.ranked, spread)
        marginal = None if contribution is None else contribution - share
        own_gini = _ratio(part.spread / totals.size, part.total)
        return SourceRow(share, own_gini, _ratio(part.ranked, part.spread), contribution, marginal)

    overall = SourceRow(1.0, gini, 1.0, 1.0, 0.0) if spread else SourceRow(1.0, 0.0, None, None, None)
    return SourceTable(list(map(row, parts)), overall)


def _grand_total(rows: Floats, w: Floats | None) -> float:
    """From the cells, since the sum of a row no longer shows how much cancelled in it."""
    cells = rows.ravel()
    return sums.signed_sum(cells, None if w is None else np.repeat(w, rows.shape[1]), cells)


class _Part(NamedTuple):
    """A source's Σ w x, and its sum over pairs in its own order and in that of the totals."""

    total: float
    spread: float
    ranked: float

    @classmethod
    def of(cls, totals: Sample, column: Floats, lead: Floats) -> "_Part":
        source = totals.with_values(column)
        ascending, order = sort_rows(source.x)
        figures = (
            source.net(),
            pair_sum(ascending, None if source.w is None else source.w[order]),
            float((excesses(source) * lead).sum()),
        )
        return cls(*(math.ldexp(figure, source.exponent) for figure in figures))


def _ratio(top: float, bottom: float) -> float | None:
    return validate.result(top / bottom) if bottom else None
