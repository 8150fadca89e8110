"""The measures, each with the same arguments."""

import numpy as np

import xlgini

# Each as a function of values, weights and a key for groups or ranks.
MEASURES = {
    "gini": lambda x, w, k: xlgini.gini(x, weights=w, bias_correct=False),
    "gini_rsv": lambda x, w, k: xlgini.gini_rsv(x, weights=w, bias_correct=False),
    "gini_ctr": lambda x, w, k: xlgini.gini_ctr(x, weights=w),
    "hoover": lambda x, w, k: xlgini.hoover(x, weights=w),
    "lorenz": lambda x, w, k: xlgini.lorenz(x, weights=w).income,
    "top_share": lambda x, w, k: xlgini.top_share(x, weights=w),
    "share_ratio": lambda x, w, k: xlgini.share_ratio(x, weights=w),
    "palma": lambda x, w, k: xlgini.palma(x, weights=w),
    "theil": lambda x, w, k: xlgini.theil(x, weights=w),
    "atkinson": lambda x, w, k: xlgini.atkinson(x, weights=w),
    "conc_index": lambda x, w, k: xlgini.conc_index(x, k, weights=w),
    "poverty": lambda x, w, k: xlgini.poverty(x, 0.713 * np.nanmax(x), 2, weights=w),
    "gini_sources": lambda x, w, k: [
        row.share for row in xlgini.gini_sources(np.column_stack([x, x * (k + 1)]), weights=w).sources
    ],
    "gini_by": lambda x, w, k: [
        (row.population_share, row.income_share, row.gini)
        for row in sorted(xlgini.gini_by(x, k, weights=w, bias_correct=False).groups)
    ],
    "gini_decomp": lambda x, w, k: xlgini.gini_decomp(x, k, weights=w),
    "theil_decomp": lambda x, w, k: xlgini.gini_decomp(x, k, 1, weights=w),
}
# For these a weight is not the same as repeating the row, or there are no weights.
ROW_MEASURES = {
    "gini_se": lambda x, w, k: xlgini.gini_se(x, weights=w),
    "gini_ci": lambda x, w, k: xlgini.gini_ci(x, weights=w),
    "gini_bounds": lambda x, w, k: xlgini.gini_bounds(x, w),
    "bonferroni": lambda x, w, k: xlgini.bonferroni(x),
    "gini_between": lambda x, w, k: xlgini.gini_between(x, x * 2),
}
