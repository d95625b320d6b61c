"""Whether methods really differ: ranks over the pages, Friedman's test, and Wilcoxon's for each pair."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np
from scipy import stats


def compare(scores: Mapping[str, Sequence[float]]) -> dict[str, Any]:
    """Return the methods' mean ranks, of which 1 is the best, and the p-values of both tests.

    `scores` has each method's results on the same pages. Higher is better.
    """
    table = np.array(list(scores.values()))
    pairs = list(combinations(scores, 2))
    differences = [np.subtract(scores[a], scores[b]) for a, b in pairs]
    p_values = holm([float(stats.wilcoxon(d).pvalue) if d.any() else 1.0 for d in differences])
    friedman = None
    if len(table) > 2 and np.ptp(table, axis=0).any():
        statistic, p = stats.friedmanchisquare(*table)
        friedman = {"chi_squared": float(statistic), "p": float(p)}
    return {
        "mean_rank": dict(zip(scores, stats.rankdata(-table, axis=0).mean(axis=1).tolist(), strict=True)),
        "friedman": friedman,
        "wilcoxon": [{"methods": list(pair), "p": p} for pair, p in zip(pairs, p_values, strict=True)],
    }


def holm(p_values: Sequence[float]) -> list[float]:
    """Return the p-values as Holm corrects them for the number of comparisons."""
    order = np.argsort(p_values)
    corrected = np.empty(len(order))
    corrected[order] = np.maximum.accumulate(np.take(p_values, order) * np.arange(len(order), 0, -1))
    return np.minimum(corrected, 1).tolist()
