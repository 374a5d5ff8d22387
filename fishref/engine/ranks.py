"""Rank tests of a stock-recruit plot. scipy.stats takes longer to import than they take to run."""

import math

import numpy as np

from fishref.engine.arrays import FloatArray, median

MOST_FOR_EXACT = 200


def centred_ranks(values: FloatArray) -> FloatArray:
    """Ranks less their mean, with tied values sharing one.

    >>> centred_ranks(np.array([5.0, 1.0, 5.0]))
    array([ 0.5, -1. ,  0.5])
    """
    ordered = np.sort(values)
    ends = np.searchsorted(ordered, values, "left") + np.searchsorted(ordered, values, "right")
    return np.asarray((ends - len(values)) / 2)


def side_of_median(values: FloatArray) -> FloatArray:
    """1 below the median, -1 above it, and 0 for a value that only rounding parts from it."""
    middle = median(values)
    return np.where(np.abs(values - middle) <= 1e-12 * middle, 0.0, np.sign(middle - values))


def concavity(ssb: FloatArray, side: FloatArray) -> float:
    """Mace and Sissenwine's index: the rank sum of SSB below the median line less that above.

    It is scaled to run from -1 to 1. Centred ranks keep it there when ties unbalance the sides.
    """
    return float(centred_ranks(ssb) @ side / (len(ssb) ** 2 // 4))


def rank_sum_test(first: FloatArray, second: FloatArray) -> tuple[float, bool]:
    """The two-sided Wilcoxon p-value, and whether it is exact. NaN if nothing can be compared.

    With ties, or past `MOST_FOR_EXACT` values, it is the continuity-corrected normal one.
    """
    m, n = len(first), len(second)
    ranks = centred_ranks(np.concatenate([first, second]))
    if not m or not n or not ranks.any():
        return np.nan, False
    shift = abs(float(ranks[:m].sum()))
    if len(set(ranks.tolist())) == m + n <= MOST_FOR_EXACT:
        tail = _orderings_within(round(m * n / 2 - shift), m, n) / math.comb(m + n, m)
        return min(2 * tail, 1.0), True
    variance = m * n * float(ranks @ ranks) / ((m + n) * (m + n - 1))
    return math.erfc(max(shift - 0.5, 0) / math.sqrt(2 * variance)), False


def _orderings_within(most: int, m: int, n: int) -> int:
    """How many orderings of two samples have at most so many inversions.

    The counts are the coefficients of the product over i of (1 - q^(n + i)) / (1 - q^i).
    """
    counts = [1] + [0] * most
    for i in range(1, m + 1):
        for power in range(most, n + i - 1, -1):
            counts[power] -= counts[power - n - i]
        for power in range(i, most + 1):
            counts[power] += counts[power - i]
    return sum(counts)
