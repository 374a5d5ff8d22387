"""The calculation of `fit-sr`."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.fit_sr import ANALYSIS, FitOptions
from fishref.analyses.fit_sr.breakpoint import fixed_breakpoint
from fishref.engine import curves, fit
from fishref.engine.arrays import FloatArray
from fishref.engine.curves import Curve
from fishref.engine.estimate import Bound
from fishref.engine.fit import Fit
from fishref.modelling.biology.schedule import lacks_unfished, use_unfished
from fishref.modelling.recruitment.fitted_curves import bound_of, fit_models
from fishref.modelling.recruitment.pairs import use_pairs
from fishref.modelling.recruitment.series_warnings import check_slope
from fishref.modelling.recruitment.stated import use_stated
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData
from fishref.stock.series import Pairs, Series

_BAND_DRAWS = 1000
_NO_LIKELIHOOD = "the fit is perfect, so its likelihood has no finite value"


@dataclass(frozen=True, eq=False)
class Plotted:
    series: Series
    fits: dict[str, Fit]
    errors: str
    stated: Curve | None


def lacks(data: StockData) -> list[str]:
    return data.lacks_series()


@with_keywords(FitOptions)
def fit_sr(stock: Stock, options: FitOptions) -> Result:
    """Fit stock-recruit curves by maximum likelihood, each at its global optimum.

    Args:
        stock: A stock with at least five pairs of spawners and recruits.

    Returns:
        Parameters and measures of fit, with the model as basis, and the table `years`.
    """
    data, out = ANALYSIS.begin(stock, options.level)
    pairs = use_pairs(data, out, "a stock-recruit fit", logs=options.errors != "normal")
    breakpoint = fixed_breakpoint(stock, out, pairs, options)
    fixed = {curves.HOCKEY_STICK: breakpoint} if breakpoint else {}
    at = breakpoint.value if breakpoint else None
    fits = fit_models(data, out, pairs, options.model, options, options.errors, at)
    scale = pairs.recruits.mean() if options.errors == "normal" else 1.0
    perfect = {name: bool(each.best.sigma < curves.PERFECT * scale) for name, each in fits.items()}
    logliks = [np.nan if perfect[name] else float(each.best.loglik) for name, each in fits.items()]
    aicc = partial(fit.aicc, errors=options.errors, count=len(pairs))
    criteria = np.array(
        [aicc(name, loglik=ll, fixed=name in fixed) for name, ll in zip(fits, logliks, strict=True)]
    )
    weights = fit.akaike_weights(criteria)
    no_criterion = _NO_LIKELIHOOD if any(perfect.values()) else "there are too few pairs for AICc"
    for index, (name, fitted) in enumerate(fits.items()):
        _add_parameters(out, fitted, options.errors, fixed.get(name))
        _add_rho(out, fitted, pairs, options.errors, perfect[name])
        _add_steepness(data, out, fitted, fixed.get(name))
        out.add("n", len(pairs), name)
        out.add("loglik", logliks[index], name, undefined=_NO_LIKELIHOOD)
        out.add("aicc", criteria[index], name, undefined=no_criterion)
        out.add("weight", weights[index], name, undefined=no_criterion.replace("the fit", "a fit"))
    _add_years(data, out, fits, options.errors)
    bands = {name: Fit(each.best, each.draws[:_BAND_DRAWS]) for name, each in fits.items()}
    drawable = data.stated_curve and data.stated_curve.has_scale and not lacks_unfished(data)
    stated = use_stated(data, out)[:_BAND_DRAWS] if drawable else None
    return out.result(plotted=Plotted(data.require_series("a fit"), bands, options.errors, stated))


def _bound(fitted: Fit, breakpoint: ReferencePoint | None) -> Bound:
    """A fit is in doubt if the breakpoint that it was fixed at is."""
    if breakpoint and breakpoint.reason:
        return Bound(breakpoint.reason, True, {})
    return bound_of(fitted)


def _add_parameters(
    out: Findings, fitted: Fit, errors: str, breakpoint: ReferencePoint | None
) -> None:
    model = fitted.best.model
    add = partial(out.add, basis=model, bound=_bound(fitted, breakpoint))
    add("alpha", fitted.estimate(lambda c: c.alpha), note=curves.FORMULAS[model])
    add("alpha_mean", (fitted if errors == "normal" else fitted.mean()).estimate(lambda c: c.alpha))
    if breakpoint:
        out.put("breakpoint", breakpoint, model)
    elif model == curves.HOCKEY_STICK:
        add("breakpoint", fitted.estimate(lambda c: c.bend))
    else:
        add("beta", fitted.estimate(lambda c: c.beta))
    if model == curves.SHEPHERD:
        shape = fitted.estimate(lambda c: np.where(c.proportional, np.nan, c.gamma))
        add("gamma", shape, undefined="a proportional line has no shape")
    sigma = fitted.estimate(lambda c: c.sigma)
    out.add("sigma", sigma, model, unit="<recruits>" if errors == "normal" else "")


def _residuals(curve: Curve, pairs: Pairs, errors: str) -> tuple[FloatArray, FloatArray]:
    fitted = curves.recruits(curve, pairs.ssb)
    if errors == "normal":
        return fitted, pairs.recruits - fitted
    return fitted, np.log(pairs.recruits / fitted)


def _add_rho(out: Findings, fitted: Fit, pairs: Pairs, errors: str, perfect: bool) -> None:
    curve = fitted.best
    if not pairs.dated:
        out.add("rho", np.nan, curve.model, undefined="the pairs have no years")
    elif perfect:
        out.add("rho", np.nan, curve.model, undefined="the fit is perfect, so it has no errors")
    elif errors == "ar1" and not (np.diff(pairs.years) % 2).any():
        reason = "no two years are an odd number apart, so the sign of rho cannot be told"
        out.add("rho", np.nan, curve.model, undefined=reason)
    elif errors == "ar1":
        found, limit = fitted.estimate(lambda c: c.rho), curves.RHO_LIMIT - 1e-9
        limited = {"have rho at its limit": abs(found.draws) >= limit}
        bound = Bound("rho is at its limit", abs(found.value) >= limit, limited)
        out.add("rho", found, curve.model, bound=bound)
    else:
        rho = fit.autocorrelation(pairs.years, _residuals(curve, pairs, errors)[1])
        found = replace(fitted.estimate(lambda c: c.rho), value=rho)
        reason = "too few years are consecutive"
        out.add("rho", found if fitted.posterior else rho, curve.model, undefined=reason)


def _add_steepness(
    data: StockData, out: Findings, fitted: Fit, breakpoint: ReferencePoint | None
) -> None:
    model = fitted.best.model
    if missing := lacks_unfished(data):
        out.skip("steepness", missing, model)
        return
    unfished = use_unfished(data, out, "steepness").ssb_per_recruit
    if model in (curves.RICKER, curves.HOCKEY_STICK):  # the others' slopes can run away
        check_slope(out, float(fitted.best.alpha * unfished), model)
    steepness = fitted.estimate(lambda curve: curves.steepness(curve, curve.alpha * unfished))
    doomed = "the stock cannot replace itself unfished"
    out.add("steepness", steepness, model, bound=_bound(fitted, breakpoint), undefined=doomed)


def _add_years(data: StockData, out: Findings, fits: dict[str, Fit], errors: str) -> None:
    series = data.require_series("a stock-recruit fit")
    every = Pairs(series.years, series.ssb, series.recruits)
    columns = {"year": every.years, "ssb": every.ssb, "recruits": every.recruits, "use": series.use}
    for name, each in fits.items():
        suffix = name.replace("-", "_")
        columns[f"fitted_{suffix}"], columns[f"residual_{suffix}"] = _residuals(
            each.best, every, errors
        )
    out.table("years", columns)
