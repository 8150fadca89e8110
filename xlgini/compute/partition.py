"""A sample laid out group by group, so that every group is summed in the same few array passes."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from xlgini.compute import labels, sums, validate
from xlgini.compute.gini import pair_sum
from xlgini.compute.sample import Sample
from xlgini.compute.validate import Floats

Item = TypeVar("Item", bound=np.generic)

# A row with less of its group's weight than this is lost in a running sum over all groups.
_TINY_SHARE = 1e-12


def paired_labels(sample: Sample, groups: Iterable[Hashable] | labels.Labels, name: str) -> labels.Labels:
    """A label for each of the caller's rows."""
    encoded = labels.encode(groups, name)
    validate.same_layout(encoded.codes.shape, name, sample.given.shape)
    return encoded


def groups_of(sample: Sample, groups: Iterable[Hashable] | labels.Labels) -> labels.Labels:
    """The group of each row of `sample`."""
    assert sample.rows is not None
    return labels.group(paired_labels(sample, groups, "groups"), sample.rows)


class Partition:
    """The rows of a sorted sample, by group and ascending within each.

    Each group's x is scaled by 2**-exponent to below 1, so a poor group keeps its digits beside a rich one.
    """

    def __init__(self, sample: Sample, grouped: labels.Labels) -> None:
        self.labels = grouped.distinct
        # numpy sorts small integers by radix, in linear time.
        self.order = np.argsort(grouped.codes.astype(np.min_scalar_type(len(self.labels))), kind="stable")
        self.counts = np.bincount(grouped.codes)
        self.lasts = np.cumsum(self.counts) - 1
        self.firsts = self.lasts + 1 - self.counts
        self.unscaled, self.w = sample.unscaled[self.order], sample.weights[self.order]
        self.exponents = np.frexp(np.maximum(-self.unscaled[self.firsts], self.unscaled[self.lasts]))[1]
        self.to_sample_unit = self.exponents - sample.exponent  # as powers of two
        self.x: Floats = np.ldexp(self.unscaled, self.spread(-self.exponents))
        self.sizes = self.sum(self.w)
        self.totals = self.sum(self.w * self.x)
        cancelled = np.abs(self.totals) * sums.CANCELLATION < self.sum(self.w * np.abs(self.x))
        for group in np.flatnonzero(cancelled).tolist():
            rows = self._rows_of(group)
            self.totals[group] = sums.signed_sum(self.x[rows], self.w[rows], self.unscaled[rows])

    def sum(self, terms: Floats) -> Floats:
        """One sum for each group."""
        return np.add.reduceat(terms, self.firsts)

    def spread(self, values: NDArray[Item]) -> NDArray[Item]:
        """Each group's value, on all of its rows."""
        return np.repeat(values, self.counts)

    def means_of(self, terms: Floats) -> Floats:
        """The group means of `terms`, which are in the order of the sample."""
        return self.sum(terms[self.order] * self.w) / self.sizes

    def deviations(self, means: Floats) -> Floats:
        """x − its group's mean, rid of the rounding error in that mean."""
        deviations = self.x - self.spread(np.clip(means, self.x[self.firsts], self.x[self.lasts]))
        return deviations - self.spread(self.sum(deviations * self.w) / self.sizes)

    def pair_sums(self) -> Floats:
        """Σ_{i<j} wᵢ wⱼ (xⱼ − xᵢ) within each group."""
        shares = self.w / self.spread(self.sizes)
        below, above = self._running(shares)
        # `above` is exactly 0 on a group's last row, so the step to the next group counts for nothing.
        pairs = self.sum(np.diff(self.x, append=0.0) * below * above) * self.sizes**2
        for group in np.flatnonzero(np.minimum.reduceat(shares, self.firsts) < _TINY_SHARE).tolist():
            rows = self._rows_of(group)
            pairs[group] = pair_sum(self.x[rows], self.w[rows])
        return pairs

    def pair_sums_in_sample_unit(self) -> Floats:
        pairs: Floats = np.ldexp(self.pair_sums(), self.to_sample_unit)
        return pairs

    def distances(self) -> Floats:
        """Σⱼ wⱼ |xᵢ − xⱼ| for each row i, over the rows j of its group."""
        below, above = self._running(self.w / self.spread(self.sizes))
        gaps = np.diff(self.x, append=0.0)
        gaps[self.lasts] = 0.0
        downwards, upwards = np.roll(gaps * below, 1), gaps * above
        return (self._running(downwards)[0] + self._running(upwards)[1] + upwards) * self.spread(self.sizes)

    def _running(self, terms: Floats) -> tuple[Floats, Floats]:
        """Within each group, the sum of `terms` up to and with each row, and the sum after it."""
        # One running sum serves all groups: it carries twice a float's digits, and each adds about 1.
        running, lost = sums.cumsum_parts(terms)
        so_far = running - self.spread(running[self.firsts])
        so_far += lost - self.spread(lost[self.firsts] - terms[self.firsts])
        after = self.spread(running[self.lasts]) - running
        after += self.spread(lost[self.lasts]) - lost
        return so_far, after

    def _rows_of(self, group: int) -> slice:
        return slice(self.firsts[group], self.lasts[group] + 1)
