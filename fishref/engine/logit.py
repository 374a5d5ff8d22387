"""Maturity ogives: the correction for stratified ageing, and the binomial logit."""

from dataclasses import dataclass

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, IntArray


def raising_factors(classes: IntArray, fish: FloatArray, surveyed: FloatArray) -> FloatArray:
    """How many surveyed fish each aged fish stands for: its length class's C over its aged count.

    The share mature at age j, weighted by these, is sum(C_i p_ij m_ij) / sum(C_i p_ij) (Shelton
    and Morgan 1993, after Morgan and Hoenig).

    >>> raising_factors(np.array([0, 0, 1]), np.ones(3), np.array([100.0, 100.0, 7.0]))
    array([50., 50.,  7.])
    """
    return np.asarray(surveyed / np.bincount(classes, fish)[classes])


def probability(predictor: FloatArray) -> FloatArray:
    return np.asarray(np.exp(-np.logaddexp(0, -predictor)))


@dataclass(frozen=True, eq=False)
class Logit:
    """A fit. Where the data are separated, `drift` is the direction in which it never stops."""

    coefficients: FloatArray
    covariance: FloatArray
    deviance: float
    drift: FloatArray

    def diverges(self, contrast: FloatArray) -> BoolArray:
        return np.asarray(np.abs(contrast @ self.drift) > 1e-3)

    def standard_error(self, contrast: FloatArray) -> float:
        return float(np.sqrt(contrast @ self.covariance @ contrast))


def fit_logit(design: FloatArray, shares: FloatArray, fish: FloatArray) -> Logit:
    """Maximum likelihood by Newton's method. The deviance is that of one 0/1 row for each fish."""
    scale = fish.mean()
    weights = fish / scale

    def deviance(coefficients: FloatArray) -> float:
        predictor = design @ coefficients
        losses = shares * np.logaddexp(0, -predictor) + (1 - shares) * np.logaddexp(0, predictor)
        return float(2 * weights @ losses)

    coefficients = np.zeros(design.shape[1])
    current = deviance(coefficients)
    for _ in range(200):
        fitted, unfitted = (probability(sign * design @ coefficients) for sign in (1, -1))
        information = design.T @ (design * (weights * fitted * unfitted)[:, None])
        covariance = np.linalg.pinv(information, rcond=1e-15, hermitian=True)
        step = covariance @ design.T @ (weights * (shares * unfitted - (1 - shares) * fitted))
        while deviance(coefficients + step) > current + 1e-12:
            step = step / 2
        coefficients = coefficients + step
        previous, current = current, deviance(coefficients)
        if previous - current < 1e-10:
            break
    return Logit(coefficients, covariance / scale, current * scale, step)
