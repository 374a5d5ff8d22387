"""Random draws for an assessment's errors and for future recruits."""

from collections.abc import Sequence

import numpy as np

from fishref.engine.arrays import FloatArray

_KEPT = 3


def normal_errors(covariance: FloatArray, count: int, random: np.random.Generator) -> FloatArray:
    """Draws by names. The covariance may be singular, and NaN in it counts as 0.

    The symmetric square root is unique, so the draws do not hang on the signs of eigenvectors.
    """
    values, vectors = np.linalg.eigh(np.nan_to_num(covariance))
    values = np.where(values > 1e-12 * values.max(), values, 0.0)
    root = (vectors * np.sqrt(values)) @ vectors.T
    return np.asarray(random.standard_normal((count, len(values))) @ root)


def evenly(values: FloatArray, count: int, random: np.random.Generator) -> FloatArray:
    """So many of the values in random order, each about as often as any other."""
    return random.permutation(np.resize(random.permutation(values), count))


class Wandering:
    """An AR(1) series for each replicate, with a stationary s.d. of 1 from its first year on.

    A year's values depend on the seed alone. Only the last few are kept, so an earlier year is
    found by starting again.
    """

    def __init__(self, rho: float, first: int, replicates: int, seed: Sequence[int]) -> None:
        self._rho, self._first, self._shape, self._seed = rho, first, (1, replicates), seed
        self._kept: dict[int, FloatArray] = {}

    def __call__(self, year: int) -> FloatArray:
        year = max(year, self._first)
        if year < min(self._kept, default=year + 1):
            self._random = np.random.default_rng(self._seed)
            self._kept = {self._first: self._random.standard_normal(self._shape)}
        for each in range(max(self._kept) + 1, year + 1):
            fresh = np.sqrt(1 - self._rho**2) * self._random.standard_normal(self._shape)
            self._kept[each] = self._rho * self._kept[each - 1] + fresh
            self._kept.pop(each - _KEPT, None)
        return self._kept[year]
