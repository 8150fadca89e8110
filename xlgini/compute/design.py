"""A survey's strata and clusters, and the sums over them that the jackknife needs."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

import numpy as np

from xlgini.compute.errors import DomainError
from xlgini.compute.labels import Labels, distinct_values, group, shown
from xlgini.compute.partition import Partition, paired_labels
from xlgini.compute.sample import Sample
from xlgini.compute.validate import Floats, Indexes

Grouping = Iterable[Hashable] | Labels | None


class Design(NamedTuple):
    """Without strata there is one; without clusters each row is one.

    With either, rows of weight 0 belong to the design, as after R survey's `subset`. So a cluster or a whole
    stratum may have nobody in the sample.
    """

    cluster_of: Indexes  # each row of the sample
    stratum_of: Indexes  # each cluster
    first_row_of: Indexes  # each cluster, in the caller's order
    clusters_in: Indexes  # each stratum
    clustered: bool

    @property
    def stratified(self) -> bool:
        return self.clusters_in.size > 1

    @property
    def strata(self) -> Indexes:
        """The stratum of each row of the sample."""
        return self.stratum_of[self.cluster_of]

    def by_cluster(self, terms: Floats) -> Floats:
        return _sums(self.cluster_of, terms, self.stratum_of.size)

    def by_stratum(self, cluster_sums: Floats) -> Floats:
        """For each cluster, the sum over its stratum."""
        return _sums(self.stratum_of, cluster_sums, self.clusters_in.size)[self.stratum_of]

    def distances_in_stratum(self, sample: Sample) -> Floats:
        """Σⱼ wⱼ |xᵢ − xⱼ| for each row i of the sample, over the rows j of its stratum."""
        parts, distances = _partition(sample, self.strata), np.empty(sample.x.size)
        distances[parts.order] = np.ldexp(parts.distances(), parts.spread(parts.to_sample_unit))
        return distances

    def pair_sums(self, sample: Sample) -> Floats:
        """Σ_{i<j} wᵢ wⱼ (xⱼ − xᵢ) within each cluster."""
        parts, pairs = _partition(sample, self.cluster_of), np.zeros(self.stratum_of.size)
        pairs[parts.labels] = parts.pair_sums_in_sample_unit()
        return pairs


def read_design(sample: Sample, strata: Grouping, clusters: Grouping) -> Design:
    assert sample.rows is not None
    if strata is None and clusters is None:
        n = sample.rows.size
        return Design(np.arange(n), np.zeros(n, np.intp), sample.rows, np.array([n]), clustered=False)

    rows = np.arange(sample.given.size)
    layers = None if strata is None else group(paired_labels(sample, strata, "strata"), rows)
    stratum_of = np.zeros(rows.size, np.intp) if layers is None else layers.codes
    cluster_of, first_row_of = sample.rows, rows
    if clusters is not None:
        named = group(paired_labels(sample, clusters, "clusters"), rows)
        # Clusters are numbered within strata, so one label in two strata is two clusters.
        pairs, codes = distinct_values(stratum_of * len(named.distinct) + named.codes)
        cluster_of, stratum_of = codes[sample.rows], pairs // len(named.distinct)
        first_row_of = np.full(pairs.size, rows.size)
        np.minimum.at(first_row_of, codes, rows)
    design = Design(cluster_of, stratum_of, first_row_of, np.bincount(stratum_of), clusters is not None)
    _refuse_lone_cluster(design, layers)
    return design


def _refuse_lone_cluster(design: Design, layers: Labels | None) -> None:
    """A stratum with nobody in the sample adds no variance, so it may have one cluster."""
    in_use = design.strata
    lone = in_use[design.clusters_in[in_use] == 1]
    if lone.size:
        name = None if layers is None else shown(layers.distinct[lone.min()])
        where = "the sample" if name is None else f'the stratum "{name[:40]}"'
        advice = "" if name is None else "; merge it with a similar stratum"
        unit = "cluster" if design.clustered else "row"
        raise DomainError(f"{where} has one {unit}, and a standard error needs two{advice}")


def _partition(sample: Sample, codes: Indexes) -> Partition:
    """Its labels are the codes that occur."""
    occurring, renumbered = distinct_values(codes)
    return Partition(sample, Labels(renumbered, occurring.tolist()))


def _sums(codes: Indexes, terms: Floats, count: int) -> Floats:
    return np.asarray(np.bincount(codes, terms, count), np.float64)
