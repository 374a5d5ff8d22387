"""Stock-recruit fits with their bootstrap draws, for the analyses that rest on them."""

from collections.abc import Sequence

import numpy as np

from fishref.engine.curves import FORMULAS, HOCKEY_STICK, RHO_LIMIT, Curve, recruits
from fishref.engine.estimate import Bound
from fishref.engine.fit import Fit, autocorrelation
from fishref.errors import InputError
from fishref.modelling.recruitment.pairs import require_contrast
from fishref.modelling.recruitment.resampling import Resampling
from fishref.modelling.recruitment.series_warnings import check_series
from fishref.options.shared import IntervalOptions
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.series import Pairs

YOUNG_SPARED = "young fish are now so lightly fished that some always spawn"
LEAST_SQUARES = "the mean, by least squares"
_NEVER_LOW = "SSB was never low, so the slope at the origin is an extrapolation"
_FAR = 1.5  # the slope at the origin, over recruits per spawner at the lowest SSB


def fit_models(
    data: StockData,
    out: Findings,
    pairs: Pairs,
    models: Sequence[str],
    options: IntervalOptions,
    errors: str = "lognormal",
    breakpoint: float | None = None,
) -> dict[str, Fit]:
    """`breakpoint` fixes that of the hockey stick."""
    require_years(data, pairs, errors)
    require_contrast(data, pairs)
    for model in models:
        out.assume(model, FORMULAS[model])
    described = "lognormal, with AR(1) between years" if errors == "ar1" else str(errors)
    out.assume("errors", described)
    resampling = Resampling.begin(data, out, pairs, options, errors)
    fits = {
        model: resampling.fit(out, model, breakpoint if model == HOCKEY_STICK else None)
        for model in models
    }
    check_series(out, resampling, [fit.best for fit in fits.values()])
    return fits


def require_years(data: StockData, pairs: Pairs, errors: str) -> None:
    if errors == "ar1" and not pairs.dated:
        raise InputError(data.place, "AR(1) errors need years", "Use `--errors lognormal`")


def why_so_high(curve: Curve, lowest_ssb: float) -> str:
    """The cause to give for an F that rests on this curve's slope, and is beyond experience."""
    far = curve.alpha > _FAR * recruits(curve, lowest_ssb) / lowest_ssb
    return _NEVER_LOW if far else YOUNG_SPARED


def bound_of(fit: Fit) -> Bound:
    draws = fit.draws
    kinds = {
        "show no density dependence": draws.proportional,
        "show no fall in recruitment at low SSB": draws.flat,
        "have gamma at a limit": draws.at_bound & ~draws.proportional & ~draws.flat,
    }
    return Bound(why_at_bound(fit.best), bool(fit.best.at_bound), kinds)


def why_at_bound(curve: Curve) -> str:
    """The reason to give when a curve is at a bound."""
    if curve.proportional:
        if curve.model == HOCKEY_STICK:
            return "the fit is a proportional line, with its breakpoint at or above the highest SSB"
        return "the fit is a proportional line, so the data show no density dependence"
    if not curve.flat:
        return "gamma is at a limit of its range"
    if curve.model == HOCKEY_STICK:
        return "the fit is a flat line, with its breakpoint at or below the lowest SSB"
    return (
        "the fit has no finite slope at the origin, so the data do not show where recruitment fails"
    )


def residual_rho(curve: Curve, pairs: Pairs) -> float:
    """The autocorrelation that future errors take from a fit; 0 where it cannot be told."""
    rho = autocorrelation(pairs.years, np.log(pairs.recruits / recruits(curve, pairs.ssb)))
    if np.isnan(rho) or curve.perfect or not pairs.dated:
        return 0.0
    return float(np.clip(rho, -RHO_LIMIT, RHO_LIMIT))
