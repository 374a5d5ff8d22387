"""Fitting stock-recruit curves, and comparing the fits."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from fishref.engine import fit_lognormal
from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.curves import BEVERTON_HOLT, HOCKEY_STICK, RICKER, SHEPHERD, Curve
from fishref.engine.estimate import Estimate

_CURVES_AT_ONCE = 1001
_EXACT = {
    RICKER: fit_lognormal.fit_ricker,
    BEVERTON_HOLT: fit_lognormal.fit_beverton_holt,
    HOCKEY_STICK: fit_lognormal.fit_hockey_stick,
}


@dataclass(frozen=True, eq=False)
class Fit:
    """The curve that fits the data best, and the curve of each draw."""

    best: Curve
    draws: Curve
    posterior: bool = False  # and not from a bootstrap

    def mean(self) -> "Fit":
        return replace(self, best=self.best.mean(), draws=self.draws.mean())

    def estimate(self, function: Callable[[Curve], FloatArray]) -> Estimate:
        """What a function of a row of curves gives for the best one and for each draw."""
        return self.estimates(lambda curve: {"": function(curve)})[""]

    def estimates(self, function: Callable[[Curve], dict[str, FloatArray]]) -> dict[str, Estimate]:
        """The same for several quantities, found a block of curves at a time to spare memory."""
        # A flat hockey stick shows only the least that its slope can be.
        opened = self.draws.flat & (self.posterior and self.best.model == HOCKEY_STICK)
        steep = replace(self.draws[opened], alpha=np.full(opened.sum(), np.inf))
        every = Curve.join([self.best[None], self.draws, steep])
        starts = range(0, len(every.alpha), _CURVES_AT_ONCE)
        parts = [function(every[start : start + _CURVES_AT_ONCE]) for start in starts]

        def gathered(name: str) -> Estimate:
            found = np.concatenate([part[name] for part in parts])
            value, draws, lifted = np.split(found, [1, 1 + len(opened)])
            open_draws = draws.copy()
            open_draws[opened] = lifted
            return Estimate(value[0], draws, open_draws if len(lifted) else lifted, self.posterior)

        return {name: gathered(name) for name in parts[0]}


def fit_with_draws(
    fitter: Callable[[FloatArray], Curve], count: int, batches: Iterable[FloatArray]
) -> Fit:
    """Fit all `count` pairs, and then each row of each batch of bootstrap weights."""
    best = fitter(np.ones((1, count)))
    return Fit(best[0], Curve.join([best[:0], *map(fitter, batches)]))


def fit_curve(
    model: str,
    errors: str,
    years: IntArray,
    ssb: FloatArray,
    recruits: FloatArray,
    weights: FloatArray,
    breakpoint: float | None = None,
) -> Curve:
    """The maximum-likelihood curve for each row of weights. A hockey stick's bend may be fixed."""
    if errors == "lognormal" and breakpoint is not None:
        return fit_lognormal.fit_hockey_stick(ssb, recruits, weights, breakpoint)
    if errors == "lognormal" and model in _EXACT:
        return _EXACT[model](ssb, recruits, weights)
    from fishref.engine.fit_search import fit_by_search

    return fit_by_search(model, errors, years, ssb, recruits, weights, breakpoint)


def aicc(model: str, errors: str, loglik: float, count: int, fixed: int = 0) -> float:
    """Akaike's criterion for small samples; NaN with too few pairs.

    It counts sigma, and not the parameters that are `fixed`.
    """
    size = 3 + (model == SHEPHERD) + (errors == "ar1") - fixed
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
