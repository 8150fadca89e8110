"""The Gini coefficient and its relatives."""

import xlgini
from xlgini.udfs import checks
from xlgini.udfs import parameters as p
from xlgini.udfs.declare import worksheet


@worksheet(
    formula="ΣᵢΣⱼ |xᵢ − xⱼ| / (2 n Σx), times n/(n−1) when corrected",
    example="{1,2,3,4}",
    in_r="ineq::Gini(x, corr = TRUE); laeken::gini(x, w)$value / 100  # with weights",
    checks=[checks.group_shares, checks.one_value, checks.above_one],
)
def GINICOEFF(
    data: p.Data,
    sorted: p.Sorted = False,
    bias_correct: p.BiasCorrect = None,
    weights: p.Weights = None,
    negatives: p.Negatives = "keep",
) -> float:
    """The Gini coefficient: 0 when everyone has the same, and 1 when one person has everything."""
    return xlgini.gini(data, weights=weights, bias_correct=bias_correct, sorted=sorted, negatives=negatives)


@worksheet(
    formula="ΣᵢΣⱼ |xᵢ − xⱼ| / (2 n Σ|x|), times n/(n−1) when corrected (Raffinetti et al. 2015)",
    example="{-5,0,2,8},,FALSE",
    in_r="GiniWegNeg::Gini_RSV(x, w)  # uncorrected",
    checks=[checks.group_shares],
)
def GINIRSV(
    data: p.Data, sorted: p.Sorted = False, bias_correct: p.BiasCorrect = None, weights: p.Weights = None
) -> float:
    """A Gini for data with debts: it stays between 0 and 1, even when the total is zero or negative."""
    return xlgini.gini_rsv(data, weights=weights, bias_correct=bias_correct, sorted=sorted)


@worksheet(
    formula="G / (1 + 2A), with G uncorrected and A the area where the Lorenz curve is below 0",
    example="{-5,0,2,8}",
    in_r="GiniWegNeg::Gini_CTR_BS(x, w)",
)
def GINICTR(data: p.Data, weights: p.Weights = None) -> float:
    """Chen, Tsaur and Rhai's Gini for data with debts, as corrected by Berrebi and Silber."""
    return xlgini.gini_ctr(data, weights=weights)


@worksheet(
    formula="ΣᵢΣⱼ |xᵢ − yⱼ| / (n m (mean x + mean y))",
    example="{1,2,5},{2,6}",
    in_r='mean(abs(outer(x, y, "-"))) / (mean(x) + mean(y))',
)
def GINIBETWEEN(first: p.Data, second: p.Second) -> float:
    """The Gini between two sets of amounts, from all pairs that have one amount from each set."""
    return xlgini.gini_between(first, second)
