"""The weighted median, which is quicker to find than any of NumPy's weighted quantiles."""

import numpy as np


def weighted_median(values: np.ndarray, weights: np.ndarray) -> float:
    """Return the least value up to which half of the weight lies."""
    order = np.argsort(values)
    sums = weights[order].cumsum()
    return float(values[order[np.searchsorted(sums, sums[-1] / 2)]])
