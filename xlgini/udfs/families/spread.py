"""Distances from the mean."""

import xlgini
from xlgini.udfs import parameters as p
from xlgini.udfs.declare import worksheet


@worksheet(
    formula="Σ|x − mean| / (2 Σx)",
    example="{1,2,3,4}",
    in_r="ineq::RS(x); wINEQ::Hoover(x, w)",
)
def HOOVER(
    data: p.Data,
    sorted: p.SortedIgnored = False,
    bias_correct: p.BiasCorrectOff = False,
    weights: p.Weights = None,
) -> float:
    """The Hoover (Robin Hood) index: the share of the total that must be moved to make everyone equal."""
    return xlgini.hoover(data, weights=weights, bias_correct=bias_correct)


@worksheet(
    formula="the mean over i = 1 … n−1 of 1 − (mean of the i smallest) / mean; negative values are #NUM!",
    example="{1,2,3,4}",
    in_r="genieclust::bonferroni_index(x)",
)
def BONFERRONI(data: p.Data, sorted: p.Sorted = False, bias_correct: p.BiasCorrectOn = True) -> float:
    """The Bonferroni index: like the Gini, with more weight on the poorest."""
    return xlgini.bonferroni(data, bias_correct=bias_correct, sorted=sorted)
