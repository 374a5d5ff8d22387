"""Warnings about series whose fits mislead. docs/validation.md has the evidence."""

from collections.abc import Sequence

import numpy as np

from fishref.engine import curves, fit, posterior
from fishref.engine.arrays import FloatArray
from fishref.engine.curves import Curve
from fishref.modelling.recruitment.resampling import Resampling
from fishref.results.findings import Findings
from fishref.stock.series import RELIABLE_PAIRS, Pairs

# The greatest of the 177 slopes in Table 1 of Myers, Mertz and Fowlow (1995) is 115.
IMPLAUSIBLE_SLOPE = 300
_AUTOCORRELATED = 0.25
_NARROW = 4
_SHORT = 25
ON_A_CURVE = 0.05
"""The sigma below which recruits cannot have been estimated year by year."""

_NEAR_A_CURVE = 0.4


def check_series(out: Findings, resampling: Resampling, fitted: Sequence[Curve] = ()) -> None:
    """`fitted` are the curves that the analysis has already fitted to the pairs."""
    pairs = resampling.pairs
    if not pairs.recruits.all() or not pairs.varies:
        return
    residuals = _least_residuals(pairs, fitted)
    if (sigma := np.sqrt(np.mean(residuals**2))) < ON_A_CURVE:
        out.warn(
            f"The recruits lie on a curve (sigma {sigma:.3f}), so the assessment has likely not "
            "estimated them but taken them from its own curve. A fit then only gives back that "
            "assumption, and its intervals mean nothing."
        )
        return
    if fitted and (span := pairs.ssb.max() / pairs.ssb.min()) < _NARROW:
        out.warn(
            f"The highest SSB is only {span:.2g} times the lowest. The slope at the origin then "
            "tends to come out too high, and so do Flim and Fmsy."
        )
    allowed_for = resampling.errors == "ar1" or (
        resampling.ar1 and all(curve.model in posterior.MODELS for curve in fitted)
    )
    if not resampling.draws or allowed_for or not pairs.dated:
        return
    if (rho := fit.autocorrelation(pairs.years, residuals)) > _AUTOCORRELATED:
        out.warn(
            f"Residuals are autocorrelated (rho {rho:.2f}), so intervals from a bootstrap of pairs "
            "are too narrow."
        )
    elif RELIABLE_PAIRS <= len(pairs) < _SHORT:
        out.warn(
            f"With under {_SHORT} pairs, autocorrelation can go unseen, so intervals from a "
            "bootstrap of pairs may be too narrow."
        )


def _least_residuals(pairs: Pairs, fitted: Sequence[Curve]) -> FloatArray:
    """The log residuals of the closest curve. Others are tried if the recruits are near one."""
    data = pairs.years, pairs.ssb, pairs.recruits, np.ones((1, len(pairs)))
    known = {curve.model: curve for curve in fitted}

    def residuals(model: str) -> FloatArray:
        curve = known.get(model) or fit.fit_curve(model, "lognormal", *data)[0]
        return np.asarray(np.log(pairs.recruits / curves.recruits(curve, pairs.ssb)))

    found = [residuals(model) for model in known or [curves.RICKER]]
    if min(map(np.std, found)) < _NEAR_A_CURVE:
        found += [residuals(model) for model in posterior.MODELS if model not in known]
    return min(found, key=lambda own: float(own @ own))


def check_extrapolation(out: Findings, pairs: Pairs, ssb_msy: float, subject: str) -> None:
    if 2 * (highest := pairs.ssb.max()) < ssb_msy < np.inf:
        out.warn(
            f"{subject}, SSBmsy is {ssb_msy / highest:.2g} times the highest SSB in the series, so "
            "it rests on the curve far beyond the data."
        )


def check_slope(out: Findings, slope: float, basis: str) -> None:
    """Warn of a standardised slope that points to a mistake in the units."""
    if slope <= 1:
        out.warn(
            f"The {basis} slope is {slope:.3g} spawners per spawner, so the stock cannot replace "
            "itself even unfished. If that is implausible, check `units`."
        )
    elif IMPLAUSIBLE_SLOPE < slope < np.inf:
        out.warn(
            f"The {basis} slope is {slope:,.0f} spawners per spawner, which is implausible. "
            "Check `units`: recruits x weight must give the unit of SSB."
        )
