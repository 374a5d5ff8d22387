"""Random draws for an assessment's errors and for future recruits."""

import numpy as np

from fishref.engine.arrays import FloatArray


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
