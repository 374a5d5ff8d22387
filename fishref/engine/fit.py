"""Fitting stock-recruit curves, and comparing the fits."""

from collections.abc import Iterable

import numpy as np

from fishref.engine import fit_lognormal
from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.curves import BEVERTON_HOLT, HOCKEY_STICK, RICKER, SHEPHERD, Curve

_EXACT = {
    RICKER: fit_lognormal.fit_ricker,
    BEVERTON_HOLT: fit_lognormal.fit_beverton_holt,
    HOCKEY_STICK: fit_lognormal.fit_hockey_stick,
}


def fit_curve(
    model: str,
    errors: str,
    years: IntArray,
    ssb: FloatArray,
    recruits: FloatArray,
    batches: Iterable[FloatArray],
) -> Curve:
    """The maximum-likelihood curve for each row of each batch of weights."""
    if errors == "lognormal" and model in _EXACT:
        return Curve.join([_EXACT[model](ssb, recruits, weights) for weights in batches])
    from fishref.engine.fit_search import fit_by_search

    return Curve.join([fit_by_search(model, errors, years, ssb, recruits, w) for w in batches])


def aicc(model: str, errors: str, loglik: float, count: int) -> float:
    """Akaike's criterion for small samples, counting sigma; NaN with too few pairs."""
    size = 3 + (model == SHEPHERD) + (errors == "ar1")
    if count <= size + 1:
        return np.nan
    return -2 * loglik + 2 * size + 2 * size * (size + 1) / (count - size - 1)


def akaike_weights(criteria: FloatArray) -> FloatArray:
    """Each model's share of the evidence. All are NaN if any criterion is.

    >>> akaike_weights(np.array([10.0, 10.0 + 2 * np.log(3)])).round(2)
    array([0.75, 0.25])
    """
    relative = np.exp((criteria.min() - criteria) / 2)
    return np.asarray(relative / relative.sum())


def autocorrelation(years: IntArray, residuals: FloatArray) -> float:
    """The Pearson correlation of residuals in consecutive years; NaN under three such steps."""
    steps = np.flatnonzero(np.diff(years) == 1)
    if len(steps) < 3:
        return np.nan
    earlier, later = residuals[steps], residuals[steps + 1]
    earlier, later = earlier - earlier.mean(), later - later.mean()
    spread = np.sqrt((earlier @ earlier) * (later @ later))
    return float(earlier @ later / spread) if spread > 0 else np.nan
