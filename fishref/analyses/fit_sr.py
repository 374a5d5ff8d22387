"""`fit-sr`: which stock-recruit curve, and how sure?"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from fishref.analyses import evidence, options
from fishref.analyses.evidence import Resampling
from fishref.analyses.findings import Findings
from fishref.analyses.fitting import fit_models, why_at_bound
from fishref.analyses.result import Result
from fishref.engine import curves, fit
from fishref.engine.arrays import FloatArray
from fishref.engine.curves import Curve
from fishref.stock.model import Stock, StockData
from fishref.stock.series import Pairs

_BAND_DRAWS = 1000
_NO_LIKELIHOOD = "the fit is perfect, so its likelihood has no finite value"


@options.analysis()
def fit_sr(
    stock: Stock,
    *,
    model: str | Sequence[str] = options.MODELS,
    errors: str = "lognormal",
    bootstrap: int = options.BOOTSTRAP,
    block: int = 1,
    level: float = options.LEVEL,
    seed: int = options.SEED,
) -> Result:
    """Fit stock-recruit curves by maximum likelihood, each at its global optimum.

    Args:
        stock: A stock with at least five pairs of spawners and recruits.
        model: Any of "ricker", "beverton-holt", "hockey-stick" and "shepherd".
        errors: "lognormal"; "ar1", for lognormal errors that carry over; or "normal".
        bootstrap: Draws for the intervals; 0 for none.
        block: Draw runs of this many years, for errors that come in streaks.
        level: The intervals' coverage, between 0 and 1.
        seed: Of the draws.

    Returns:
        Parameters and measures of fit, with the model as basis, and the table `years`.
    """
    data, out = evidence.begin("fit-sr", stock, level)
    pairs = evidence.use_pairs(data, out, "a stock-recruit fit", logs=errors != "normal")
    fits = fit_models(data, out, pairs, model, Resampling(bootstrap, seed, block), errors)
    scale = pairs.recruits.mean() if errors == "normal" else 1.0
    perfect = {name: bool(curve.sigma[0] < curves.PERFECT * scale) for name, curve in fits.items()}
    logliks = [np.nan if perfect[name] else float(curve.loglik[0]) for name, curve in fits.items()]
    criteria = np.array(
        [fit.aicc(name, errors, ll, len(pairs)) for name, ll in zip(fits, logliks, strict=True)]
    )
    weights = fit.akaike_weights(criteria)
    no_criterion = _NO_LIKELIHOOD if any(perfect.values()) else "there are too few pairs for AICc"
    for index, (name, curve) in enumerate(fits.items()):
        _add_parameters(out, curve, errors)
        _add_rho(out, curve, pairs, errors, perfect[name])
        _add_steepness(data, out, curve)
        out.add("n", len(pairs), name)
        out.add("loglik", logliks[index], name, undefined=_NO_LIKELIHOOD)
        out.add("aicc", criteria[index], name, undefined=no_criterion)
        out.add("weight", weights[index], name, undefined=no_criterion.replace("the fit", "a fit"))
    _add_years(data, out, fits, errors)
    bands = {name: curve[: _BAND_DRAWS + 1] for name, curve in fits.items()}
    out.sketch |= {"curves": bands, "level": level, "errors": errors}
    return out.result()


def _add_parameters(out: Findings, curve: Curve, errors: str) -> None:
    add = partial(out.add, basis=curve.model, bound=curve.at_bound, at_bound=why_at_bound(curve))
    add("alpha", curve.alpha, note=curves.FORMULAS[curve.model])
    add("alpha_mean", curve.alpha if errors == "normal" else curve.mean().alpha)
    if curve.model == curves.HOCKEY_STICK:
        add("breakpoint", curve.bend)
    else:
        add("beta", curve.beta)
    if curve.model == curves.SHEPHERD:
        shape = np.where(curve.proportional, np.nan, curve.gamma)
        add("gamma", shape, undefined="a proportional line has no shape")
    out.add("sigma", curve.sigma, curve.model, unit="<recruits>" if errors == "normal" else "")


def _residuals(curve: Curve, pairs: Pairs, errors: str) -> tuple[FloatArray, FloatArray]:
    fitted = curves.recruits(curve[0], pairs.ssb)
    return fitted, pairs.recruits - fitted if errors == "normal" else np.log(
        pairs.recruits / fitted
    )


def _add_rho(out: Findings, curve: Curve, pairs: Pairs, errors: str, perfect: bool) -> None:
    if perfect:
        out.add("rho", np.nan, curve.model, undefined="the fit is perfect, so it has no errors")
    elif errors == "ar1" and not (np.diff(pairs.years) % 2).any():
        reason = "no two years are an odd number apart, so the sign of rho cannot be told"
        out.add("rho", np.nan, curve.model, undefined=reason)
    elif errors == "ar1":
        extreme = np.abs(curve.rho) >= curves.RHO_LIMIT - 1e-9
        out.add("rho", curve.rho, curve.model, bound=extreme, at_bound="rho is at its limit")
    else:
        rho = fit.autocorrelation(pairs.years, _residuals(curve, pairs, errors)[1])
        out.add("rho", rho, curve.model, undefined="too few years are consecutive")


def _add_steepness(data: StockData, out: Findings, curve: Curve) -> None:
    if missing := evidence.lacks_unfished(data):
        out.skip("steepness", missing, curve.model)
        return
    slope = curve.alpha * evidence.use_unfished(data, out, "steepness").ssb_per_recruit
    if curve.model in (curves.RICKER, curves.HOCKEY_STICK):  # the others' slopes can run away
        evidence.check_slope(out, slope[0], curve.model)
    out.add(
        "steepness",
        curves.steepness(curve, slope),
        curve.model,
        bound=curve.at_bound,
        at_bound=why_at_bound(curve),
        undefined="the stock cannot replace itself unfished",
    )


def _add_years(data: StockData, out: Findings, fits: dict[str, Curve], errors: str) -> None:
    series = data.require_series("a stock-recruit fit")
    every = Pairs(series.years, series.ssb, series.recruits)
    columns = {"year": every.years, "ssb": every.ssb, "recruits": every.recruits, "use": series.use}
    for name, curve in fits.items():
        suffix = name.replace("-", "_")
        columns[f"fitted_{suffix}"], columns[f"residual_{suffix}"] = _residuals(
            curve, every, errors
        )
    out.table("years", columns)
